package org.heddle.testbed.explorer.runtime;

/**
 * Meters searches in a unit that is about a microsecond, but is the same on every machine. A search
 * that stops when its effort is spent therefore always stops at the same place.
 */
public final class Effort {
  private static final int PER_THREAD = 50;
  private static final int PER_TURN = 20;
  private static final int PER_STEP = 2;
  private static final int PER_PREPARING_OP = 1;

  private final boolean preparesInRun;
  private boolean sawSharedAccess;
  private long spent;
  private long limit = Long.MAX_VALUE;

  /**
   * A meter with no limit yet.
   *
   * @param preparesInRun whether each state is made and prepared under the scheduler. That is
   *     slower, but gives the same state every time although the code draws random numbers or
   *     starts threads.
   */
  public Effort(boolean preparesInRun) {
    this.preparesInRun = preparesInRun;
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

  public boolean preparesInRun() {
    return preparesInRun;
  }

  void charge(Run run) {
    sawSharedAccess |= run.racedSteps() > 0;
    spent +=
        PER_THREAD * run.threads.size()
            + PER_TURN * run.turnsTaken()
            + PER_STEP * run.allSteps()
            + PER_PREPARING_OP * (long) run.scenario.before().size();
  }
}
