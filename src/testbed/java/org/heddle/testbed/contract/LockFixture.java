package org.heddle.testbed.contract;

import java.util.concurrent.locks.Lock;
import org.heddle.testbed.explorer.runtime.Threads;

/** A lock and the critical section that it guards, which fails a thread that finds it occupied. */
class LockFixture {
  static final int NOBODY = 0;

  final Lock lock;

  /** The number of the thread that is inside. */
  int occupant = NOBODY;

  LockFixture(Lock lock) {
    this.lock = lock;
  }

  /** Called by a thread that believes it holds the lock. */
  void enter() {
    int other = occupant;
    if (other != NOBODY) {
      throw new AssertionError("it got the lock while T" + other + " holds it");
    }
    occupant = Threads.current();
  }

  void leave() {
    occupant = NOBODY;
  }

  void lockAndEnter() {
    lock.lock();
    enter();
  }

  void leaveAndUnlock() {
    leave();
    lock.unlock();
  }
}
