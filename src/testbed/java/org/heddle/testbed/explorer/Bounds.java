package org.heddle.testbed.explorer;

/** The most preemptions and the most stale reads in a run. */
public record Bounds(int preemptions, int staleReads) {
  /** For sequentially consistent runs. */
  public static Bounds of(int preemptions) {
    return new Bounds(preemptions, 0);
  }

  Bounds withPreemptions(int other) {
    return new Bounds(other, staleReads);
  }
}
