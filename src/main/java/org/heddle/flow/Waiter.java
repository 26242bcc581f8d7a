package org.heddle.flow;

import java.util.concurrent.locks.LockSupport;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.internal.Backoff;
import org.heddle.internal.Wait;

/** A submitter whose item waits for room in one {@link Buffer}. */
final class Waiter<T> {
  /**
   * About as long as it takes to wake the consumer. A submitter that parks meanwhile must be woken
   * in its turn, and the two then sleep by turns instead of working side by side.
   */
  private static final int PAUSES = 16;

  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  final T item;
  private final Thread thread = Thread.currentThread();

  /** {@link Ring#FULL} until the waiter is released. Written under the buffer's lock. */
  private volatile int lag = Ring.FULL;

  Waiter(T item) {
    this.item = item;
  }

  /** The buffer's size with the item, 0 if the subscriber has gone, or {@link Ring#FULL}. */
  int lag() {
    return lag;
  }

  void release(int answer) {
    lag = answer;
    LockSupport.unpark(thread);
  }

  /**
   * Blocks until the waiter is released or the wait gives up. A worker of a fork/join pool is
   * replaced meanwhile, since the task that makes room may be in the same pool.
   *
   * @param consumers how many tasks may need a processor. If they need all, a spin delays them
   */
  void await(Wait wait, int consumers) {
    if (consumers < PROCESSORS) {
      spin(wait);
    }
    try {
      ForkJoinPool.managedBlock(
          new ForkJoinPool.ManagedBlocker() {
            @Override
            public boolean isReleasable() {
              return lag != Ring.FULL;
            }

            @Override
            public boolean block() {
              return !wait.park(Waiter.this);
            }
          });
    } catch (InterruptedException e) {
      throw new AssertionError("Only a blocker throws this, and this one does not", e);
    }
  }

  private void spin(Wait wait) {
    for (int left = PAUSES; left > 0 && lag == Ring.FULL && wait.mayContinue(); left--) {
      Backoff.pause();
    }
  }
}
