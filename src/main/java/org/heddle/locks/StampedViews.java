package org.heddle.locks;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * A {@link StampedLock} as a pair of plain locks. They acquire through its public methods, which a
 * subclass may override, and drop the stamps. So any thread may unlock any hold.
 */
final class StampedViews implements ReadWriteLock {
  private final StampedLock lock;

  final Lock reading = new ReadView();
  final Lock writing = new WriteView();

  StampedViews(StampedLock lock) {
    this.lock = lock;
  }

  @Override
  public Lock readLock() {
    return lock.asReadLock();
  }

  @Override
  public Lock writeLock() {
    return lock.asWriteLock();
  }

  private abstract static class View implements Lock {
    @Override
    public final Condition newCondition() {
      throw new UnsupportedOperationException("A StampedLock has no conditions");
    }
  }

  private final class ReadView extends View {
    @Override
    public void lock() {
      lock.readLock();
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      lock.readLockInterruptibly();
    }

    @Override
    public boolean tryLock() {
      return lock.tryReadLock() != 0;
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return lock.tryReadLock(time, unit) != 0;
    }

    @Override
    public void unlock() {
      if (!lock.endAnyRead()) {
        throw new IllegalMonitorStateException("The lock has no read hold");
      }
    }
  }

  private final class WriteView extends View {
    @Override
    public void lock() {
      lock.writeLock();
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      lock.writeLockInterruptibly();
    }

    @Override
    public boolean tryLock() {
      return lock.tryWriteLock() != 0;
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return lock.tryWriteLock(time, unit) != 0;
    }

    @Override
    public void unlock() {
      if (!lock.endAnyWrite()) {
        throw new IllegalMonitorStateException("The lock is not write-locked");
      }
    }
  }
}
