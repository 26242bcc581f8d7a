package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import org.heddle.testbed.explorer.event.Event.Kind;

/** When timed waits end. In a scenario, any of them may at any step. */
class Timeouts {
  /** More timeouts than this fire only when nothing else can happen, so that runs are finite. */
  static final int FEW = 3;

  /** A wait longer than this never times out, so a wake-up that it misses shows as a hang. */
  static final long LONGEST = Duration.ofDays(1).toNanos();

  final Run run;
  private int fired;

  Timeouts(Run run) {
    this.run = run;
  }

  /** The end of a wait that the caller begins now. */
  long deadlineAfter(ManagedThread me, long nanos) {
    return nanos > LONGEST ? VirtualClock.NEVER : run.observe(me, run.clock.now) + nanos;
  }

  /** Is told of each timed wait that a thread asks for, as it begins. */
  void begin(ManagedThread me, Wait wait, long nanos) {}

  void noteReading(ManagedThread me) {}

  /** How far the clock moves on for a loop that has been waiting for it for so long. */
  long stepOfSpin(long waited) {
    return VirtualClock.JUMP;
  }

  /** Called before the waits are looked at for the next step. */
  void prepare() {}

  /** Whether the wait may time out now, whatever else could happen. */
  boolean mayFire(Wait wait) {
    return wait.isTimed() && fired < FEW;
  }

  /**
   * Moves the clock to the end of the wait.
   *
   * @param isEarly whether something else would have happened first, had no thread been slow
   */
  void fire(ManagedThread me, Wait wait, boolean isEarly) {
    fired += run.phase == Run.Phase.RACE ? 1 : 0;
    run.set(me, Kind.TIME_OUT, run.clock.now, wait.deadline);
  }
}
