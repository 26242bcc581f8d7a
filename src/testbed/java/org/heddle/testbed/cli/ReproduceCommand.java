package org.heddle.testbed.cli;

import java.util.List;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description =
        "Shows one race, lesson or non-claim: its story, the fault, and how it goes wrong.")
final class ReproduceCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "The name, as list shows it.")
  private String name = "";

  ReproduceCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    Entry entry = new Selection(catalogue()).toReproduce(name);
    try (ProgressDisplay display = new ProgressDisplay(out(), err(), 1, ResultText::full)) {
      List<Result> results = new Gate(Settings.of(Depth.QUICK), display).run(List.of(entry));
      return ExitCode.of(results);
    }
  }
}
