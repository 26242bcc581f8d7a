package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code synchronized}, {@code wait} and {@code notify}, as steps of a run. */
final class Monitors {
  private static final class Monitor {
    final Location ownership = new Location(this, "owner");
    final Location waitSet = new Location(this, "waiters");
    final List<ManagedThread> waiters = new ArrayList<>();
    @Nullable ManagedThread owner;
    int holds;
  }

  private final Run run;
  private final IdentityHashMap<Object, Monitor> monitors = new IdentityHashMap<>();

  Monitors(Run run) {
    this.run = run;
  }

  void enter(ManagedThread me, Object object) {
    run.step(me);
    acquire(me, object, 1);
  }

  void exit(ManagedThread me, Object object) {
    Monitor monitor = of(object);
    if (--monitor.holds == 0) {
      release(me, object);
    }
  }

  void await(ManagedThread me, Object object, long nanos) throws InterruptedException {
    Monitor monitor = owned(me, object);
    run.parking.throwIfInterrupted(me);
    int holds = monitor.holds;
    monitor.waiters.add(me);
    release(me, object);
    run.parking.block(
        me,
        new Wait(
            Wait.Kind.NOTIFY,
            object,
            () -> !monitor.waiters.contains(me),
            run.parking.deadline(me, nanos)));
    boolean notified = !monitor.waiters.remove(me);
    run.access(me, monitor.waitSet, true);
    run.step(me);
    acquire(me, object, holds);
    if (!notified) {
      run.parking.throwIfInterrupted(me);
    }
  }

  /** Wakes all waiters, or any one of them: each is tried in some run. */
  void signal(ManagedThread me, Object object, boolean all) {
    Monitor monitor = owned(me, object);
    run.step(me);
    run.access(me, monitor.waitSet, true);
    if (monitor.waiters.isEmpty()) {
      run.trace.note(me, "notifies nobody");
    } else if (all) {
      run.trace.note(me, "notifies every waiter");
      monitor.waiters.clear();
    } else {
      ManagedThread chosen = monitor.waiters.remove(run.choose(me, monitor.waiters.size()));
      run.trace.note(me, "notifies " + chosen.name());
    }
  }

  @Nullable ManagedThread ownerOf(Object object) {
    return of(object).owner;
  }

  private void acquire(ManagedThread me, Object object, int holds) {
    Monitor monitor = of(object);
    if (monitor.owner != me) {
      run.touch(me, monitor.ownership, false);
      run.await(me, new Wait(Wait.Kind.MONITOR, object, () -> monitor.owner == null));
      run.access(me, monitor.ownership, true);
      run.trace.monitor(me, "locks", object);
      monitor.owner = me;
      run.dataRaces.acquire(me, monitor.ownership);
    }
    monitor.holds += holds;
  }

  private void release(ManagedThread me, Object object) {
    Monitor monitor = of(object);
    monitor.owner = null;
    monitor.holds = 0;
    run.dataRaces.release(me, monitor.ownership);
    run.access(me, monitor.ownership, true);
    run.trace.monitor(me, "unlocks", object);
  }

  private Monitor owned(ManagedThread me, Object object) {
    Monitor monitor = of(object);
    if (monitor.owner != me) {
      throw new IllegalMonitorStateException("the current thread does not hold the monitor");
    }
    return monitor;
  }

  private Monitor of(Object object) {
    return monitors.computeIfAbsent(object, key -> new Monitor());
  }
}
