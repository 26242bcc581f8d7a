package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.Hooks;
import org.jspecify.annotations.Nullable;

/**
 * {@code synchronized}, {@code wait} and {@code notify}, as steps of a run. A monitor's cell holds
 * a number for its owner, and its wait set's a hash of the waiters.
 */
final class Monitors {
  private final Run run;

  Monitors(Run run) {
    this.run = run;
  }

  void enter(ManagedThread me, Object object) {
    Cell monitor = run.heap.state(object, Cell.MONITOR);
    if (monitor.value == me.index + 1) {
      monitor.holds++;
    } else {
      acquire(me, monitor, 1);
    }
  }

  /** It is no step of its own: no thread can tell a later release from an earlier one. */
  void exit(ManagedThread me, Object object) {
    Cell monitor = run.heap.state(object, Cell.MONITOR);
    if (--monitor.holds == 0) {
      run.set(me, Kind.UNLOCK, monitor, 0).mode = Mode.RELEASE;
    }
  }

  void await(ManagedThread me, Object object, long nanos) throws InterruptedException {
    requireHeld(me, object);
    run.parking.throwIfInterrupted(me);
    Cell monitor = run.heap.state(object, Cell.MONITOR);
    Cell waiters = run.heap.state(object, Cell.WAIT_SET);
    int holds = monitor.holds;
    me.waitSet = waiters;
    run.set(me, Kind.AFFECT, waiters, waiters.value ^ hashOf(me));
    run.set(me, Kind.UNLOCK, monitor, 0).mode = Mode.RELEASE;
    run.parking.block(me, Blockage.Kind.NOTIFY, object, nanos, () -> me.waitSet == null);
    long unused = run.observe(me, waiters);
    boolean notified = me.waitSet == null;
    if (!notified) {
      me.waitSet = null;
      run.set(me, Kind.AFFECT, waiters, waiters.value ^ hashOf(me));
    }
    if (me.initializers == 0) {
      acquire(me, monitor, holds);
    }
    if (!notified) {
      run.parking.throwIfInterrupted(me);
    }
  }

  /** Wakes all waiters, or any one of them: each is tried in some run. */
  void signal(ManagedThread me, Object object, boolean all) {
    requireHeld(me, object);
    run.step(me);
    Cell waiters = run.heap.state(object, Cell.WAIT_SET);
    List<ManagedThread> woken = new ArrayList<>();
    for (int index = 0; index < run.width(); index++) {
      if (run.thread(index).waitSet == waiters) {
        woken.add(run.thread(index));
      }
    }
    if (!all && !woken.isEmpty()) {
      woken = List.of(woken.get(run.choose(woken.size(), Strategy.ChoiceKind.ORDINARY)));
    }
    long left = waiters.value;
    for (ManagedThread waiter : woken) {
      waiter.waitSet = null;
      left ^= hashOf(waiter);
    }
    Event event = run.set(me, all ? Kind.NOTIFY_ALL : Kind.NOTIFY, waiters, left);
    event.subject = woken.isEmpty() ? null : woken.get(0).thread;
  }

  @Nullable ManagedThread ownerOf(Object object) {
    long owner = run.heap.state(object, Cell.MONITOR).value;
    return owner == 0 ? null : run.thread((int) owner - 1);
  }

  private static long hashOf(ManagedThread waiter) {
    return Hooks.mix(waiter.index, -1);
  }

  /** An attempt that fails is a step too, which lets the search put it before the owner's. */
  private void acquire(ManagedThread me, Cell monitor, int holds) {
    run.step(me);
    if (monitor.value != 0) {
      long unused = run.observe(me, monitor);
      run.await(
          me,
          new Wait(
              Blockage.Kind.MONITOR, monitor.owner, VirtualClock.NEVER, () -> monitor.value == 0));
    }
    run.set(me, Kind.LOCK, monitor, me.index + 1).mode = Mode.ACQUIRE;
    monitor.holds = holds;
  }

  private void requireHeld(ManagedThread me, Object object) {
    if (ownerOf(object) != me && me.initializers == 0) {
      throw new IllegalMonitorStateException("the current thread does not hold the monitor");
    }
  }
}
