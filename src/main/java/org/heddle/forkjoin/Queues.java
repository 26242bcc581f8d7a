package org.heddle.forkjoin;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All of a pool's queues, as a thief sees them: the workers' deques, then the submissions. */
final class Queues {
  private final Registry registry;
  private final Submissions submissions;

  Queues(Registry registry, Submissions submissions) {
    this.registry = registry;
    this.submissions = submissions;
  }

  /** Steals any task. Begun work comes first; {@code start} picks the first victim. */
  @Nullable ForkJoinTask<?> steal(int start) {
    ForkJoinTask<?> task = stealForked(start);
    return task != null ? task : stealSubmission(start);
  }

  @Nullable ForkJoinTask<?> stealForked(int start) {
    Worker[] workers = registry.workers();
    for (int i = 0; i < workers.length; i++) {
      ForkJoinTask<?> task = workers[(start + i) % workers.length].deque.steal();
      if (task != null) {
        return task;
      }
    }
    return null;
  }

  @Nullable ForkJoinTask<?> stealSubmission(int start) {
    for (int i = 0; i < submissions.stripeCount(); i++) {
      ForkJoinTask<?> task = submissions.stripe(start + i).steal();
      if (task != null) {
        return task;
      }
    }
    return null;
  }

  /** Steals a wanted task that is the oldest in its queue. */
  @Nullable ForkJoinTask<?> stealIf(Predicate<ForkJoinTask<?>> wanted) {
    ForkJoinTask<?> task = null;
    Worker[] workers = registry.workers();
    for (int i = 0; task == null && i < workers.length; i++) {
      task = workers[i].deque.stealIf(0, wanted);
    }
    for (int i = 0; task == null && i < submissions.stripeCount(); i++) {
      task = submissions.stripe(i).stealIf(0, wanted);
    }
    return task;
  }

  /** Never false if some task could be stolen throughout the call. */
  boolean hasWork() {
    for (Worker worker : registry.workers()) {
      if (!worker.deque.isEmpty()) {
        return true;
      }
    }
    return hasSubmissions();
  }

  boolean hasSubmissions() {
    for (int i = 0; i < submissions.stripeCount(); i++) {
      if (!submissions.stripe(i).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  long forkedCount() {
    long count = 0;
    for (Worker worker : registry.workers()) {
      count += worker.deque.size();
    }
    return count;
  }

  long submissionCount() {
    long count = 0;
    for (int i = 0; i < submissions.stripeCount(); i++) {
      count += submissions.stripe(i).size();
    }
    return count;
  }
}
