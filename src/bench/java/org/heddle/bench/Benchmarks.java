package org.heddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH at each thread count, and writes the ratios, their chart and the memory figures. */
public final class Benchmarks {
  private static final List<Integer> THREADS = List.of(1, 2, 8);
  private static final double FLOOR = 0.7;
  private static final Path OUT = Path.of("target", "bench");

  private Benchmarks() {}

  /** Takes JMH's own options. With {@code -t}, it runs only that thread count. */
  public static void main(String[] arguments)
      throws IOException, RunnerException, CommandLineOptionException {
    CommandLineOptions given = new CommandLineOptions(arguments);
    Files.createDirectories(OUT);
    Files.writeString(OUT.resolve("memory.csv"), Footprints.csv());
    List<RunResult> results = new ArrayList<>();
    for (int threads :
        given.getThreads().hasValue() ? List.of(given.getThreads().get()) : THREADS) {
      results.addAll(run(given, threads, /* inStep= */ true));
      results.addAll(run(given, threads, /* inStep= */ false));
    }
    ResultFormatFactory.getInstance(ResultFormatType.CSV, OUT.resolve("results.csv").toString())
        .writeOut(results);
    List<Ratio> ratios = Ratio.of(results, "jdk");
    Files.writeString(OUT.resolve("ratios.csv"), Ratio.csv(ratios));
    Files.writeString(OUT.resolve("ratios-jctools.csv"), Ratio.csv(Ratio.of(results, "jctools")));
    Files.writeString(OUT.resolve("ratios.svg"), RatioChart.of(ratios, FLOOR));
    System.out.printf(
        Locale.ROOT,
        "%nGeometric mean of %d ratios: %.2f. Below %.1f:%n%s",
        ratios.size(),
        Ratio.geometricMean(ratios),
        FLOOR,
        Ratio.csv(ratios.stream().filter(ratio -> ratio.value() < FLOOR).toList()));
  }

  /** A benchmark that names its own thread count runs only at that one. */
  private static Collection<RunResult> run(CommandLineOptions given, int threads, boolean inStep)
      throws RunnerException {
    Set<BenchmarkListEntry> matched =
        BenchmarkList.defaultList()
            .find(
                OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT),
                given.getIncludes().isEmpty() ? List.of(".") : given.getIncludes(),
                given.getExcludes());
    List<BenchmarkListEntry> unfit =
        matched.stream()
            .filter(
                entry ->
                    entry.getThreads().orElse(threads) != threads || runsInStep(entry) != inStep)
            .toList();
    if (!matched.isEmpty() && unfit.size() == matched.size()) {
      return List.of();
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(given)
            .threads(threads)
            .syncIterations(inStep)
            .shouldFailOnError(true);
    unfit.forEach(entry -> options.exclude(Pattern.quote(entry.getUsername())));
    return new Runner(options.build()).run();
  }

  /**
   * JMH keeps every thread calling until the last has finished its iteration. The JDK's fork/join
   * pool can starve one submitter for as long as the others go on, so there each thread stops by
   * itself.
   */
  private static boolean runsInStep(BenchmarkListEntry entry) {
    return !entry.getUserClassQName().equals(ForkJoinBenchmark.class.getName());
  }
}
