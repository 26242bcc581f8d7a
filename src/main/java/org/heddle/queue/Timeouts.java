package org.heddle.queue;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.heddle.internal.Wait;

/** A call's time limit as one long: {@link #UNTIMED}, or the nanoseconds left, never negative. */
final class Timeouts {
  static final long UNTIMED = -1;

  private Timeouts() {}

  static long of(long timeout, TimeUnit unit) {
    return Math.max(0, unit.toNanos(timeout));
  }

  /** Waits once on the condition, and returns what is left of the limit. */
  @SuppressWarnings("WaitNotInLoop") // Every caller loops.
  static long await(Condition condition, long limit) throws InterruptedException {
    if (limit == UNTIMED) {
      condition.await();
      return UNTIMED;
    }
    return Math.max(0, condition.awaitNanos(limit));
  }

  static Wait start(long limit) {
    return limit == UNTIMED ? Wait.interruptibly() : Wait.forNanos(limit);
  }
}
