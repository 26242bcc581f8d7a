package org.heddle.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Heddle's speed over a reference's, from pairs of forks. Above 1 means that Heddle is faster. */
record Ratio(Experiment experiment, List<Pair> pairs) {
  static final int FEWEST_PAIRS = 5;
  static final int MOST_PAIRS = 9;

  /** Two ratios agree if the greater is at most this times the less. */
  static final double TOLERANCE = 1.2;

  /**
   * What one fork has measured.
   *
   * @param turns its calls per microsecond, in each turn
   * @param processors how many it has kept busy
   */
  record Score(List<Double> turns, double processors) {
    double callsPerMicrosecond() {
      return median(turns.stream().mapToDouble(Double::doubleValue));
    }
  }

  /** The two forks of a {@link ForkPair}. */
  record Pair(Score heddle, Score reference) {
    /** Turn by turn, and then the median: a host may take a processor away for a whole turn. */
    double ratio() {
      return median(
          IntStream.range(0, heddle.turns().size())
              .mapToDouble(turn -> heddle.turns().get(turn) / reference.turns().get(turn)));
    }

    double ratioPerProcessorTime() {
      return ratio() * reference.processors() / heddle.processors();
    }
  }

  Ratio with(Pair pair) {
    return new Ratio(experiment, Stream.concat(pairs.stream(), Stream.of(pair)).toList());
  }

  /** The median of the pairs' ratios of throughput. */
  double value() {
    return medianOf(Pair::ratio);
  }

  /** The same for the calls made in a second of processor time, which spinning lowers. */
  double perProcessorTime() {
    return medianOf(Pair::ratioPerProcessorTime);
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
    return pairs.stream().mapToDouble(Pair::ratio).sorted().toArray();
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
