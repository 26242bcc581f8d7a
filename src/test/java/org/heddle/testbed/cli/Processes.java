package org.heddle.testbed.cli;

import java.util.List;
import org.heddle.testing.Threads;

/** Waits for processes that are not the test's own children. */
final class Processes {
  private Processes() {}

  static void awaitEnd(List<ProcessHandle> processes) {
    // A dead process that nobody has reaped counts as alive, but has no command any more.
    Threads.await(
        "the processes to end",
        () -> processes.stream().noneMatch(p -> p.isAlive() && p.info().command().isPresent()));
  }
}
