package org.heddle.testbed.run;

/** Hears of a gate's work as it happens, on any thread. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Some work has begun: a race, a few claims, or the checks on real threads. */
  default void started(String work) {}

  /** That work has ended. */
  default void ended(String work) {}

  /** An entry has its result. Results come in the order of the entries. */
  default void judged(Result result) {}
}
