package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Parking, sleeping, joining, interrupts and the clock, as steps of a run. */
final class Parking {
  /** The timeout of a wait that has none. */
  static final long UNTIMED = Long.MAX_VALUE;

  private final Run run;
  private boolean clockJumped;

  Parking(Run run) {
    this.run = run;
  }

  void park(ManagedThread me, @Nullable Object blocker, long nanos) {
    run.step(me);
    Error fault = me.parkFault;
    if (fault != null) {
      me.parkFault = null;
      run.trace.note(me, "park throws " + fault.getClass().getSimpleName());
      throw fault;
    }
    if (nanos <= 0) {
      return;
    }
    if (me.permit || me.interrupted) {
      run.trace.note(me, "park returns at once: " + (me.permit ? "has a permit" : "interrupted"));
    }
    run.touch(me, me.permitLocation, false);
    block(me, new Wait(Wait.Kind.PARK, blocker, () -> me.permit, deadline(me, nanos)));
    run.access(me, me.permitLocation, me.permit);
    me.permit = false;
  }

  void unpark(ManagedThread me, @Nullable Thread thread) {
    ManagedThread target = run.find(thread);
    run.step(me);
    if (target != null) {
      run.trace.note(me, "unparks " + target.name());
      run.touch(me, target.permitLocation, true);
      run.access(me, target.permitLocation, !target.permit);
      target.permit = true;
    }
  }

  void sleep(ManagedThread me, long nanos) throws InterruptedException {
    throwIfInterrupted(me);
    block(me, new Wait(Wait.Kind.SLEEP, null, () -> false, deadline(me, nanos)));
    throwIfInterrupted(me);
  }

  void join(ManagedThread me, ManagedThread target, long nanos) throws InterruptedException {
    run.step(me);
    run.touch(me, target.endLocation, false);
    block(me, new Wait(Wait.Kind.JOIN, target.thread, () -> target.finished, deadline(me, nanos)));
    run.touch(me, target.endLocation, false);
    run.dataRaces.acquire(me, target.endLocation);
    if (!target.finished) {
      throwIfInterrupted(me);
    }
  }

  boolean isAlive(ManagedThread me, ManagedThread target) {
    run.step(me);
    run.access(me, target.endLocation, false);
    run.dataRaces.acquire(me, target.endLocation);
    return !target.finished;
  }

  void interrupt(ManagedThread me, ManagedThread target) {
    run.step(me);
    run.trace.note(me, target == me ? "sets its interrupt flag" : "interrupts " + target.name());
    run.access(me, target.interruptLocation, true);
    run.dataRaces.release(me, target.interruptLocation);
    target.receiveInterrupt();
  }

  /** Reads a thread's flag. An interrupt that may come at any step makes a difference only here. */
  boolean isInterrupted(ManagedThread me, ManagedThread target, boolean clear) {
    run.step(me);
    boolean arrives = target.awaitsItsInterrupt() && run.choose(me, 2) == 1;
    if (arrives) {
      target.receiveInterrupt();
    }
    boolean flag = target.interrupted;
    if (flag) {
      run.dataRaces.acquire(me, target.interruptLocation);
      String whose = target == me ? "its" : target.name() + "'s";
      String what = (clear ? "takes " : "sees ") + whose + " interrupt";
      run.trace.note(me, arrives ? what + ", which has just come" : what);
    }
    run.access(me, target.interruptLocation, arrives || (flag && clear));
    target.interrupted = flag && !clear;
    return flag;
  }

  void throwIfInterrupted(ManagedThread me) throws InterruptedException {
    if (isInterrupted(me, me, true)) {
      throw new InterruptedException();
    }
  }

  /** Reads the clock. Once in a run it may have jumped, so that a timeout fires at any step. */
  long nanoTime(ManagedThread me) {
    run.step(me);
    boolean mayJump = run.scenario.clockJumps() && !clockJumped;
    boolean isFirstRead = !run.clock.wasRead();
    boolean jumps = mayJump && !isFirstRead && run.choose(me, 2) == 1;
    if (jumps) {
      clockJumped = true;
      run.clock.advanceBy(VirtualClock.JUMP);
      run.trace.note(me, "reads the clock: an hour has passed");
    }
    // Whether a later reader may see a jump depends on this read, so it counts as a write.
    run.touch(me, Location.CLOCK, mayJump);
    run.access(me, Location.CLOCK, jumps);
    return run.clock.read();
  }

  void advanceClock(ManagedThread me, Duration time) {
    run.step(me);
    run.trace.note(me, "moves the clock by " + time.toMillis() + " ms");
    run.access(me, Location.CLOCK, true);
    run.clock.advanceBy(time.toNanos());
  }

  /** The end of a timed wait that the caller begins now. */
  OptionalLong deadline(ManagedThread me, long nanos) {
    OptionalLong deadline = run.clock.deadlineAfter(nanos);
    if (deadline.isPresent()) {
      run.touch(me, Location.CLOCK, false);
    }
    return deadline;
  }

  /** Begins a wait that an interrupt ends. */
  void block(ManagedThread me, Wait wait) {
    run.touch(me, me.interruptLocation, false);
    run.await(me, wait);
  }
}
