package org.heddle.locks;

import java.util.concurrent.locks.LockSupport;
import org.heddle.internal.Backoff;

/** One thread's place in a {@link WaitQueue}. It links to no other waiter and serves one wait. */
final class Waiter {
  /** Some microseconds' worth. */
  static final int SPINS = Backoff.HELPS ? 256 : 0;

  final Thread thread = Thread.currentThread();
  final boolean shared;

  /** Finds this waiter in a {@link Lineup}. Written only while it is in no queue. */
  long ticket;

  /**
   * False while the thread wants to be unparked. The thread parks only if this was false before its
   * last attempt to acquire, and whoever sets it goes on to unpark the thread.
   */
  private volatile boolean woken;

  /** Set when an exception takes the thread away, perhaps while a signal is still moving it. */
  private volatile boolean abandoned;

  /** What a {@link StampedLock} gave the last attempt. Only the waiter's own thread uses it. */
  long stamp;

  Waiter(boolean shared) {
    this.shared = shared;
  }

  static Waiter exclusive() {
    return new Waiter(/* shared= */ false);
  }

  static Waiter shared() {
    return new Waiter(/* shared= */ true);
  }

  /** Makes the thread try again. Does nothing if it is already bound to. */
  void wake() {
    if (!woken) {
      woken = true;
      LockSupport.unpark(thread);
    }
  }

  boolean isWoken() {
    return woken;
  }

  /** Asks for another wake-up. The caller must try to acquire once more before it parks. */
  void rearm() {
    Backoff.pause(); // Overtaken. Until this thread asks again, the other runs on at no cost.
    woken = false;
  }

  /**
   * Returns whether a wake-up comes within less time than it would take to park and be unparked.
   */
  boolean isWokenSoon() {
    for (int left = SPINS; left > 0; left--) {
      Thread.onSpinWait();
      if (woken) {
        return true;
      }
    }
    return false;
  }

  void abandon() {
    abandoned = true;
  }

  boolean isAbandoned() {
    return abandoned;
  }
}
