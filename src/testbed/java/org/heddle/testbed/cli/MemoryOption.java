package org.heddle.testbed.cli;

import org.heddle.testbed.check.MemoryModel;
import picocli.CommandLine.Option;

/** The memory model that the explorer assumes. */
final class MemoryOption {
  @Option(
      names = "--memory",
      paramLabel = "java|sc",
      description =
          "The explorer's memory model: Java's, or sequential consistency. Default: java.")
  MemoryModel model = MemoryModel.JAVA;
}
