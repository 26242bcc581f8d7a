package org.heddle.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Heddle's speed over a reference's, from pairs of forks. Above 1 means that Heddle is faster. */
record Ratio(Experiment experiment, List<Pair> pairs) {
  static final int FEWEST_PAIRS = 3;
  static final int MOST_PAIRS = 9;

  /** Two ratios agree if the greater is at most this times the less. */
  static final double TOLERANCE = 1.2;

  /**
   * What one fork has measured.
   *
   * @param processors how many it has kept busy
   */
  record Score(double callsPerMicrosecond, double processors) {
    double callsPerProcessorMicrosecond() {
      return callsPerMicrosecond / processors;
    }
  }

  /** Two forks, one straight after the other. */
  record Pair(Score heddle, Score reference) {
    double ratioOf(ToDoubleFunction<Score> figure) {
      return figure.applyAsDouble(heddle) / figure.applyAsDouble(reference);
    }
  }

  Ratio with(Pair pair) {
    return new Ratio(experiment, Stream.concat(pairs.stream(), Stream.of(pair)).toList());
  }

  /** The median of the pairs' ratios of throughput. */
  double value() {
    return medianOf(pair -> pair.ratioOf(Score::callsPerMicrosecond));
  }

  /** The same for the calls made in a second of processor time, which spinning lowers. */
  double perProcessorTime() {
    return medianOf(pair -> pair.ratioOf(Score::callsPerProcessorMicrosecond));
  }

  double lowerQuartile() {
    return sorted()[(pairs.size() - 1) / 4];
  }

  double upperQuartile() {
    return sorted()[pairs.size() - 1 - (pairs.size() - 1) / 4];
  }

  /** Whether the pairs are too few or disagree. Whether they are high or low plays no part. */
  boolean needsAnotherPair() {
    return pairs.size() < FEWEST_PAIRS
        || pairs.size() % 2 == 0
        || (pairs.size() < MOST_PAIRS && !agree(lowerQuartile(), upperQuartile()));
  }

  double medianOf(ToDoubleFunction<Pair> figure) {
    return median(pairs.stream().mapToDouble(figure));
  }

  private double[] sorted() {
    return pairs.stream()
        .mapToDouble(pair -> pair.ratioOf(Score::callsPerMicrosecond))
        .sorted()
        .toArray();
  }

  static boolean agree(double one, double other) {
    return Math.max(one, other) <= TOLERANCE * Math.min(one, other);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
