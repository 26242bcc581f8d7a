package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import java.util.OptionalLong;

/** The time that code under test sees. It starts at zero in each run and moves only when told. */
final class VirtualClock {
  /** How far the clock jumps when it makes timeouts fire between two steps. */
  static final long JUMP = Duration.ofHours(1).toNanos();

  /** A wait longer than this never times out, so a wake-up that it misses shows as a hang. */
  static final long LONGEST_TIMEOUT = Duration.ofDays(1).toNanos();

  private long now;
  private boolean wasRead;

  long read() {
    wasRead = true;
    return now;
  }

  /** Until the clock has been read, nobody could tell that it has jumped. */
  boolean wasRead() {
    return wasRead;
  }

  OptionalLong deadlineAfter(long nanos) {
    return nanos > LONGEST_TIMEOUT ? OptionalLong.empty() : OptionalLong.of(now + nanos);
  }

  boolean hasReached(OptionalLong deadline) {
    return deadline.isPresent() && now >= deadline.getAsLong();
  }

  void advanceTo(long time) {
    now = Math.max(now, time);
  }

  void advanceBy(long nanos) {
    now += nanos;
  }
}
