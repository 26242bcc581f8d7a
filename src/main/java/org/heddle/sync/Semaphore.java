package org.heddle.sync;

import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import org.heddle.locks.AbstractQueuedSynchronizer;

/**
 * A count of permits that threads wait to take and that any thread may add to.
 *
 * <p>Permits are conserved: a request takes all it asked for or, if it gives up, none. A release
 * happens before the acquisitions that follow it. Queued requests are served in order, so a large
 * one holds up smaller ones behind it; only in a fair semaphore must a newcomer queue behind them.
 * A negative number of permits as an argument is an {@link IllegalArgumentException}, except to a
 * constructor. The serial form is the permits and the fairness. The model is {@code
 * models/QueuedSynchronizer}.
 */
public class Semaphore implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Sync sync;

  /** Makes an unfair semaphore. A negative count is a debt that releases must first pay off. */
  public Semaphore(int permits) {
    this(permits, false);
  }

  /** Makes a fair or an unfair semaphore. */
  public Semaphore(int permits, boolean fair) {
    sync = Sync.of(permits, fair);
  }

  /** Waits for a permit and takes it. */
  public void acquire() throws InterruptedException {
    sync.acquireSharedInterruptibly(1);
  }

  /** Waits for so many permits and takes them in one step. */
  public void acquire(int permits) throws InterruptedException {
    sync.acquireSharedInterruptibly(checked(permits));
  }

  /** As {@link #acquire()}, but an interrupt is kept for later. */
  public void acquireUninterruptibly() {
    sync.acquireShared(1);
  }

  /** As {@link #acquire(int)}, but an interrupt is kept for later. */
  public void acquireUninterruptibly(int permits) {
    sync.acquireShared(checked(permits));
  }

  /** Takes a permit if there is one, ahead of any queued thread even if the semaphore is fair. */
  public boolean tryAcquire() {
    return sync.take(1);
  }

  /** As {@link #tryAcquire()}, for so many permits. */
  public boolean tryAcquire(int permits) {
    return sync.take(checked(permits));
  }

  /** As {@link #acquire()}, but returns false once the time is up. */
  public boolean tryAcquire(long timeout, TimeUnit unit) throws InterruptedException {
    return sync.tryAcquireSharedNanos(1, unit.toNanos(timeout));
  }

  /** As {@link #acquire(int)}, but returns false once the time is up. */
  public boolean tryAcquire(int permits, long timeout, TimeUnit unit) throws InterruptedException {
    return sync.tryAcquireSharedNanos(checked(permits), unit.toNanos(timeout));
  }

  /** Adds a permit. */
  public void release() {
    sync.releaseShared(1);
  }

  /** Adds so many permits, or throws an {@link Error} and adds none if the count would overflow. */
  public void release(int permits) {
    sync.releaseShared(checked(permits));
  }

  /** Returns the count, which may be negative. */
  public int availablePermits() {
    return sync.permits();
  }

  /** Sets the count to zero and returns what it was. */
  public int drainPermits() {
    int drained = sync.drain();
    if (drained < 0) {
      sync.releaseShared(0); // The debt is gone, so a request for no permits can go ahead.
    }
    return drained;
  }

  /** Lowers the count without waiting, even below zero. Underflow is an {@link Error}. */
  protected void reducePermits(int reduction) {
    sync.add(-checked(reduction));
  }

  /** Returns whether permits are granted in arrival order. */
  public boolean isFair() {
    return sync.fair;
  }

  /** Returns whether any thread is queued for permits. */
  public final boolean hasQueuedThreads() {
    return sync.hasQueuedThreads();
  }

  /** Returns how many threads are queued for permits. */
  public final int getQueueLength() {
    return sync.getQueueLength();
  }

  /** Returns the threads queued for permits, longest waiter first. */
  protected Collection<Thread> getQueuedThreads() {
    return sync.getQueuedThreads();
  }

  @Override
  public String toString() {
    return super.toString() + "[Permits = " + sync.permits() + "]";
  }

  private static int checked(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException("The number of permits is negative: " + permits);
    }
    return permits;
  }

  /**
   * The state is the count of permits. A thread dump names the class that a waiter is parked on, so
   * a live one is a {@link FairSync} or a {@link NonfairSync}. Either is serialized as this class.
   */
  private static class Sync extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1L;

    final boolean fair;

    Sync(int permits, boolean fair) {
      this.fair = fair;
      setState(permits);
    }

    static Sync of(int permits, boolean fair) {
      return fair ? new FairSync(permits) : new NonfairSync(permits);
    }

    final Object writeReplace() {
      return new Sync(permits(), fair);
    }

    final Object readResolve() {
      return of(permits(), fair);
    }

    int permits() {
      return getState();
    }

    @Override
    protected final int tryAcquireShared(int wanted) {
      if (fair && hasQueuedPredecessors()) {
        return -1;
      }
      return take(wanted) ? 1 : -1;
    }

    @Override
    protected final boolean tryReleaseShared(int released) {
      add(released);
      return true;
    }

    boolean take(int wanted) {
      while (true) {
        int available = permits(); // Linearization point when there are too few.
        if (available < wanted) {
          return false;
        }
        if (compareAndSetState(available, available - wanted)) { // Linearization point.
          return true;
        }
      }
    }

    void add(int change) {
      while (true) {
        int available = permits();
        long total = (long) available + change;
        if (total != (int) total) {
          throw new Error(change > 0 ? "Maximum permit count exceeded" : "Permit count underflow");
        }
        if (compareAndSetState(available, (int) total)) { // Linearization point.
          return;
        }
      }
    }

    int drain() {
      while (true) {
        int available = permits();
        if (available == 0 || compareAndSetState(available, 0)) { // Linearization point.
          return available;
        }
      }
    }
  }

  private static final class FairSync extends Sync {
    private static final long serialVersionUID = 1L;

    FairSync(int permits) {
      super(permits, /* fair= */ true);
    }
  }

  private static final class NonfairSync extends Sync {
    private static final long serialVersionUID = 1L;

    NonfairSync(int permits) {
      super(permits, /* fair= */ false);
    }
  }
}
