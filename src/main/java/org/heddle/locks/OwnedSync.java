package org.heddle.locks;

import org.jspecify.annotations.Nullable;

/**
 * The reentrant exclusive mode that {@link ReentrantLock} and the write lock share.
 *
 * <p>A state of zero is free. The owner is recorded after the state is taken and cleared before it
 * is given back, so a thread finds itself there exactly while it holds the lock.
 */
abstract class OwnedSync extends AbstractQueuedSynchronizer {
  private static final long serialVersionUID = 1L;

  final boolean fair;

  OwnedSync(boolean fair) {
    this.fair = fair;
  }

  /** Returns the low bits of the state that count exclusive holds, which is also their limit. */
  abstract int holdMask();

  @Override
  final boolean isReleasedOnlyByHolder() {
    return true;
  }

  @Override
  protected final boolean tryAcquire(int holds) {
    return tryLock(holds, fair);
  }

  /** Takes the lock if it is free or already the caller's. */
  final boolean tryLock(int holds, boolean respectQueue) {
    int state = getState();
    if (state != 0) {
      return tryReenter(state, holds);
    }
    if (respectQueue && hasQueuedPredecessors()) {
      return false;
    }
    if (!compareAndSetState(0, holds)) { // Linearization point.
      return false;
    }
    setExclusiveOwnerThread(Thread.currentThread());
    return true;
  }

  private boolean tryReenter(int state, int holds) {
    if (!isHeldExclusively()) {
      return false;
    }
    if (holds > holdMask() - (state & holdMask())) {
      throw tooManyHolds();
    }
    setState(state + holds);
    return true;
  }

  @Override
  protected final boolean tryRelease(int holds) {
    if (!isHeldExclusively()) {
      throw new IllegalMonitorStateException("The calling thread does not hold the lock");
    }
    int remaining = getState() - holds;
    boolean free = (remaining & holdMask()) == 0;
    if (free) {
      setExclusiveOwnerThread(null);
    }
    setState(remaining); // Linearization point.
    return free;
  }

  @Override
  protected final boolean isHeldExclusively() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  final boolean isLocked() {
    return (getState() & holdMask()) != 0;
  }

  /** Returns the caller's exclusive holds. */
  final int holdCount() {
    return isHeldExclusively() ? getState() & holdMask() : 0;
  }

  final @Nullable Thread owner() {
    return isLocked() ? getExclusiveOwnerThread() : null;
  }

  final String describeOwner() {
    return describe(owner());
  }

  static String describe(@Nullable Thread owner) {
    return owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]";
  }

  static Error tooManyHolds() {
    return new Error("Maximum lock count exceeded");
  }
}
