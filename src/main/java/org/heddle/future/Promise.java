package org.heddle.future;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An outcome that is written once, and the stack of those who wait for it.
 *
 * <p>Both share one word. While the promise is pending, that is the top of a Treiber stack of
 * {@link Hook}s. One CAS puts the outcome in its place, and so hands the whole stack to the thread
 * that won. A hook is therefore either in the stack that the winner takes, or its push fails and
 * the pusher sees the outcome: exactly one of the two runs the dependent.
 *
 * <p>A dependent that is no longer wanted is cut from its hook at once. The empty hook stays until
 * a sweep, which takes time in proportion to the stack. So a sweep that leaves n hooks allows n / 2
 * more to be emptied before the next. Unhooking then takes constant amortized time, and at rest
 * there are no more empty hooks than live ones.
 */
class Promise {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final VarHandle STATE = Fields.handle(LOOKUP, "state", Object.class);
  private static final VarHandle PRODUCER = Fields.handle(LOOKUP, "producer", Producer.class);
  private static final VarHandle ALLOWANCE = Fields.handle(LOOKUP, "allowance", int.class);

  /** Null or the top {@link Hook} while pending, and from then on an {@link Outcome}. */
  private volatile @Nullable Object state;

  /** What is going to settle this promise, if that is known. Null once it is settled. */
  private volatile @Nullable Producer producer;

  /** How many more hooks may be emptied without a sweep. Negative while one thread is sweeping. */
  @SuppressWarnings("UnusedVariable") // Written through its handle.
  private volatile int allowance;

  Promise() {}

  /** Makes a promise that is settled from the start. */
  Promise(Object outcome) {
    // Pairs with every read of the state. There is no hook yet that a volatile write must find.
    STATE.setRelease(this, outcome);
  }

  /** Returns the outcome, or null while there is none. */
  final @Nullable Object outcome() {
    Object seen = state;
    return seen instanceof Hook ? null : seen;
  }

  final boolean isSettled() {
    return outcome() != null;
  }

  /** Returns the latest hook, or null if there is none or the promise is settled. */
  final @Nullable Hook topHook() {
    return state instanceof Hook top ? top : null;
  }

  final @Nullable Producer producer() {
    return producer;
  }

  /** Sets the outcome unless there is one, and returns whether it did. */
  final boolean settle(Object outcome, Dispatcher dispatcher) {
    while (true) {
      Object seen = state;
      if (!isPending(seen)) {
        return false;
      }
      if (STATE.compareAndSet(this, seen, outcome)) { // Linearization point.
        announce((Hook) seen, dispatcher);
        return true;
      }
    }
  }

  /** Sets the outcome even if there is one. */
  final void overwrite(Object outcome) {
    Object seen = STATE.getAndSet(this, outcome); // Linearization point.
    if (isPending(seen)) {
      announce((Hook) seen, Cascade::run);
    }
  }

  private static boolean isPending(@Nullable Object state) {
    return state == null || state instanceof Hook;
  }

  /** Waiters wake first, so that no function of the user's can hold them up. */
  private void announce(@Nullable Hook top, Dispatcher dispatcher) {
    for (Hook hook = top; hook != null; hook = hook.next()) {
      if (hook.dependent() instanceof Waiter waiter) {
        waiter.wake();
      }
    }
    Producer last = producer;
    if (last != null) {
      dismiss(last);
    }
    if (top != null) {
      dispatcher.dispatch(top);
    }
  }

  /** Names the producer of a new promise, which no other thread is in a position to settle yet. */
  final void firstProducedBy(Producer first) {
    PRODUCER.setRelease(this, first); // Pairs with the reads in announce and producer.
    dismissIfSettled(first);
  }

  /** Names the next producer, before that can run. Any earlier one has done its part. */
  final void producedBy(Producer next) {
    producer = next;
    dismissIfSettled(next); // A thread that is settling it may have looked too early.
  }

  private void dismissIfSettled(Producer named) {
    if (isSettled()) {
      dismiss(named);
    }
  }

  private void dismiss(Producer unwanted) {
    PRODUCER.setRelease(this, (Producer) null); // Only frees memory: no reader depends on it.
    unwanted.abandon();
  }

  /** Adds the hook. Returns false if the promise is settled, and the caller must then fire it. */
  final boolean push(Hook hook) {
    while (true) {
      Object seen = state;
      if (!isPending(seen)) {
        return false;
      }
      hook.placeOn((Hook) seen);
      if (STATE.compareAndSet(this, seen, hook)) {
        if (hook.isEmpty()) {
          hookEmptied(); // The sweep that this was due may have come before the push.
        }
        return true;
      }
    }
  }

  /** Counts an emptied hook. The thread that overdraws the allowance sweeps until it is repaid. */
  void hookEmptied() {
    if ((int) ALLOWANCE.getAndAdd(this, -1) != 0) {
      return;
    }
    int balance = -1;
    while (balance < 0) {
      int credit = sweep() / 2 - balance; // The sweep removes all that were counted before it.
      balance = (int) ALLOWANCE.getAndAdd(this, credit) + credit;
    }
  }

  /** Unlinks the empty hooks, and returns how many others it met. */
  private int sweep() {
    int live = 0;
    for (Hook hook = popEmptyHooks(); hook != null; hook = hook.skipEmptyHooks()) {
      live++;
    }
    return live;
  }

  private @Nullable Hook popEmptyHooks() {
    while (state instanceof Hook top) {
      Hook first = Hook.firstLive(top);
      if (first == top || STATE.compareAndSet(this, top, first)) {
        return first;
      }
    }
    return null;
  }

  final int countDependents() {
    int count = 0;
    for (Hook hook = topHook(); hook != null; hook = hook.next()) {
      Dependent dependent = hook.dependent();
      count += dependent == null ? 0 : dependent.count();
    }
    return count;
  }
}
