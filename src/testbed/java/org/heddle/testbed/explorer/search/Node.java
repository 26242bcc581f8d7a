package org.heddle.testbed.explorer.search;

import org.heddle.testbed.explorer.runtime.Strategy.Options;
import org.jspecify.annotations.Nullable;

/** The point before one step of the current run, and what has been and is to be tried there. */
final class Node {
  long ready;
  long wakeable;
  long spurious;
  int running;
  int fingerprint;

  /** How many preemptions were left on getting here. */
  int preemptions;

  /** The thread that takes the step in this run. */
  int thread;

  long tried;

  /** The threads that some race has asked for. */
  long backtrack;

  /** Those that slept on getting here, and those that have been tried. */
  @Nullable SleepSet sleepSet;

  /** The threads that have been preempted, and whose turn commutes with all that has come since. */
  @Nullable SleepSet suspended;

  /** The index of the node at which the thread got its turn. */
  int turnStart;

  /** What the thread has done from here in the runs so far, once that is needed. */
  @Nullable Footprint footprint;

  /** Whether some run has found the step to be in the middle rounds of a spin. */
  boolean isRepeated;

  void reset(Options options, int preemptionsLeft, @Nullable SleepSet asleep) {
    ready = options.ready.lowBits();
    wakeable = options.wakeable.lowBits();
    spurious = options.spurious.lowBits();
    running = options.running;
    fingerprint = options.fingerprint;
    preemptions = preemptionsLeft;
    sleepSet = asleep;
    tried = 0;
    backtrack = 0;
    footprint = null;
    isRepeated = false;
  }

  boolean matches(Options options) {
    return ready == options.ready.lowBits()
        && wakeable == options.wakeable.lowBits()
        && spurious == options.spurious.lowBits()
        && running == options.running
        && fingerprint == options.fingerprint;
  }

  /** The threads that could take the step, whatever it costs. */
  long enabled() {
    return ready | wakeable | spurious;
  }

  /** Those of them that cost no preemption. */
  long free() {
    return running >= 0 ? 1L << running : ready | wakeable | (suspended == null ? 0 : spurious);
  }

  long affordable() {
    return preemptions > 0 ? enabled() : free();
  }

  /** Whether this run's thread costs a preemption. */
  boolean preempts() {
    return (free() & (1L << thread)) == 0;
  }

  /** Whether a spurious wake-up of this run's thread is paid for already. */
  boolean hasPaid() {
    return (suspended != null && running < 0) || preempts();
  }

  Footprint footprint() {
    if (footprint == null) {
      footprint = new Footprint();
    }
    return footprint;
  }
}
