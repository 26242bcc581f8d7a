package org.heddle.sync;

import java.util.concurrent.TimeUnit;
import org.heddle.locks.AbstractQueuedSynchronizer;

/**
 * A gate that opens for good when a count reaches zero.
 *
 * <p>Opening releases every waiter. Each {@link #countDown} that lowers the count happens before
 * any {@code await} that finds the gate open. The model is {@code models/QueuedSynchronizer}.
 */
public class CountDownLatch {
  private final Sync sync;

  /** Makes a latch that opens after {@code count} calls of {@link #countDown}. */
  public CountDownLatch(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("The count is negative: " + count);
    }
    sync = new Sync(count);
  }

  /** Waits until the count is zero. */
  public void await() throws InterruptedException {
    sync.acquireSharedInterruptibly(1);
  }

  /** Waits until the count is zero, and returns false if the time is up first. */
  public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
    return sync.tryAcquireSharedNanos(1, unit.toNanos(timeout));
  }

  /** Lowers the count by one, unless it is zero. */
  public void countDown() {
    sync.releaseShared(1);
  }

  /** Returns the count. */
  public long getCount() {
    return sync.count();
  }

  @Override
  public String toString() {
    return super.toString() + "[Count = " + sync.count() + "]";
  }

  /** The state is the count. */
  private static final class Sync extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1L;

    Sync(int count) {
      setState(count);
    }

    int count() {
      return getState();
    }

    @Override
    protected int tryAcquireShared(int unused) {
      return count() == 0 ? 1 : -1;
    }

    @Override
    protected boolean tryReleaseShared(int unused) {
      while (true) {
        int count = count();
        if (count == 0) {
          return false;
        }
        if (compareAndSetState(count, count - 1)) { // Linearization point.
          return count == 1;
        }
      }
    }
  }
}
