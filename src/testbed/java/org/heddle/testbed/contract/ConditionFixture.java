package org.heddle.testbed.contract;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A critical section with tokens, and a condition on which threads wait for one. */
final class ConditionFixture extends LockFixture {
  final Condition condition;

  /** See {@link ConditionContract}. */
  private final boolean isExact;

  /** Guarded by the lock. */
  int tokens;

  /** One of the ways to wait on a condition. Returns false if it timed out. */
  interface Sleep {
    boolean on(Condition condition) throws InterruptedException;
  }

  ConditionFixture(Lock lock, boolean isExact) {
    super(lock);
    this.isExact = isExact;
    condition = lock.newCondition();
  }

  /** Waits once. However the wait ends, the caller must be alone in the critical section again. */
  boolean await(Sleep sleep) throws InterruptedException {
    leave();
    try {
      return sleep.on(condition);
    } finally {
      enter();
    }
  }

  /**
   * Waits for a token and takes it. If the condition is exact, a caller that gives up neither looks
   * again nor signals, so a signal that was spent on it leaves the other waiters asleep.
   */
  boolean takeToken(Sleep sleep) throws InterruptedException {
    while (tokens == 0) {
      if (!await(sleep) && (isExact || tokens == 0)) {
        return false;
      }
    }
    tokens--;
    return true;
  }

  void giveToken() {
    tokens++;
    condition.signal();
  }
}
