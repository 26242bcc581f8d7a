package org.heddle.executor;

/** How many workers a pool may have, and for how long. Only a valid combination can be made. */
record Sizing(int core, int maximum, long keepAliveNanos, boolean coreTimesOut) {
  Sizing {
    if (core < 0) {
      throw new IllegalArgumentException("The core size is negative: " + core);
    }
    if (maximum < 1) {
      throw new IllegalArgumentException("The maximum size is not positive: " + maximum);
    }
    if (maximum < core) {
      throw new IllegalArgumentException(
          "The core size " + core + " is above the maximum size " + maximum);
    }
    if (keepAliveNanos < 0) {
      throw new IllegalArgumentException("The keep-alive is negative: " + keepAliveNanos + " ns");
    }
    if (coreTimesOut && keepAliveNanos == 0) {
      throw new IllegalArgumentException("Core threads cannot time out with a keep-alive of zero");
    }
  }

  /** How many workers a queued task is entitled to. */
  int coreOrOne() {
    return Math.max(core, 1);
  }

  Sizing withCore(int size) {
    return new Sizing(size, maximum, keepAliveNanos, coreTimesOut);
  }

  Sizing withMaximum(int size) {
    return new Sizing(core, size, keepAliveNanos, coreTimesOut);
  }

  Sizing withKeepAlive(long nanos) {
    return new Sizing(core, maximum, nanos, coreTimesOut);
  }

  Sizing withCoreTimeOut(boolean allowed) {
    return new Sizing(core, maximum, keepAliveNanos, allowed);
  }
}
