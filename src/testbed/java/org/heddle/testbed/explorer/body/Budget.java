package org.heddle.testbed.explorer.body;

import java.util.function.LongSupplier;
import org.heddle.testbed.check.Depth;

/** An allowance of runs, or of effort. Either is used up at the same run on every machine. */
record Budget(LongSupplier meter, long limit) {
  /** In the units of {@code Effort}, for the search and for making a failure smaller. */
  private static final long QUICK = 4_500_000;

  /** It comes on top, so that Java's memory model refutes all that sequential consistency does. */
  private static final long STALE_READS = 2_500_000;

  private static final long SHRINKING = 1_500_000;

  /** A budget of runs is for all searches. Once stale reads are seen to matter, they get half. */
  static Budget ofSearch(Runner runner, SearchOptions options) {
    return options.runs() > 0
        ? new Budget(() -> runner.runs * (runner.mayReorder() ? 2 : 1), options.runs())
        : new Budget(() -> runner.effort, scaled(QUICK, options.depth()));
  }

  static Budget ofStaleReads(Runner runner, SearchOptions options) {
    return options.runs() > 0
        ? new Budget(() -> runner.runs, options.runs())
        : new Budget(() -> runner.effort, runner.effort + scaled(STALE_READS, options.depth()));
  }

  static Budget ofShrinking(Runner runner, Depth depth) {
    return new Budget(() -> runner.effort, runner.effort + scaled(SHRINKING, depth));
  }

  boolean isSpent() {
    return meter.getAsLong() >= limit;
  }

  /** A part of what is left. */
  Budget share(double fraction) {
    long spent = meter.getAsLong();
    return new Budget(meter, spent + (long) Math.ceil(fraction * (limit - spent)));
  }

  private static long scaled(long quick, Depth depth) {
    return depth == Depth.QUICK ? quick : quick * Depth.DEEP_FACTOR;
  }
}
