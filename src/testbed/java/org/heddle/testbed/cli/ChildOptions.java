package org.heddle.testbed.cli;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.run.Settings;
import picocli.CommandLine.Option;

/** The options of every command that runs checks in child JVMs. */
final class ChildOptions {
  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Child JVMs at once. Default: one for each processor.")
  private int jobs = Settings.defaultJobs();

  @Option(
      names = "--jvm-arg",
      paramLabel = "ARG",
      description = "An option for each child JVM. May be repeated.")
  private List<String> jvmArguments = new ArrayList<>();

  int jobs() {
    return atLeastOne("--jobs", jobs);
  }

  List<String> jvmArguments() {
    return jvmArguments;
  }

  static int atLeastOne(String option, int value) {
    if (value < 1) {
      throw new BadInputException(option + " must be at least 1");
    }
    return value;
  }
}
