package org.heddle.forkjoin;

import java.util.concurrent.RejectedExecutionException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The queues for tasks that come from outside a pool. Each is a work-stealing deque whose owner is
 * whoever holds its monitor. Threads spread over them by id, and workers steal without the monitor.
 */
final class Submissions {
  private final Stripe[] stripes;

  private volatile boolean closed;

  private record Stripe(WorkStealingDeque<ForkJoinTask<?>> deque) {}

  Submissions(Tuning tuning) {
    stripes = new Stripe[tuning.stripes()];
    for (int i = 0; i < stripes.length; i++) {
      stripes[i] = new Stripe(new WorkStealingDeque<>(tuning.dequeCapacity()));
    }
  }

  /** Queues the task, or throws if the queues are closed. */
  void add(ForkJoinTask<?> task) {
    Stripe stripe = callersStripe();
    synchronized (stripe) {
      if (closed) {
        throw new RejectedExecutionException("The pool has been shut down");
      }
      stripe.deque.push(task);
    }
  }

  /** Once this returns, every task that will ever be accepted is in a queue or has left one. */
  void close() {
    for (Stripe stripe : stripes) {
      synchronized (stripe) { // Waits for a submitter that found the queues open.
        closed = true;
      }
    }
  }

  boolean isClosed() {
    return closed;
  }

  /** Takes the task back, if it is the newest in the caller's queue. */
  boolean unpush(ForkJoinTask<?> task) {
    Stripe stripe = callersStripe();
    synchronized (stripe) {
      return stripe.deque.unpush(task);
    }
  }

  /** See {@link WorkStealingDeque#extract}. It looks in the caller's queue. */
  @Nullable ForkJoinTask<?> extract(Predicate<ForkJoinTask<?>> wanted) {
    Stripe stripe = callersStripe();
    synchronized (stripe) {
      return stripe.deque.extract(wanted);
    }
  }

  @Nullable ForkJoinTask<?> peekNewest() {
    Stripe stripe = callersStripe();
    synchronized (stripe) {
      return stripe.deque.peekNewest();
    }
  }

  int callersSize() {
    return callersStripe().deque.size();
  }

  int stripeCount() {
    return stripes.length;
  }

  /** The queue with this number, to steal from. Numbers wrap around. */
  WorkStealingDeque<ForkJoinTask<?>> stripe(int number) {
    return stripes[number % stripes.length].deque;
  }

  private Stripe callersStripe() {
    return stripes[(int) (Thread.currentThread().getId() % stripes.length)];
  }
}
