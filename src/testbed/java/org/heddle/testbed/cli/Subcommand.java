package org.heddle.testbed.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: the catalogue, and somewhere to write. It returns its exit code. */
abstract class Subcommand implements Callable<Integer> {
  static final String PATTERN_HELP =
      "A class name, a full name or a glob, in any letter case. Default: everything.";

  private final Supplier<Catalogue> catalogue;

  @Spec private CommandSpec spec = CommandSpec.create();

  Subcommand(Supplier<Catalogue> catalogue) {
    this.catalogue = catalogue;
  }

  final Catalogue catalogue() {
    return catalogue.get();
  }

  /** For results. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** For progress and timings. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
