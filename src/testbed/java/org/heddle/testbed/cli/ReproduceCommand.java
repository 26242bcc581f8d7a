package org.heddle.testbed.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Lesson;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.report.RunRecord;
import org.heddle.testbed.report.Shard;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "reproduce",
    description =
        "Shows one race, lesson or non-claim: its story, the fault, and how it goes wrong.")
final class ReproduceCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", description = "The name, as list shows it.")
  private String name = "";

  @Mixin private OutOption output = new OutOption();

  /** Gives enough of the catalogue to look a name up in. */
  private final Function<String, Catalogue> around;

  ReproduceCommand(Supplier<Catalogue> catalogue, Function<String, Catalogue> around) {
    super(catalogue);
    this.around = around;
  }

  @Override
  public Integer call() {
    Entry entry = new Selection(around.apply(name)).toReproduce(name);
    output.prepare(entry.name());
    // A lesson is the same every time. What it does on real threads is for check to show.
    boolean isSearched = entry instanceof Lesson && entry.engines().contains(Engine.EXPLORER);
    Settings settings =
        Settings.of(Depth.QUICK, isSearched ? Set.of(Engine.EXPLORER) : Set.of(Engine.values()));
    RunRecord run;
    try (ProgressDisplay display = new ProgressDisplay(out(), err(), 1, ResultText::full)) {
      Gate gate = new Gate(settings, display);
      List<Result> results = gate.run(List.of(entry));
      run =
          RunRecord.of(
              "reproduce " + entry.name(),
              settings,
              Shard.WHOLE.toString(),
              gate.jvmFlags(),
              Map.of(),
              results);
    }
    output.write(entry.name(), run, err());
    return ExitCode.ofOutcomes(List.of(run.results().get(0).outcome()));
  }
}
