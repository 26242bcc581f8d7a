package org.heddle.locks;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.heddle.internal.Wait;

/**
 * A condition for any spin lock, made of a parking lock and its condition.
 *
 * <p>A waiter takes the guard before it lets go of the spin lock, and a signaller needs both, so no
 * signal falls between unlocking and waiting. Nobody waits for the spin lock with the guard held.
 */
@SuppressWarnings("WaitNotInLoop") // Each wait is passed on; the caller has the loop.
final class SpinCondition implements Condition {
  private interface Sleep<T, X extends Exception> {
    T run() throws X;
  }

  private final SpinLock lock;
  private final ReentrantLock guard = new ReentrantLock();
  private final Condition inner = guard.newCondition();

  SpinCondition(SpinLock lock) {
    this.lock = lock;
  }

  @Override
  public void await() throws InterruptedException {
    interruptibly(
        () -> {
          inner.await();
          return true;
        });
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    return interruptibly(() -> inner.await(nanos, TimeUnit.NANOSECONDS));
  }

  @Override
  public void awaitUninterruptibly() {
    unlocked(
        () -> {
          inner.awaitUninterruptibly();
          return true;
        });
  }

  @Override
  public long awaitNanos(long nanosTimeout) throws InterruptedException {
    Wait whole = Wait.forNanos(nanosTimeout); // Also counts the time to take the lock back.
    interruptibly(() -> inner.awaitNanos(nanosTimeout));
    return whole.remainingNanos();
  }

  @Override
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    return interruptibly(() -> inner.awaitUntil(deadline));
  }

  private <T> T interruptibly(Sleep<T, InterruptedException> sleep) throws InterruptedException {
    Wait.checkInterrupt();
    return unlocked(sleep);
  }

  private <T, X extends Exception> T unlocked(Sleep<T, X> sleep) throws X {
    lock.requireHeld();
    guard.lock();
    try {
      lock.unlock();
      return sleep.run();
    } finally {
      guard.unlock();
      lock.lock();
    }
  }

  @Override
  public void signal() {
    guarded(inner::signal);
  }

  @Override
  public void signalAll() {
    guarded(inner::signalAll);
  }

  private void guarded(Runnable signal) {
    lock.requireHeld();
    guard.lock();
    try {
      signal.run();
    } finally {
      guard.unlock();
    }
  }
}
