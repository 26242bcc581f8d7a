package org.heddle.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The ratios of a run as CSV, and what they come to. */
final class RatioTables {
  private static final String SIZE = "size=";

  private RatioTables() {}

  static String csv(List<Ratio> ratios) {
    return ratios.stream()
        .map(RatioTables::line)
        .collect(
            Collectors.joining(
                "",
                "benchmark,threads,ratio,lowerQuartile,upperQuartile,pairs,"
                    + "ratioPerProcessorTime,heddleProcessors,referenceProcessors\n",
                ""));
  }

  private static String line(Ratio ratio) {
    return String.format(
        Locale.ROOT,
        "%s,%.3f,%.3f,%.3f,%d,%.3f,%.2f,%.2f\n",
        keyOf(ratio),
        ratio.value(),
        ratio.lowerQuartile(),
        ratio.upperQuartile(),
        ratio.pairs().size(),
        ratio.perProcessorTime(),
        ratio.medianOf(pair -> pair.heddle().processors()),
        ratio.medianOf(pair -> pair.reference().processors()));
  }

  private static String keyOf(Ratio ratio) {
    return ratio.experiment().name() + "," + ratio.experiment().threads();
  }

  /**
   * For each benchmark with two sizes: the time of a call at ten times the size, over that at 1.
   */
  static String growthCsv(List<Ratio> ratios) {
    StringBuilder text = new StringBuilder("benchmark,heddleGrowth,referenceGrowth\n");
    for (Ratio small : ratios) {
      for (Ratio large : ratios) {
        if (small.experiment().parameter().startsWith(SIZE)
            && large.experiment().name().equals(small.experiment().name() + "0")) {
          text.append(
              String.format(
                  Locale.ROOT,
                  "%s,%.1f,%.1f\n",
                  small.experiment().name(),
                  speed(small, Ratio.Pair::heddle) / speed(large, Ratio.Pair::heddle),
                  speed(small, Ratio.Pair::reference) / speed(large, Ratio.Pair::reference)));
        }
      }
    }
    return text.toString();
  }

  private static double speed(Ratio ratio, Function<Ratio.Pair, Ratio.Score> side) {
    return ratio.medianOf(pair -> side.apply(pair).callsPerMicrosecond());
  }

  static String headline(List<Ratio> ratios) {
    return String.format(
        Locale.ROOT,
        "The median of %d ratios is %.2f, and %.2f by processor time",
        ratios.size(),
        Ratio.median(ratios.stream().mapToDouble(Ratio::value)),
        Ratio.median(ratios.stream().mapToDouble(Ratio::perProcessorTime)));
  }

  /** Says how many of the rows that an earlier {@link #csv} also has agree with it. */
  static String agreement(List<Ratio> ratios, List<String> earlierCsv) {
    Map<String, Double> earlier = new HashMap<>();
    for (String line : earlierCsv) {
      String[] cells = line.split(",", -1);
      if (cells.length >= 3 && cells[2].matches("\\d+\\.\\d+")) {
        earlier.put(cells[0] + "," + cells[1], Double.valueOf(cells[2]));
      }
    }
    List<Ratio> common = ratios.stream().filter(row -> earlier.containsKey(keyOf(row))).toList();
    return "%d of %d rows agree within %d%% with the run before"
        .formatted(
            common.stream()
                .filter(row -> Ratio.agree(row.value(), earlier.get(keyOf(row))))
                .count(),
            common.size(),
            Math.round(100 * (Ratio.TOLERANCE - 1)));
  }
}
