package org.heddle.forkjoin;

import org.jspecify.annotations.Nullable;

/**
 * One worker's run of steals from one submission queue. No other thread uses it.
 *
 * <p>Each look at the queue's end takes a cache line from its submitter. So where no task is ever
 * taken back, a streak looks once, and has only the tasks that were there by then.
 */
final class Streak {
  private final Submissions submissions;
  private final int length;
  private final boolean tasksAreTakenBack;

  private @Nullable WorkStealingDeque<ForkJoinTask<?>> queue;
  private long end;
  private int left;

  /** The length is the most tasks that a streak has after its first. */
  Streak(Submissions submissions, int length, boolean tasksAreTakenBack) {
    this.submissions = submissions;
    this.length = length;
    this.tasksAreTakenBack = tasksAreTakenBack;
  }

  /** Steals the first task of a new streak. It tries the queues in turn, from the one given. */
  @Nullable ForkJoinTask<?> begin(int start) {
    for (int i = 0; i < submissions.stripeCount(); i++) {
      WorkStealingDeque<ForkJoinTask<?>> candidate = submissions.stripe(start + i);
      long candidateEnd = candidate.nextIndex();
      ForkJoinTask<?> task = steal(candidate, candidateEnd);
      if (task != null) {
        queue = candidate;
        end = candidateEnd;
        left = length;
        return task;
      }
    }
    return null;
  }

  /** Steals the streak's next task, or returns null if it is over. */
  @Nullable ForkJoinTask<?> next() {
    ForkJoinTask<?> task = queue == null || left == 0 ? null : steal(queue, end);
    left = task == null ? 0 : left - 1;
    return task;
  }

  private @Nullable ForkJoinTask<?> steal(WorkStealingDeque<ForkJoinTask<?>> from, long knownEnd) {
    return tasksAreTakenBack ? from.steal() : from.stealBelow(knownEnd);
  }
}
