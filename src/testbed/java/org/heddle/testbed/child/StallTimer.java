package org.heddle.testbed.child;

import java.time.Duration;

/** Tells when a child's progress has stood still for the time limit. Times are in nanoseconds. */
final class StallTimer {
  private final Duration limit;
  private long progress;
  private long since;

  StallTimer(Duration limit, long start) {
    this.limit = limit;
    since = start;
  }

  /** Takes a number that is 0 at first and changes with each step forward. */
  boolean isTooLong(long progressNow, long now) {
    if (progressNow != progress) {
      progress = progressNow;
      since = now;
    }
    return now - since >= limit.toNanos();
  }
}
