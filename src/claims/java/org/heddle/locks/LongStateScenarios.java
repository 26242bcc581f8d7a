package org.heddle.locks;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.heddle.locks.PermitScenarios.Permits;

/**
 * Subclasses of {@link AbstractQueuedLongSynchronizer} that fail if any value is cut to 32 bits.
 */
final class LongStateScenarios {
  /** One hold or permit. As an {@code int}, one is negative and two are zero. */
  private static final long UNIT = 3L << 31;

  private LongStateScenarios() {}

  /** Reentrant and unfair. The state is the owner's holds. */
  static final class LongLock extends AbstractQueuedLongSynchronizer implements Lock {
    private static final long serialVersionUID = 1L;

    @Override
    protected boolean tryAcquire(long holds) {
      if (isHeldExclusively()) {
        setState(getState() + holds);
        return true;
      }
      if (!compareAndSetState(0, holds)) {
        return false;
      }
      setExclusiveOwnerThread(Thread.currentThread());
      return true;
    }

    @Override
    protected boolean tryRelease(long holds) {
      long remaining = getState() - holds;
      if (!isHeldExclusively() || remaining < 0) {
        throw new IllegalMonitorStateException();
      }
      if (remaining == 0) {
        setExclusiveOwnerThread(null);
      }
      setState(remaining);
      return remaining == 0;
    }

    @Override
    protected boolean isHeldExclusively() {
      return getExclusiveOwnerThread() == Thread.currentThread();
    }

    @Override
    public void lock() {
      acquire(UNIT);
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      acquireInterruptibly(UNIT);
    }

    @Override
    public boolean tryLock() {
      return tryAcquire(UNIT);
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return tryAcquireNanos(UNIT, unit.toNanos(time));
    }

    @Override
    public void unlock() {
      release(UNIT);
    }

    @Override
    public Condition newCondition() {
      return new ConditionObject();
    }
  }

  /** The state, the arguments and the result of a shared attempt all count permits. */
  static final class LongPermits extends AbstractQueuedLongSynchronizer implements Permits {
    private static final long serialVersionUID = 1L;

    @Override
    protected long tryAcquireShared(long wanted) {
      boolean poisoned = wanted == POISON * UNIT;
      while (true) {
        long free = getState();
        if (poisoned && free > 0) {
          throw new IllegalStateException("the subclass fails");
        }
        if (poisoned || free < wanted) {
          return -1;
        }
        if (compareAndSetState(free, free - wanted)) {
          return free - wanted;
        }
      }
    }

    @Override
    protected boolean tryReleaseShared(long added) {
      while (true) {
        long free = getState();
        if (compareAndSetState(free, free + added)) {
          return true;
        }
      }
    }

    @Override
    protected boolean tryAcquire(long wanted) {
      return tryAcquireShared(wanted) >= 0;
    }

    @Override
    protected boolean tryRelease(long added) {
      return tryReleaseShared(added);
    }

    @Override
    public void acquire(int wanted) {
      acquire(wanted * UNIT);
    }

    @Override
    public void acquireShared(int wanted) {
      acquireShared(wanted * UNIT);
    }

    @Override
    public void acquireInterruptibly(int wanted) throws InterruptedException {
      acquireInterruptibly(wanted * UNIT);
    }

    @Override
    public void acquireSharedInterruptibly(int wanted) throws InterruptedException {
      acquireSharedInterruptibly(wanted * UNIT);
    }

    @Override
    public boolean tryAcquireNanos(int wanted, long nanos) throws InterruptedException {
      return tryAcquireNanos(wanted * UNIT, nanos);
    }

    @Override
    public boolean tryAcquireSharedNanos(int wanted, long nanos) throws InterruptedException {
      return tryAcquireSharedNanos(wanted * UNIT, nanos);
    }

    @Override
    public boolean release(int added) {
      return release(added * UNIT);
    }

    @Override
    public boolean releaseShared(int added) {
      return releaseShared(added * UNIT);
    }

    @Override
    public boolean isIdle() {
      return getState() == 0 && !hasQueuedThreads();
    }
  }
}
