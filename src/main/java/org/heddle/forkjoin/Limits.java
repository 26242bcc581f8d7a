package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.TimeUnit;

/** How many workers a pool may have, and for how long. See the constructor of the pool. */
record Limits(
    int parallelism, int coreSize, int maximumSize, int minimumRunnable, long keepAliveNanos) {
  static final int MAX_WORKERS = 32_767;
  static final long DEFAULT_KEEP_ALIVE_SECONDS = 60;

  /** Limits from a user's arguments. */
  static Limits checked(
      int parallelism,
      int coreSize,
      int maximumSize,
      int minimumRunnable,
      long keepAlive,
      TimeUnit unit) {
    checkParallelism(parallelism);
    if (maximumSize < parallelism) {
      throw new IllegalArgumentException(
          "maximumPoolSize " + maximumSize + " is less than the parallelism, " + parallelism);
    }
    if (keepAlive <= 0) {
      throw new IllegalArgumentException("keepAliveTime must be positive, not " + keepAlive);
    }
    long nanos = requireNonNull(unit, "unit").toNanos(keepAlive);
    return new Limits(
        parallelism, coreSize, Math.min(maximumSize, MAX_WORKERS), minimumRunnable, nanos);
  }

  Limits withParallelism(int target) {
    checkParallelism(target);
    return new Limits(
        target, coreSize, Math.max(maximumSize, target), minimumRunnable, keepAliveNanos);
  }

  /** Whether a new task should wake a worker, or start one. */
  boolean wantAnother(Counts counts) {
    return counts.running() < parallelism
        && (counts.idle() > 0 || counts.total() < ceiling(counts));
  }

  /** Whether too few workers are unblocked, and no spare may be started. */
  boolean areSaturatedBy(Counts counts) {
    return counts.total() >= maximumSize
        && counts.running() + counts.idle() < Math.min(minimumRunnable, parallelism);
  }

  /** Spares that progress needs go up to the maximum. Those that only add speed stop sooner. */
  private int ceiling(Counts counts) {
    if (counts.running() < minimumRunnable) {
      return maximumSize;
    }
    int forSpeed = minimumRunnable > 0 ? 2 * parallelism : parallelism;
    return Math.min(maximumSize, Math.max(coreSize, forSpeed));
  }

  private static void checkParallelism(int parallelism) {
    if (parallelism < 1 || parallelism > MAX_WORKERS) {
      throw new IllegalArgumentException(
          "parallelism must be from 1 to " + MAX_WORKERS + ", not " + parallelism);
    }
  }
}
