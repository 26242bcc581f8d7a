package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A thread that is blocked until a promise settles. If it is a worker of a {@link ForkJoinPool}, a
 * spare may take its place. However the wait ends, its hook is emptied.
 */
final class Waiter implements Dependent, ForkJoinPool.ManagedBlocker {
  private final Thread thread = Thread.currentThread();
  private final Promise promise;
  private final Wait wait;

  private Waiter(Promise promise, Wait wait) {
    this.promise = promise;
    this.wait = wait;
  }

  /** Returns the outcome. An interrupt does not end the wait, and is kept. */
  static Object join(Promise promise) {
    Wait wait = Wait.uninterruptibly();
    try {
      return requireNonNull(await(promise, wait));
    } finally {
      wait.restoreInterrupt();
    }
  }

  /** Returns the outcome. One that comes along with an interrupt wins, and the flag stays set. */
  static Object get(Promise promise) throws InterruptedException {
    return requireNonNull(awaitInterruptibly(promise, Wait.interruptibly()));
  }

  /** As {@link #get(Promise)}, with a time limit. */
  static Object get(Promise promise, long nanos) throws InterruptedException, TimeoutException {
    Object outcome = awaitInterruptibly(promise, Wait.forNanos(nanos));
    if (outcome == null) {
      throw new TimeoutException();
    }
    return outcome;
  }

  private static @Nullable Object awaitInterruptibly(Promise promise, Wait wait)
      throws InterruptedException {
    try {
      Object outcome = await(promise, wait);
      if (outcome == null) {
        wait.throwIfInterrupted();
      }
      return outcome;
    } finally {
      wait.restoreInterrupt();
    }
  }

  /** Returns null if the wait gives up. */
  private static @Nullable Object await(Promise promise, Wait wait) {
    Reentry.catchUp();
    Waiter waiter = new Waiter(promise, wait);
    Hook hook = new Hook(promise, waiter);
    try {
      if (wait.mayContinue() && promise.push(hook)) {
        ForkJoinPool.managedBlock(waiter);
      }
    } catch (InterruptedException e) {
      throw new AssertionError("block() leaves an interrupt in the Wait", e);
    } finally {
      hook.abandon();
    }
    return promise.outcome();
  }

  @Override
  public boolean block() {
    return !wait.park(promise);
  }

  @Override
  public boolean isReleasable() {
    return promise.isSettled();
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  /** The promise has woken its waiters before it fires anything. */
  @Override
  public void fire(Object outcome, Dispatcher dispatcher) {}
}
