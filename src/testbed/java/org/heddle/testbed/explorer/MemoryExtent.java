package org.heddle.testbed.explorer;

import static org.heddle.testbed.check.Verdict.count;

import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.jspecify.annotations.Nullable;

/** What the searches of one check have found out about memory, in words for its verdict. */
public final class MemoryExtent {
  /** The bound on stale reads when no higher one would search more. */
  public static final int ANY = Integer.MAX_VALUE;

  private boolean hasLookedForRaces;
  private @Nullable String race;

  /** A bound on stale reads. */
  public static String upTo(int staleReads) {
    return staleReads == ANY
        ? "with any number of stale reads"
        : "with up to " + count(staleReads, "stale read");
  }

  /** Takes in one search, and the data race that it has noted. */
  public void add(boolean lookedForRaces, @Nullable String noted) {
    hasLookedForRaces |= lookedForRaces;
    race = race == null ? noted : race;
  }

  public boolean knowsRace() {
    return race != null;
  }

  /**
   * The words.
   *
   * @param staleReads how far those have been searched
   */
  public String text(String staleReads) {
    String model =
        MemoryRules.current().model() == MemoryModel.SC
            ? "sequentially consistent memory"
            : "Java's memory model, " + staleReads;
    return model
        + (race != null
            ? "; note, a data race: " + race
            : hasLookedForRaces ? ", no data race" : "");
  }
}
