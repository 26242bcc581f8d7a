package org.heddle.forkjoin;

/**
 * The state that a pool's workers share. Its monitor is the pool's lock.
 *
 * <p>Every change of a worker's state takes that lock: starting, resting, waking, blocking and
 * leaving. Forking, stealing and running do not. They read one field, {@link #demand}.
 */
final class PoolControl {
  /** A pool goes through these in order, and may skip {@code SHUTDOWN}. */
  enum Phase {
    OPEN,
    /** No submission can arrive any more. */
    SHUTDOWN,
    /** No task is started any more. */
    STOPPING,
    TERMINATED
  }

  /** How the number of running workers should change, given work for them. */
  enum Demand {
    MORE,
    ENOUGH,
    FEWER,
    /** The pool is stopping, or has terminated. */
    NONE
  }

  // All four are written under the lock. The last follows from the others.
  private volatile Limits limits;
  private volatile Counts counts = Counts.NONE;
  private volatile Phase phase = Phase.OPEN;
  private volatile Demand demand;

  PoolControl(Limits limits) {
    this.limits = limits;
    demand = demandOf(limits, Counts.NONE, Phase.OPEN);
  }

  Limits limits() {
    return limits;
  }

  Counts counts() {
    return counts;
  }

  Phase phase() {
    return phase;
  }

  Demand demand() {
    return demand;
  }

  boolean hasStopped() {
    return demand == Demand.NONE;
  }

  void setLimits(Limits next) {
    limits = next;
    demand = demandOf(next, counts, phase);
  }

  void setCounts(Counts next) {
    counts = next;
    demand = demandOf(limits, next, phase);
  }

  /** Moves on to the phase, unless the pool is past it. */
  void advanceTo(Phase next) {
    if (phase.compareTo(next) < 0) {
      phase = next;
      demand = demandOf(limits, counts, next);
    }
  }

  private static Demand demandOf(Limits limits, Counts counts, Phase phase) {
    if (phase == Phase.STOPPING || phase == Phase.TERMINATED) {
      return Demand.NONE;
    }
    if (limits.wantAnother(counts)) {
      return Demand.MORE;
    }
    return counts.running() > limits.parallelism() ? Demand.FEWER : Demand.ENOUGH;
  }
}
