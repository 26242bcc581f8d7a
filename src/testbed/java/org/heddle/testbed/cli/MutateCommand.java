package org.heddle.testbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.mutate.KnownSurvivors;
import org.heddle.testbed.mutate.Mutant;
import org.heddle.testbed.mutate.MutantResult;
import org.heddle.testbed.mutate.Mutants;
import org.heddle.testbed.mutate.Mutation;
import org.heddle.testbed.mutate.MutationScore;
import org.heddle.testbed.report.Json;
import org.heddle.testbed.report.ResultFolder;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mutate",
    description = "Puts concurrency faults into the library, and counts how many the claims catch.",
    sortOptions = false)
final class MutateCommand extends Subcommand {
  private static final int WORD_WIDTH = 13;

  @Parameters(
      paramLabel = "PATTERN",
      description = "The claims that are run, and so the classes that are mutated. Default: all.")
  private List<String> patterns = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Draw so many mutants, one of each package in turn. Default: all.")
  private int sample = Integer.MAX_VALUE;

  @Option(names = "--seed", paramLabel = "S", description = "For the draw. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--mutant",
      paramLabel = "NAME",
      split = ",",
      description = "Only the mutants with these names.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--ordering", description = "Only the mutants that weaken memory ordering.")
  private boolean onlyOrdering;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where mutation.json and the survivors' patches go. Default: target/heddle-results.")
  private Path folder = ResultFolder.DEFAULT.folder();

  @Mixin private ChildOptions children = new ChildOptions();

  MutateCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    ChildOptions.atLeastOne("--sample", sample);
    Settings settings =
        new Settings(
            Depth.QUICK,
            MemoryModel.JAVA,
            Set.of(Engine.values()),
            null,
            children.jobs(),
            Settings.defaultTimeLimit(Depth.QUICK),
            children.jvmArguments(),
            List.of());
    Selection selection = new Selection(catalogue());
    List<Claim> claims = claims(selection.matching(patterns));
    List<Claim> others = new ArrayList<>(claims(selection.matching(List.of())));
    others.removeIf(other -> claims.stream().anyMatch(claim -> claim.name().equals(other.name())));
    List<Mutant> candidates = candidates();
    ResultFolder survivors = new ResultFolder(folder.resolve("survivors"));
    survivors.prepare("");
    KnownSurvivors known = KnownSurvivors.load();
    List<MutantResult> results;
    try (ProgressDisplay display = new ProgressDisplay(out(), err(), 0, ResultText::brief)) {
      results =
          new Mutation(
                  claims,
                  others,
                  settings,
                  display,
                  result -> {
                    Path patch =
                        result.status() == MutantResult.Status.KILLED
                            ? null
                            : survivors.writeFile(
                                result.mutant().name() + ".patch", result.mutant().patch());
                    display.print(json ? "" : describe(result, patch, known));
                  })
              .run(candidates, sample, seed);
    } catch (Mutation.UnsoundBaselineException e) {
      err().println("heddle: inconclusive, because " + e.getMessage());
      return ExitCode.INCONCLUSIVE;
    }
    if (results.isEmpty()) {
      throw new BadInputException(
          "nothing would run: no mutant that compiles belongs to what is selected");
    }
    MutationScore score = MutationScore.of(seed, results, known);
    err()
        .println(
            "heddle: wrote "
                + new ResultFolder(folder).writeFile("mutation.json", Json.of(score) + "\n"));
    out().println(json ? Json.of(score) : "\n" + String.join("\n", score.summary()));
    return ExitCode.AS_EXPECTED;
  }

  private static List<Claim> claims(List<Entry> entries) {
    List<Claim> claims =
        entries.stream()
            .filter(entry -> entry.kind() == Entry.Kind.CLAIM)
            .map(Claim.class::cast)
            .toList();
    if (claims.isEmpty()) {
      throw new BadInputException("nothing would run: no claim is among what is selected");
    }
    return claims;
  }

  private List<Mutant> candidates() {
    List<Mutant> all = Mutants.ofTheLibrary();
    for (String name : names) {
      if (all.stream().noneMatch(mutant -> mutant.name().equals(name))) {
        throw new BadInputException("there is no mutant " + name);
      }
    }
    return all.stream()
        .filter(mutant -> names.isEmpty() || names.contains(mutant.name()))
        .filter(mutant -> !onlyOrdering || mutant.operator().isMemoryOrdering())
        .toList();
  }

  private static String describe(MutantResult result, @Nullable Path patch, KnownSurvivors known) {
    List<String> details = new ArrayList<>(List.of(result.detail()));
    known.of(result).ifPresent(why -> details.add(why.finding() + ": " + why.reason()));
    String word = result.status().toString();
    String indent = " ".repeat(WORD_WIDTH);
    return word
        + indent.substring(word.length())
        + result.mutant().name()
        + "\n"
        + ResultText.lines(indent, details)
        + (patch == null ? "" : indent + patch + "\n");
  }
}
