package org.heddle.testbed.explorer.runtime;

/** For each thread, how far into its past something is known to reach. */
final class VectorClock {
  private int[] times = new int[4];

  int get(int thread) {
    return thread < times.length ? times[thread] : 0;
  }

  void advance(int thread) {
    makeRoom(thread + 1);
    times[thread]++;
  }

  /** Learns all that the other clock knows. */
  void join(VectorClock other) {
    makeRoom(other.times.length);
    for (int thread = 0; thread < other.times.length; thread++) {
      if (times[thread] < other.times[thread]) {
        times[thread] = other.times[thread];
      }
    }
  }

  private void makeRoom(int threads) {
    if (threads > times.length) {
      int[] more = new int[threads];
      System.arraycopy(times, 0, more, 0, times.length);
      times = more;
    }
  }
}
