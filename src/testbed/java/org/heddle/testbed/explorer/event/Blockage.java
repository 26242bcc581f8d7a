package org.heddle.testbed.explorer.event;

import org.jspecify.annotations.Nullable;

/**
 * Why a thread cannot go on.
 *
 * @param blocker what it waits for, if that has a name
 */
public record Blockage(Kind kind, @Nullable Object blocker) {
  /** The ways to wait. */
  public enum Kind {
    PARK,
    MONITOR,
    NOTIFY,
    JOIN,
    SLEEP,
    /** Another round of its loop would leave everything as it is. */
    SPIN,
    /** It has repeated a round very many times, but counts them, and so may yet get out alone. */
    COUNTED_SPIN,
    /** It waits for the race to begin. */
    GATE;

    public boolean endsOnInterrupt() {
      return this == PARK || this == NOTIFY || this == JOIN || this == SLEEP;
    }

    public boolean mayEndSpuriously() {
      return this == PARK || this == NOTIFY;
    }

    public boolean spins() {
      return this == SPIN || this == COUNTED_SPIN;
    }
  }
}
