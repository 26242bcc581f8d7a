package org.heddle.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free first-in, first-out queue of waiters, from any place in which a waiter can leave.
 *
 * <p>The whole queue is one reference to an immutable {@link Lineup}, and a change is one
 * compare-and-set. So no waiter is ever half linked, there are no dead nodes to skip or sweep, and
 * one read gives an exact snapshot.
 *
 * <p>A change allocates, yet must not fail: its caller may already hold the lock or have taken a
 * waiter off a condition. If the heap is full, it tries again until there is room.
 */
@SuppressWarnings("ThreadPriorityCheck") // Yielding only lets other threads free memory.
class WaitQueue {
  private static final VarHandle LINEUP =
      Fields.handle(MethodHandles.lookup(), "lineup", Lineup.class);

  /**
   * Reading it here also loads {@link Waiter}. Until that is done, HotSpot inlines no method that
   * names the class, and every release of a lock that has never had a waiter would pay for a call.
   */
  private static final boolean WAITERS_SPIN = Waiter.SPINS > 0;

  private volatile Lineup lineup;

  @SuppressWarnings("NullAway.Init") // It does not see the write through LINEUP.
  WaitQueue() {
    LINEUP.set(this, Lineup.UNUSED); // Plain: every queue is published by a final field.
  }

  /** Has the caller spin for a moment before each park, if it is first then. It only saves time. */
  void spinWhileFirst(Wait wait) {
    if (WAITERS_SPIN) {
      wait.spinFirst(this::isCallerWokenSoon);
    }
  }

  private boolean isCallerWokenSoon() {
    Waiter first = first();
    return first != null && first.thread == Thread.currentThread() && first.isWokenSoon();
  }

  Lineup snapshot() {
    return lineup;
  }

  @Nullable Waiter first() {
    return lineup.first;
  }

  /** Puts the waiter, which is in no queue, at the end. */
  void add(Waiter waiter) {
    while (true) {
      Lineup before = lineup;
      try {
        if (LINEUP.compareAndSet(this, before, before.with(waiter))) { // Linearization point.
          return;
        }
      } catch (OutOfMemoryError e) {
        Thread.yield();
      }
    }
  }

  /** Takes the waiter out. Of the threads that race to do so, exactly one gets true. */
  boolean remove(Waiter waiter) {
    while (true) {
      Lineup before = lineup; // Linearization point when absent.
      try {
        Lineup after = before.without(waiter);
        if (after == before) {
          return false;
        }
        if (LINEUP.compareAndSet(this, before, after)) { // Linearization point.
          return true;
        }
      } catch (OutOfMemoryError e) {
        Thread.yield();
      }
    }
  }

  /** Wakes the longest waiter, if there is one. */
  void wakeFirst() {
    Waiter first = first();
    if (first != null) {
      first.wake();
    }
  }

  /** Takes out a waiter that will not acquire, and passes on the wake-up it may have been sent. */
  void cancel(Waiter waiter) {
    remove(waiter);
    wakeFirst();
  }
}
