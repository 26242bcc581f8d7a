package org.heddle.testbed.explorer.runtime;

import java.util.function.BooleanSupplier;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/** Parking, sleeping and interrupts, as steps of a run. */
final class Parking {
  private static final long BLOCKER = Layout.offsetOf(Thread.class, "parkBlocker");

  private static final long NANOS_PER_MILLI = 1_000_000;

  private final Run run;

  Parking(Run run) {
    this.run = run;
  }

  /** A time that is absolute is in milliseconds, any other in nanoseconds, and 0 for ever. */
  void park(ManagedThread me, boolean absolute, long time) {
    run.step(me);
    Error fault = me.parkFault;
    if (fault != null) {
      me.parkFault = null;
      run.record(me, Kind.PARK_RETURNS, null).subject = fault;
      throw fault;
    }
    long nanos = time == 0 ? VirtualClock.NEVER : time;
    if (absolute) {
      long now = run.clock.start() + run.observe(me, run.clock.now);
      nanos = nanosOf(Math.max(0, time - now / NANOS_PER_MILLI), 0);
    }
    Cell permit = run.heap.state(me.thread, Cell.PERMIT);
    if (run.observe(me, permit) != 0 || flagOf(me.thread).value != 0) {
      run.record(me, Kind.PARK_RETURNS, null).subject =
          permit.value != 0 ? "has a permit" : "interrupted";
    }
    if (nanos > 0) {
      Object blocker = RawMemory.getReference(me.thread, BLOCKER);
      block(me, Blockage.Kind.PARK, blocker, nanos, () -> permit.value != 0);
    }
    if (run.observe(me, permit) != 0) {
      run.set(me, Kind.AFFECT, permit, 0).mode = Mode.ACQUIRE;
    }
  }

  void unpark(ManagedThread me, Object thread) {
    run.step(me);
    if (run.lifecycle.hasStarted(me, thread)) {
      run.set(me, Kind.UNPARK, run.heap.state(thread, Cell.PERMIT), 1).mode = Mode.RELEASE;
    }
  }

  void sleep(ManagedThread me, long nanos) throws InterruptedException {
    throwIfInterrupted(me);
    block(me, Blockage.Kind.SLEEP, null, nanos, () -> false);
    throwIfInterrupted(me);
  }

  void interrupt(ManagedThread me, Thread thread) {
    run.step(me);
    ManagedThread target = run.find(thread);
    if (target != null) {
      target.interruptSent = true;
    }
    run.set(me, Kind.INTERRUPT, flagOf(thread), 1).mode = Mode.RELEASE;
  }

  /** Delivers the one interrupt that an interruptible thread may get at any step. */
  void receiveInterrupt(ManagedThread me, ManagedThread target) {
    target.interruptSent = true;
    run.set(me, Kind.RECEIVE_INTERRUPT, flagOf(target.thread), 1);
  }

  /** Reads a thread's flag. An interrupt that may come at any step makes a difference only here. */
  boolean isInterrupted(ManagedThread me, Thread thread, boolean clear) {
    run.step(me);
    ManagedThread target = run.find(thread);
    if (target != null
        && target.awaitsItsInterrupt()
        && run.choose(2, Strategy.ChoiceKind.ORDINARY) == 1) {
      receiveInterrupt(me, target);
    }
    Cell flag = flagOf(thread);
    if (flag.value == 0) {
      return run.observe(me, flag) != 0;
    }
    run.set(me, clear ? Kind.TAKE_INTERRUPT : Kind.SEE_INTERRUPT, flag, clear ? 0 : 1).mode =
        Mode.ACQUIRE;
    return true;
  }

  boolean wasSentInterrupt(ManagedThread me) {
    run.step(me);
    long unused = run.observe(me, flagOf(me.thread));
    return me.interruptSent;
  }

  void throwIfInterrupted(ManagedThread me) throws InterruptedException {
    if (isInterrupted(me, me.thread, true)) {
      throw new InterruptedException();
    }
  }

  /** Begins a wait that an interrupt ends. */
  void block(
      ManagedThread me,
      Blockage.Kind kind,
      @Nullable Object blocker,
      long nanos,
      BooleanSupplier isOver) {
    Wait wait = new Wait(kind, blocker, run.timeouts.deadlineAfter(me, nanos), isOver);
    if (wait.isTimed()) {
      run.timeouts.begin(me, wait, nanos);
    }
    wait.mayEndSpuriously = kind.mayEndSpuriously() && !run.trusts(me);
    wait.interrupt = flagOf(me.thread);
    long unused = run.observe(me, wait.interrupt);
    run.await(me, wait);
  }

  /** A timeout as {@code Thread} and {@code Object} take it. */
  static long nanosOf(long millis, int nanos) {
    if (millis < 0 || nanos < 0 || nanos > 999_999) {
      throw new IllegalArgumentException("timeout out of range");
    }
    return millis >= Long.MAX_VALUE / NANOS_PER_MILLI
        ? VirtualClock.NEVER
        : millis * NANOS_PER_MILLI + nanos;
  }

  /** The same, where 0 means for ever. */
  static long timeoutOf(long millis, int nanos) {
    long timeout = nanosOf(millis, nanos);
    return timeout == 0 ? VirtualClock.NEVER : timeout;
  }

  Cell flagOf(Thread thread) {
    return run.heap.state(thread, Cell.INTERRUPT);
  }
}
