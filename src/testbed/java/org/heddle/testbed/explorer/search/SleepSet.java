package org.heddle.testbed.explorer.search;

import org.heddle.testbed.explorer.event.EventLog;
import org.jspecify.annotations.Nullable;

/**
 * Threads that need not be picked, because an earlier run has picked them first and nothing since
 * conflicts with what they then did (Godefroid, Partial-Order Methods for the Verification of
 * Concurrent Systems, 1996). It is an immutable list, and null when empty.
 */
record SleepSet(int thread, Footprint footprint, @Nullable SleepSet rest) {
  /** Those that sleep on after a step of a thread. */
  static @Nullable SleepSet after(
      @Nullable SleepSet set, int thread, EventLog log, int step, boolean realTime) {
    if (set == null) {
      return null;
    }
    SleepSet rest = after(set.rest, thread, log, step, realTime);
    if (set.thread == thread || set.footprint.conflictsWith(log, step, realTime)) {
      return rest;
    }
    @SuppressWarnings("ReferenceEquality") // It only saves making a copy.
    boolean isUnchanged = rest == set.rest;
    return isUnchanged ? set : new SleepSet(set.thread, set.footprint, rest);
  }

  static long threadsOf(@Nullable SleepSet set) {
    long threads = 0;
    for (SleepSet entry = set; entry != null; entry = entry.rest) {
      threads |= 1L << entry.thread;
    }
    return threads;
  }
}
