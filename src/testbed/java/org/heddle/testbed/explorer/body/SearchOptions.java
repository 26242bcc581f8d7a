package org.heddle.testbed.explorer.body;

import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.search.DepthFirstSearch;

/**
 * How a test is searched.
 *
 * @param preemptions the bound that must be covered, {@link #ANY}, or {@link #UNSET}
 * @param runs the budget, or 0 for the depth's, which counts steps
 * @param longWaitMillis the shortest wait that ends only when nothing else can run
 * @param raceFree whether a data race is a failure
 * @param replay a token, or empty
 */
public record SearchOptions(
    Mode mode,
    int preemptions,
    long runs,
    long seed,
    Depth depth,
    long longWaitMillis,
    MemoryModel memory,
    boolean raceFree,
    String replay) {
  public static final int UNSET = -1;
  public static final int ANY = DepthFirstSearch.ANY;
  public static final long LONG_WAIT_MILLIS = 1000;

  /** Which searches are made. */
  public enum Mode {
    AUTO,
    EXHAUSTIVE,
    RANDOM
  }

  /** Throws a {@link BadInputException} for a value that means nothing, or for no real token. */
  public SearchOptions {
    if (preemptions < UNSET) {
      throw new BadInputException("the number of preemptions must be at least 0");
    }
    if (runs < 0) {
      throw new BadInputException("the number of runs must be at least 1");
    }
    if (longWaitMillis < 0) {
      throw new BadInputException("the length of a long wait must be at least 0");
    }
    if (!replay.isEmpty()) {
      ReplayToken unused = ReplayToken.parse(replay);
    }
  }
}
