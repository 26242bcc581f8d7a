package org.heddle.testbed.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.heddle.testing.Threads;

/** Runs processes, and waits for those that are not the test's own children. */
final class Processes {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  /** Runs a command in the folder. All that it prints is in the first part of the output. */
  static Fixtures.Output run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Fixtures.Output(process.waitFor(), text, "");
  }

  static void awaitEnd(List<ProcessHandle> processes) {
    // A dead process that nobody has reaped counts as alive, but has no command any more.
    Threads.await(
        "the processes to end",
        () -> processes.stream().noneMatch(p -> p.isAlive() && p.info().command().isPresent()));
  }
}
