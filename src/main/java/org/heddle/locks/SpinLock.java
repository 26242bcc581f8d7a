package org.heddle.locks;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * Makes a whole {@link Lock} of a spin lock's entry and exit protocols, so that each subclass is
 * just its published algorithm.
 *
 * <p>Those algorithms give a thread no way to leave the line. So timed and interruptible callers do
 * not join it: they poll {@link #tryEnter}, and leave nothing behind when they give up.
 */
abstract class SpinLock implements Lock {
  static final int DEFAULT_SPINS = 64;

  private final int spinsBeforeYield;
  private final Ownership ownership = new Ownership();

  SpinLock(int spinsBeforeYield) {
    this.spinsBeforeYield = spinsBeforeYield;
  }

  /** Waits for the lock, calling {@link #pauseInLine} between looks. */
  abstract void enter();

  /** Takes the lock if it is free and nobody is in line. */
  abstract boolean tryEnter();

  /** Gives up the lock, which the caller holds. */
  abstract void exit();

  /**
   * Waits a moment: at first on the processor, later by yielding it, since the thread that is being
   * waited for may need it. Takes zero or its own last result.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  final int pause(int spins) {
    if (spins < spinsBeforeYield) {
      Thread.onSpinWait();
      return spins + 1;
    }
    Thread.yield();
    return spins;
  }

  /** As {@link #pause}, for a thread that waits for the lock. A thread dump then says so. */
  final int pauseInLine(int spins) {
    if (spins == 0) {
      LockSupport.setCurrentBlocker(ownership);
    }
    return pause(spins);
  }

  /** It looks first, which spares a caller that did not have to wait the write. */
  private static void clearBlocker() {
    if (LockSupport.getBlocker(Thread.currentThread()) != null) {
      LockSupport.setCurrentBlocker(null);
    }
  }

  /** Waits for the lock. Throws {@link IllegalMonitorStateException} if the caller has it. */
  @Override
  public void lock() {
    requireNotHeld();
    try {
      enter();
    } finally {
      clearBlocker();
    }
    ownership.set(Thread.currentThread());
  }

  /** Polls for the lock. Throws {@link IllegalMonitorStateException} if the caller has it. */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    Wait.checkInterrupt();
    if (!tryLock()) {
      requireNotHeld();
      poll(Wait.interruptibly());
    }
  }

  @Override
  public boolean tryLock() {
    if (!tryEnter()) {
      return false;
    }
    ownership.set(Thread.currentThread());
    return true;
  }

  @Override
  public boolean tryLock(long timeout, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(timeout);
    Wait.checkInterrupt();
    return tryLock() || poll(Wait.forNanos(nanos));
  }

  private boolean poll(Wait wait) throws InterruptedException {
    LockSupport.setCurrentBlocker(ownership);
    try {
      int spins = 0;
      do {
        if (!wait.mayContinue()) {
          wait.throwIfInterrupted();
          return false;
        }
        spins = pause(spins);
      } while (!tryEnter());
    } finally {
      LockSupport.setCurrentBlocker(null);
    }
    ownership.set(Thread.currentThread()); // No sooner, or it would seem to wait for itself.
    return true;
  }

  /** Gives up the lock, or throws {@link IllegalMonitorStateException} if the caller lacks it. */
  @Override
  public void unlock() {
    requireHeld();
    ownership.set(null);
    exit();
  }

  /** Returns a condition whose waiters park, and spin again only to take the lock back. */
  @Override
  public Condition newCondition() {
    return new SpinCondition(this);
  }

  /** Returns whether the caller holds this lock. */
  public boolean isHeldByCurrentThread() {
    return ownership.get() == Thread.currentThread();
  }

  final void requireHeld() {
    if (!isHeldByCurrentThread()) {
      throw new IllegalMonitorStateException("The calling thread does not hold the lock");
    }
  }

  private void requireNotHeld() {
    if (isHeldByCurrentThread()) {
      throw new IllegalMonitorStateException("The caller holds this lock, which is not reentrant");
    }
  }

  @Override
  public String toString() {
    return super.toString() + OwnedSync.describe(ownership.get());
  }

  /** Keeps the owner where thread dumps and deadlock detection look for it. */
  private static final class Ownership extends AbstractOwnableSynchronizer {
    private static final long serialVersionUID = 1L;

    @Nullable Thread get() {
      return getExclusiveOwnerThread();
    }

    void set(@Nullable Thread owner) {
      setExclusiveOwnerThread(owner);
    }
  }
}
