package org.heddle.testbed.explorer.search;

import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.Strategy;

/** Makes the choices of one run after another. */
public interface SearchStrategy extends Strategy {
  /** Begins the next run, or repeats the last one if {@link #advance} has not been called since. */
  void begin(Run run);

  /** Learns from the run that has ended, and prepares the next. Returns false if there is none. */
  boolean advance(Run run);

  /** Whether the same choices have given another run than before. The search is then void. */
  default boolean hasDiverged() {
    return false;
  }
}
