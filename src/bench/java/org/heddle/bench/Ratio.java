package org.heddle.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** Heddle's speed over a reference's, in one run. Above 1 means that Heddle is faster. */
record Ratio(String benchmark, int threads, double value) {
  /** The ratios of all benchmarks that have run with both Heddle and the reference. */
  static List<Ratio> of(List<RunResult> results, String reference) {
    List<Ratio> ratios = new ArrayList<>();
    for (RunResult ours : results) {
      for (RunResult theirs : results) {
        BenchmarkParams run = ours.getParams();
        if (run.getParam("impl").equals("heddle")
            && theirs.getParams().getParam("impl").equals(reference)
            && nameOf(run).equals(nameOf(theirs.getParams()))
            && run.getThreads() == theirs.getParams().getThreads()) {
          double quotient =
              ours.getPrimaryResult().getScore() / theirs.getPrimaryResult().getScore();
          ratios.add(
              new Ratio(
                  nameOf(run),
                  run.getThreads(),
                  run.getMode() == Mode.Throughput ? quotient : 1 / quotient));
        }
      }
    }
    ratios.sort(Comparator.comparing(Ratio::benchmark).thenComparingInt(Ratio::threads));
    return ratios;
  }

  static double geometricMean(List<Ratio> ratios) {
    return Math.exp(
        ratios.stream().mapToDouble(ratio -> Math.log(ratio.value())).average().orElse(Double.NaN));
  }

  static String csv(List<Ratio> ratios) {
    return ratios.stream()
        .map(
            ratio ->
                String.format(
                    Locale.ROOT, "%s,%d,%.3f\n", ratio.benchmark(), ratio.threads(), ratio.value()))
        .collect(Collectors.joining("", "benchmark,threads,ratio\n", ""));
  }

  private static String nameOf(BenchmarkParams run) {
    return run.getBenchmark().replaceFirst(".*\\.(\\w+)Benchmark\\.", "$1.")
        + run.getParamsKeys().stream()
            .filter(key -> !key.equals("impl"))
            .map(key -> ":" + key + "=" + run.getParam(key))
            .collect(Collectors.joining());
  }
}
