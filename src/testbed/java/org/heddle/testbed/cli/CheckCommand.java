package org.heddle.testbed.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.overlay.TextFiles;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.report.RunRecord;
import org.heddle.testbed.report.Shard;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Runs the checks of claims and non-claims.",
    sortOptions = false)
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "PATTERN", description = PATTERN_HELP)
  private List<String> patterns = new ArrayList<>();

  @Option(
      names = "--depth",
      paramLabel = "quick|deep",
      description = "Deep searches at least 20 times as much, with 3 threads. Default: quick.")
  private Depth depth = Depth.QUICK;

  @Option(
      names = "--engine",
      paramLabel = "E",
      split = ",",
      description =
          "Run only the checks of: ${COMPLETION-CANDIDATES}. lincheck is both model checkers: the explorer, and Lincheck on its specs.")
  private List<EngineChoice> engines = new ArrayList<>();

  @Option(
      names = "--patch",
      paramLabel = "FILE",
      description = "Check a copy of the library with this diff applied, as from git diff.")
  private @Nullable Path patchFile;

  @Option(names = "--races", description = "Also run the races and lessons of what is selected.")
  private boolean races;

  @Option(
      names = "--strict",
      description =
          "Inconclusive unless threads race on every shared line of each class whose claims all run. A patch that leaves a model fails.")
  private boolean strict;

  @Mixin private ChildOptions children = new ChildOptions();

  @Mixin private MemoryOption memory = new MemoryOption();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only the I-th of N parts, counted from 1.")
  private Shard shard = Shard.WHOLE;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each check. Default: 300, or 3600 when deep.")
  private @Nullable Integer timeLimit;

  @Mixin private OutOption output = new OutOption();

  CheckCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    Settings settings = settings();
    List<Entry> entries = shard.of(select(settings));
    String suffix = shard.equals(Shard.WHOLE) ? "" : shard.index() + "-of-" + shard.count();
    output.prepare(suffix);
    boolean judgesPatchByModel =
        settings.patch() != null
            && settings.runs(Engine.TLC)
            && checksOf(entries).anyMatch(Conformance.class::isInstance);
    if (strict && !judgesPatchByModel && wholeClasses(entries, settings).isEmpty()) {
      throw new BadInputException(
          "--strict needs all the explorer's checks of some class in one run. Select the class, without --shard");
    }
    Gate gate;
    List<Result> results;
    try (ProgressDisplay display =
        new ProgressDisplay(
            out(), err(), entries.size(), result -> ResultText.brief(judged(result)))) {
      gate = new Gate(settings, display);
      results = new ArrayList<>(gate.run(entries));
      results.replaceAll(this::judged);
    }
    Map<String, String> notChecked = new TreeMap<>();
    for (Class<?> type : wholeClasses(entries, settings)) {
      CheckCoverage coverage = gate.coverageOf(type);
      if (strict) {
        results.add(Result.ofCoverage(type, coverage));
        out().print(ResultText.brief(results.get(results.size() - 1)));
      } else {
        out()
            .print(
                ResultText.lines(
                    "reached      ", List.of(type.getSimpleName() + ": " + coverage.describe())));
      }
      if (!coverage.isWhole()) {
        notChecked.put("lines of " + type.getSimpleName(), coverage.describe());
      }
    }
    out()
        .println(
            results.isEmpty()
                ? "inconclusive: shard " + shard + " is empty, so nothing ran"
                : "\n" + ResultText.summary(results));
    output.write(
        suffix,
        RunRecord.of(command(), settings, shard.toString(), gate.jvmFlags(), notChecked, results),
        err());
    return ExitCode.of(results);
  }

  private Result judged(Result result) {
    return strict ? result.boundToModel() : result;
  }

  private static Stream<Check> checksOf(List<Entry> entries) {
    return entries.stream()
        .flatMap(entry -> entry instanceof Claim claim ? claim.checks().stream() : Stream.of());
  }

  /** The classes of which every claim that the explorer checks is among the entries. */
  private List<Class<?>> wholeClasses(List<Entry> entries, Settings settings) {
    Set<String> run = entries.stream().map(Entry::name).collect(Collectors.toSet());
    Map<Class<?>, Boolean> isWhole = new LinkedHashMap<>();
    for (Entry entry : catalogue().entries()) {
      if (entry instanceof Claim claim
          && claim.kind() == Entry.Kind.CLAIM
          && claim.engines().contains(Engine.EXPLORER)) {
        isWhole.merge(
            claim.type(),
            settings.runs(Engine.EXPLORER) && run.contains(claim.name()),
            Boolean::logicalAnd);
      }
    }
    isWhole.values().removeIf(whole -> !whole);
    return List.copyOf(isWhole.keySet());
  }

  private Settings settings() {

    Patch patch =
        patchFile == null ? null : Patch.parse(patchFile.toString(), TextFiles.read(patchFile));
    if (patch != null) {
      patch
          .ignoredFiles()
          .forEach(file -> err().println("heddle: not in the library, so left as it is: " + file));
    }
    return new Settings(
        depth,
        memory.model,
        engines.isEmpty()
            ? Set.of(Engine.values())
            : engines.stream().flatMap(EngineChoice::engines).collect(Collectors.toSet()),
        patch,
        children.jobs(),
        timeLimit == null
            ? Settings.defaultTimeLimit(depth)
            : Duration.ofSeconds(ChildOptions.atLeastOne("--time-limit", timeLimit)),
        children.jvmArguments(),
        List.of());
  }

  private List<Entry> select(Settings settings) {
    List<Entry> matched = new Selection(catalogue()).toCheck(patterns, races);
    if (settings.patch() != null && !checksOf(matched).allMatch(Check::runsTheCode)) {
      err()
          .println(
              "heddle: a model by itself cannot see a patch, so tlc checks only whether the code follows one");
    }
    List<Entry> runnable = matched.stream().filter(settings::runs).toList();
    if (runnable.isEmpty()) {
      List<Engine> theirs =
          matched.stream().flatMap(entry -> entry.engines().stream()).distinct().sorted().toList();
      throw new BadInputException(
          "nothing would run: what is selected has checks only for " + theirs);
    }
    return runnable;
  }

  /** What was asked for, which all shards of one run have in common. */
  private String command() {
    List<String> words = new ArrayList<>(List.of("check"));
    words.addAll(patterns);
    engines.stream().distinct().sorted().forEach(engine -> words.add("--engine " + engine));
    if (races) {
      words.add("--races");
    }
    if (strict) {
      words.add("--strict");
    }
    if (memory.model != MemoryModel.JAVA) {
      words.add("--memory " + memory.model);
    }
    return String.join(" ", words);
  }
}
