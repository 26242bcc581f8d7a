package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import org.heddle.testbed.explorer.event.Event.Kind;

/** The time that code under test sees. It starts the same in each run and moves only when told. */
final class VirtualClock {
  /** The deadline, or the timeout, of a wait that has none. */
  static final long NEVER = Long.MAX_VALUE;

  /** How far the clock jumps when it makes timeouts fire between two steps. */
  static final long JUMP = Duration.ofHours(1).toNanos();

  /** Where a test's clock starts, since code takes 0 for "long ago": 1 January 2025, in UTC. */
  private static final long START_OF_TEST = Duration.ofDays(20_089).toNanos();

  /** The time since the start. */
  final Cell now;

  private final Run run;

  VirtualClock(Run run) {
    this.run = run;
    now = run.global(Cell.CLOCK);
  }

  /** Once in a run the clock may have jumped, so that a timeout fires at any step. */
  long read(ManagedThread me) {
    if (me.initializers > 0) {
      return start() + now.value;
    }
    run.step(me);
    if (run.program.clockJumps()) {
      mayJump(me);
    }
    run.record(me, Kind.READ_CLOCK, now);
    run.timeouts.noteReading(me);
    return start() + now.value;
  }

  void advance(ManagedThread me, long nanos) {
    run.step(me);
    run.set(me, Kind.MOVE_CLOCK, now, now.value + nanos);
  }

  long start() {
    return run.isTest ? START_OF_TEST : 0;
  }

  private void mayJump(ManagedThread me) {
    Cell wasRead = run.global(Cell.CLOCK_WAS_READ);
    if (run.observe(me, wasRead) == 0) {
      run.set(me, Kind.AFFECT, wasRead, 1); // Until now, nobody could have told that it had jumped.
      return;
    }
    Cell hasJumped = run.global(Cell.CLOCK_HAS_JUMPED);
    if (run.observe(me, hasJumped) == 0 && run.choose(2, Strategy.ChoiceKind.ORDINARY) == 1) {
      run.set(me, Kind.AFFECT, hasJumped, 1);
      run.set(me, Kind.MOVE_CLOCK, now, now.value + JUMP);
    }
  }
}
