package org.heddle.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/**
 * Measures every {@link Row}, and writes the ratios, their chart and the memory figures.
 *
 * <p>The pairs of a row are spread over the whole run: each round adds one to every row that needs
 * it.
 */
public final class Benchmarks {
  private static final double FLOOR = 0.7;
  private static final Path OUT = Path.of("target", "bench");

  /** After this, a row with the fewest pairs gets no more. It keeps a run within half an hour. */
  private static final Duration LAST_START = Duration.ofMinutes(28);

  private final CommandLineOptions given;
  private final List<RunResult> forks = new ArrayList<>();
  private final long start = System.nanoTime();

  private Benchmarks(CommandLineOptions given) {
    this.given = given;
  }

  /** Takes a pattern for the rows, and then JMH's own options. */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException, CommandLineOptionException {
    var given = new CommandLineOptions(Arrays.copyOfRange(arguments, 1, arguments.length));
    List<Experiment> experiments = Experiment.matching(arguments[0], given);
    if (experiments.isEmpty()) {
      throw new IllegalArgumentException("No row matches " + arguments[0]);
    }
    Files.createDirectories(OUT);
    Benchmarks run = new Benchmarks(given);
    run.report(run.measure(experiments));
    Files.writeString(OUT.resolve("memory.csv"), Footprints.csv());
  }

  private List<Ratio> measure(List<Experiment> experiments)
      throws IOException, InterruptedException, ExecutionException {
    List<Ratio> ratios = new ArrayList<>();
    experiments.stream()
        .sorted(Comparator.comparing(Experiment::name).thenComparingInt(Experiment::threads))
        .forEach(experiment -> ratios.add(new Ratio(experiment, List.of())));
    for (int round = 0; round < Ratio.MOST_PAIRS; round++) {
      for (int row = 0; row < ratios.size(); row++) {
        Ratio ratio = ratios.get(row);
        boolean hasTime = System.nanoTime() - start < LAST_START.toNanos();
        if (ratio.needsAnotherPair() && (hasTime || round < Ratio.FEWEST_PAIRS)) {
          ratios.set(row, ratio.with(pair(ratio.experiment())));
        }
      }
    }
    return ratios;
  }

  private Ratio.Pair pair(Experiment experiment)
      throws IOException, InterruptedException, ExecutionException {
    ForkPair both = ForkPair.run(experiment, given);
    forks.addAll(List.of(both.heddle(), both.reference()));
    Ratio.Pair pair = both.scores();
    System.out.printf(
        Locale.ROOT,
        "%5d s %6.2f  %s at %d: %.4g calls/us, and %s's %.4g%n",
        Duration.ofNanos(System.nanoTime() - start).toSeconds(),
        pair.ratio(),
        experiment.name(),
        experiment.threads(),
        pair.heddle().callsPerMicrosecond(),
        experiment.reference(),
        pair.reference().callsPerMicrosecond());
    return pair;
  }

  private void report(List<Ratio> all) throws IOException {
    List<Ratio> ratios = against(Experiment.JDK, all);
    Path table = OUT.resolve("ratios.csv");
    List<String> earlier = Files.exists(table) ? Files.readAllLines(table) : List.of();
    ResultFormatFactory.getInstance(ResultFormatType.CSV, OUT.resolve("results.csv").toString())
        .writeOut(forks);
    Files.writeString(table, RatioTables.csv(ratios));
    Files.writeString(OUT.resolve("ratios-jctools.csv"), RatioTables.csv(against("jctools", all)));
    Files.writeString(OUT.resolve("growth.csv"), RatioTables.growthCsv(ratios));
    Files.writeString(OUT.resolve("ratios.svg"), RatioChart.of(ratios, FLOOR));
    System.out.printf(
        Locale.ROOT,
        "%n%s. Below %.1f:%n%s",
        RatioTables.headline(ratios),
        FLOOR,
        RatioTables.csv(ratios.stream().filter(ratio -> ratio.value() < FLOOR).toList()));
    if (!earlier.isEmpty()) {
      System.out.println(RatioTables.agreement(ratios, earlier));
    }
  }

  private static List<Ratio> against(String reference, List<Ratio> all) {
    return all.stream().filter(ratio -> ratio.experiment().reference().equals(reference)).toList();
  }
}
