package org.heddle.locks;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** The {@link Lock} methods that {@link ReentrantLock} and the write lock have in common. */
abstract class ExclusiveLock implements Lock {
  /** Protected so that subclasses in other packages can be deserialized. */
  protected ExclusiveLock() {}

  abstract OwnedSync sync();

  @Override
  public void lock() {
    sync().acquire(1);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    sync().acquireInterruptibly(1);
  }

  /** Takes the lock if it can at once, ahead of any queued thread even if the lock is fair. */
  @Override
  public boolean tryLock() {
    return sync().tryLock(1, /* respectQueue= */ false);
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    return sync().tryAcquireNanos(1, unit.toNanos(timeout));
  }

  /** Gives up one hold, or throws {@link IllegalMonitorStateException} if the caller has none. */
  @Override
  public void unlock() {
    sync().release(1);
  }

  @Override
  public Condition newCondition() {
    return sync().new ConditionObject();
  }

  /** Returns how many times the caller holds this lock. */
  public int getHoldCount() {
    return sync().holdCount();
  }

  /** Returns whether the caller holds this lock. */
  public boolean isHeldByCurrentThread() {
    return sync().isHeldExclusively();
  }

  @Override
  public String toString() {
    return super.toString() + sync().describeOwner();
  }
}
