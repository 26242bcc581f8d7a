package org.heddle.testbed.run;

/** Hears of a gate's work as it happens, on any thread. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** Some work has begun: an entry, or a batch of checks on real threads. */
  default void started(String work) {}

  /** That work has ended. */
  default void ended(String work) {}

  /** An entry has its result. Results come as they are known, on the thread that runs the gate. */
  default void judged(Result result) {}
}
