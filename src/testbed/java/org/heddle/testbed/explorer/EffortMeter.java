package org.heddle.testbed.explorer;

import org.heddle.testbed.explorer.runtime.Coverage;
import org.heddle.testbed.explorer.runtime.Run;

/**
 * Meters searches in a unit that is about a microsecond, but is the same on every machine. A search
 * that stops when its effort is spent therefore always stops at the same place.
 */
public final class EffortMeter {
  private static final int PER_RUN = 10;
  private static final int PER_TURN = 4;
  private static final int EVENTS_PER_UNIT = 4;
  private static final int HOOKS_PER_UNIT = 20;

  private final boolean letsThreadsIdle;
  private boolean sawSharedAccess;
  private long spent;
  private long limit = Long.MAX_VALUE;

  /**
   * A meter with no limit yet.
   *
   * @param letsThreadsIdle whether the threads that a class starts may be left waiting at the end
   */
  public EffortMeter(boolean letsThreadsIdle) {
    this.letsThreadsIdle = letsThreadsIdle;
  }

  public long spent() {
    return spent;
  }

  /** Lets searches go on for so much more. */
  public void allow(long more) {
    limit = spent + Math.min(more, Long.MAX_VALUE - spent);
  }

  /** Whether any search so far has seen a step in its race. */
  public boolean sawSharedAccess() {
    return sawSharedAccess;
  }

  boolean isSpent() {
    return spent >= limit;
  }

  boolean letsThreadsIdle() {
    return letsThreadsIdle;
  }

  void charge(Run run, Coverage coverage) {
    sawSharedAccess |= coverage.sawAccess();
    spent += costOf(run);
  }

  public static long costOf(Run run) {
    return PER_RUN
        + PER_TURN * (long) run.turns()
        + run.log().size() / EVENTS_PER_UNIT
        + run.unloggedHooks() / HOOKS_PER_UNIT;
  }
}
