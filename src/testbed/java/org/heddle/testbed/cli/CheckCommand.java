package org.heddle.testbed.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.heddle.testbed.catalogue.Catalogue;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.catalogue.Selection;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.overlay.Patch;
import org.heddle.testbed.overlay.TextFiles;
import org.heddle.testbed.report.Json;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Gate;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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
      description = "Run only the checks of: ${COMPLETION-CANDIDATES}.")
  private List<Engine> engines = new ArrayList<>();

  @Option(
      names = "--patch",
      paramLabel = "FILE",
      description = "Check a copy of the library with this diff applied, as from git diff.")
  private @Nullable Path patchFile;

  @Option(names = "--races", description = "Also run the races and lessons of what is selected.")
  private boolean races;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Child JVMs at once. Default: one for each processor.")
  private int jobs = Settings.defaultJobs();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      converter = Shard.Converter.class,
      description = "Run only the I-th of N parts, counted from 1.")
  private Shard shard = Shard.WHOLE;

  @Option(
      names = "--jvm-arg",
      paramLabel = "ARG",
      description = "An option for each child JVM. May be repeated.")
  private List<String> jvmArguments = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each child JVM. Default: 300, or 3600 when deep.")
  private @Nullable Integer timeLimit;

  @Option(names = "--out", paramLabel = "DIR", description = "Write the results there, as JSON.")
  private @Nullable Path outFolder;

  CheckCommand(Supplier<Catalogue> catalogue) {
    super(catalogue);
  }

  @Override
  public Integer call() {
    Settings settings = settings();
    List<Entry> entries = shard.of(select(settings));
    Path resultFile = resultFile();
    List<Result> results;
    try (ProgressDisplay display =
        new ProgressDisplay(out(), err(), entries.size(), ResultText::brief)) {
      results = new Gate(settings, display).run(entries);
    }
    out()
        .println(
            results.isEmpty()
                ? "inconclusive: shard " + shard + " is empty, so nothing ran"
                : "\n" + ResultText.summary(results));
    if (resultFile != null) {
      write(resultFile, Json.results(settings, shard.toString(), results));
    }
    return ExitCode.of(results);
  }

  private Settings settings() {
    if (jobs < 1 || (timeLimit != null && timeLimit < 1)) {
      throw new BadInputException((jobs < 1 ? "--jobs" : "--time-limit") + " must be at least 1");
    }
    Patch patch =
        patchFile == null ? null : Patch.parse(patchFile.toString(), TextFiles.read(patchFile));
    if (patch != null) {
      patch
          .ignoredFiles()
          .forEach(file -> err().println("heddle: not in the library, so left as it is: " + file));
    }
    return new Settings(
        depth,
        engines.isEmpty() ? Set.of(Engine.values()) : Set.copyOf(engines),
        patch,
        jobs,
        timeLimit == null ? Settings.defaultTimeLimit(depth) : Duration.ofSeconds(timeLimit),
        jvmArguments,
        List.of());
  }

  private List<Entry> select(Settings settings) {
    List<Entry> matched = new Selection(catalogue()).toCheck(patterns, races);
    if (settings.patch() != null
        && matched.stream().anyMatch(entry -> entry.engines().contains(Engine.TLC))) {
      err().println("heddle: a model cannot see a patch to the code, so tlc does not run");
    }
    List<Entry> runnable =
        matched.stream()
            .filter(entry -> entry.engines().stream().anyMatch(settings::runs))
            .toList();
    if (runnable.isEmpty()) {
      List<Engine> theirs =
          matched.stream().flatMap(entry -> entry.engines().stream()).distinct().sorted().toList();
      throw new BadInputException(
          "nothing would run: what is selected has checks only for " + theirs);
    }
    return runnable;
  }

  /** Makes the folder now, so that a bad one is found before the checks have run. */
  private @Nullable Path resultFile() {
    if (outFolder == null) {
      return null;
    }
    Path file =
        outFolder.resolve(
            shard.equals(Shard.WHOLE)
                ? "results.json"
                : "results-" + shard.index() + "-of-" + shard.count() + ".json");
    try {
      if (!Files.isWritable(Files.createDirectories(outFolder)) || Files.isDirectory(file)) {
        throw new BadInputException("cannot write " + file);
      }
    } catch (IOException e) {
      throw new BadInputException("cannot make the folder " + outFolder + ": " + e, e);
    }
    return file;
  }

  private static void write(Path file, String text) {
    try {
      Files.writeString(file, text + "\n");
    } catch (IOException e) {
      throw new BadInputException("cannot write " + file + ": " + e, e);
    }
  }
}
