package org.heddle.locks;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import org.heddle.internal.Backoff;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait to acquire one synchronizer, and the protocol by which they park, wake and
 * give up. The synchronizer keeps its own state, and a subclass of this says how to try for it.
 *
 * <p>Only the first queued thread tries to acquire. No wake-up is lost, because of three rules:
 *
 * <ol>
 *   <li>A waiter asks to be woken, then tries, then parks. A releaser changes the state, then wakes
 *       the first waiter. One of the two sees the other's write.
 *   <li>A waiter that gives up, or whose attempt throws, leaves and then wakes the first waiter.
 *   <li>So does a waiter that acquires, unless its hold is exclusive and the release of that hold
 *       is sure to be still to come. A recorded owner does not prove that.
 * </ol>
 *
 * <p>The model is {@code models/QueuedSynchronizer}.
 */
abstract class EntryQueue extends WaitQueue {
  /** How often a newcomer may try again before it queues. */
  private static final int RETRIES = Backoff.HELPS ? 4 : 0;

  /** Returns what thread dumps show a waiter as parked on. */
  abstract Object synchronizer();

  /** Tries once, on the waiter's own thread and without blocking, to acquire in its mode. */
  abstract boolean tryInMode(Waiter waiter, long arg);

  /**
   * Asked once a waiter has acquired exclusively and left the queue: whether its hold surely keeps
   * all others out until a release that has yet to happen.
   */
  abstract boolean isReleaseStillToCome(Waiter waiter);

  /**
   * Whether a newcomer retries even if threads are queued. That suits an unfair lock with readers:
   * while one writer is queued they all must queue, so a line that writers keep joining never ends.
   */
  boolean retriesPastQueue() {
    return false;
  }

  /** As {@link #enqueueAndWait}, but throws if an interrupt ends the wait. */
  final boolean enqueueAndWaitInterruptibly(Waiter waiter, long arg, Wait wait)
      throws InterruptedException {
    boolean acquired = enqueueAndWait(waiter, arg, wait);
    if (!acquired) {
      wait.throwIfInterrupted();
    }
    return acquired;
  }

  /** Waits on behalf of a newcomer whose first attempt failed, and returns whether it acquired. */
  final boolean enqueueAndWait(Waiter waiter, long arg, Wait wait) {
    if (acquiresAfterPause(waiter, arg)) {
      return true;
    }
    super.add(waiter); // Fixes the arrival order.
    return awaitTurn(waiter, arg, wait);
  }

  /**
   * Most holds are short, and a queue, once it has formed, slows every thread down. So whoever
   * would start one comes back a moment later instead, as a newcomer again.
   */
  private boolean acquiresAfterPause(Waiter waiter, long arg) {
    for (int left = RETRIES; left > 0 && (retriesPastQueue() || first() == null); left--) {
      Backoff.pause();
      if (tryInMode(waiter, arg)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Waits to acquire and returns whether it did. However this ends, the waiter leaves the queue. An
   * interrupt stays in {@code wait} only if the result is false.
   */
  final boolean awaitTurn(Waiter waiter, long arg, Wait wait) {
    boolean acquired;
    try {
      acquired = tryUntilAcquired(waiter, arg, wait);
    } catch (Throwable e) {
      waiter.abandon();
      super.cancel(waiter);
      wait.restoreInterrupt();
      throw e;
    }
    if (!acquired) {
      super.cancel(waiter);
      return false;
    }
    super.remove(waiter);
    // Even after taking the last share: a release since then may have woken only this waiter.
    if (waiter.shared || !isReleaseStillToCome(waiter)) {
      wakeFirst();
    }
    wait.restoreInterrupt();
    return true;
  }

  private boolean tryUntilAcquired(Waiter waiter, long arg, Wait wait) {
    spinWhileFirst(wait);
    while (true) {
      if (first() == waiter && tryInMode(waiter, arg)) {
        return true;
      }
      if (waiter.isWoken()) {
        waiter.rearm(); // A release just before this wakes nobody, so try again before parking.
      } else if (!wait.park(synchronizer())) {
        return false;
      }
    }
  }

  final boolean hasContended() {
    return snapshot() != Lineup.UNUSED;
  }

  final @Nullable Thread firstThread() {
    Waiter first = first();
    return first == null ? null : first.thread;
  }

  /** Returns whether another thread is queued ahead of the caller. */
  final boolean hasPredecessors() {
    Waiter first = first();
    return first != null && first.thread != Thread.currentThread();
  }

  /** Returns whether an exclusive waiter is queued, and the caller is not first in the queue. */
  final boolean wouldOvertakeExclusiveWaiter() {
    Lineup lineup = snapshot();
    Waiter first = lineup.first;
    return lineup.hasExclusive && first != null && first.thread != Thread.currentThread();
  }

  final boolean contains(Thread thread) {
    return threads().contains(requireNonNull(thread, "thread"));
  }

  final Collection<Thread> threads() {
    return snapshot().threads(waiter -> true);
  }

  final Collection<Thread> threadsInMode(boolean shared) {
    return snapshot().threads(waiter -> waiter.shared == shared);
  }

  /** Returns the end of a synchronizer's {@code toString}. */
  final String describe(long state) {
    return "[State = " + state + ", " + (first() == null ? "empty" : "nonempty") + " queue]";
  }
}
