package org.heddle.locks;

/**
 * Adds readers to the exclusive mode. The low half of the state counts write holds and the high
 * half read holds, so a writer, which needs a state of zero, is kept out by either.
 *
 * <p>A live one is of a subclass that is named for its fairness. Either is serialized as this
 * class.
 */
class ReadWriteSync extends OwnedSync {
  private static final long serialVersionUID = 1L;
  private static final int MAX_HOLDS = 0xFFFF;
  private static final int ONE_READ = MAX_HOLDS + 1;

  private final transient ReadHolds readHolds = new ReadHolds();

  ReadWriteSync(boolean fair) {
    super(fair);
  }

  static int reads(int state) {
    return state >>> 16;
  }

  static int writes(int state) {
    return state & MAX_HOLDS;
  }

  @Override
  final int holdMask() {
    return MAX_HOLDS;
  }

  @Override
  final boolean hasUnfairReaders() {
    return !fair;
  }

  @Override
  protected final int tryAcquireShared(int unused) {
    return tryReadLock(/* respectQueue= */ true) ? 1 : -1;
  }

  boolean tryReadLock(boolean respectQueue) {
    if (respectQueue && readerMustQueue()) {
      return false;
    }
    while (true) {
      int state = getState();
      if (writes(state) != 0 && !isHeldExclusively()) {
        return false;
      }
      if (reads(state) == MAX_HOLDS) {
        throw tooManyHolds();
      }
      if (compareAndSetState(state, state + ONE_READ)) { // Linearization point.
        readHolds.increment(/* lockWasFree= */ state == 0);
        return true;
      }
    }
  }

  private boolean readerMustQueue() {
    boolean overtakes = fair ? hasQueuedPredecessors() : queue.wouldOvertakeExclusiveWaiter();
    // A thread that holds either lock would queue behind a writer that is waiting for it.
    return overtakes && !isHeldExclusively() && readHoldCount() == 0;
  }

  @Override
  protected final boolean tryReleaseShared(int unused) {
    readHolds.decrement();
    while (true) {
      int state = getState();
      int remaining = state - ONE_READ;
      if (compareAndSetState(state, remaining)) { // Linearization point.
        return remaining == 0;
      }
    }
  }

  int readHoldCount() {
    return reads(getState()) == 0 ? 0 : readHolds.count();
  }

  final Object writeReplace() {
    return new ReadWriteSync(fair);
  }

  final Object readResolve() {
    return ReentrantReadWriteLock.newSync(fair);
  }
}
