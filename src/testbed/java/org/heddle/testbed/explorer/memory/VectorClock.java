package org.heddle.testbed.explorer.memory;

import java.util.Arrays;
import org.heddle.testbed.explorer.event.Event;

/** For each thread, the latest of its events that comes before something. It is immutable. */
final class VectorClock {
  static final VectorClock ZERO = new VectorClock(new int[0]);

  /** One more than each event's index, so that 0 stands for none. */
  private final int[] times;

  private VectorClock(int[] times) {
    this.times = times;
  }

  boolean covers(Event event) {
    return event.thread < times.length && times[event.thread] > event.index;
  }

  /** Whether it covers a later event of the same thread too. */
  boolean passes(Event event) {
    return event.thread < times.length && times[event.thread] > event.index + 1;
  }

  VectorClock with(Event event) {
    int[] later = Arrays.copyOf(times, Math.max(times.length, event.thread + 1));
    later[event.thread] = event.index + 1;
    return new VectorClock(later);
  }

  VectorClock join(VectorClock other) {
    if (includes(other)) {
      return this;
    }
    if (other.includes(this)) {
      return other;
    }
    int[] both = Arrays.copyOf(times, Math.max(times.length, other.times.length));
    for (int thread = 0; thread < other.times.length; thread++) {
      both[thread] = Math.max(both[thread], other.times[thread]);
    }
    return new VectorClock(both);
  }

  private boolean includes(VectorClock other) {
    if (other.times.length > times.length) {
      return false;
    }
    for (int thread = 0; thread < other.times.length; thread++) {
      if (other.times[thread] > times[thread]) {
        return false;
      }
    }
    return true;
  }
}
