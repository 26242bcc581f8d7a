package org.heddle.testbed.explorer.runtime;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Why a thread cannot go on.
 *
 * @param blocker what it waits for, if that has a name
 * @param isOver whether what it waits for has happened
 * @param deadline when it gives up, on the virtual clock
 */
record Wait(Kind kind, @Nullable Object blocker, BooleanSupplier isOver, OptionalLong deadline) {
  Wait(Kind kind, @Nullable Object blocker, BooleanSupplier isOver) {
    this(kind, blocker, isOver, OptionalLong.empty());
  }

  enum Kind {
    PARK("is parked"),
    MONITOR("waits for the monitor"),
    NOTIFY("waits to be notified"),
    JOIN("waits for the end"),
    SLEEP("sleeps"),
    SPIN("spins"),
    /** A wait of the scenario's own making: for the race to begin, or for the others to end. */
    GATE("has finished");

    final String verb;

    Kind(String verb) {
      this.verb = verb;
    }

    boolean endsOnInterrupt() {
      return this == PARK || this == NOTIFY || this == JOIN || this == SLEEP;
    }

    boolean mayEndSpuriously() {
      return this == PARK || this == NOTIFY;
    }
  }
}
