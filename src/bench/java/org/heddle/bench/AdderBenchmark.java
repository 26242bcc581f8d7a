package org.heddle.bench;

import org.heddle.atomic.DoubleAccumulator;
import org.heddle.atomic.DoubleAdder;
import org.heddle.atomic.LongAccumulator;
import org.heddle.atomic.LongAdder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Updates of adders and accumulators, alone and under contention.
 *
 * <p>The classes share no interface with the JDK's, so each benchmark branches on a flag that is
 * fixed for the run.
 */
@State(Scope.Benchmark)
public class AdderBenchmark extends Comparison {
  private final LongAdder heddleLongs = new LongAdder();
  private final java.util.concurrent.atomic.LongAdder jdkLongs =
      new java.util.concurrent.atomic.LongAdder();
  private final DoubleAdder heddleDoubles = new DoubleAdder();
  private final java.util.concurrent.atomic.DoubleAdder jdkDoubles =
      new java.util.concurrent.atomic.DoubleAdder();
  private final LongAccumulator heddleTotal = new LongAccumulator(Long::sum, 0);
  private final java.util.concurrent.atomic.LongAccumulator jdkTotal =
      new java.util.concurrent.atomic.LongAccumulator(Long::sum, 0);
  private final DoubleAccumulator heddleMaximum =
      new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);
  private final java.util.concurrent.atomic.DoubleAccumulator jdkMaximum =
      new java.util.concurrent.atomic.DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);

  @Benchmark
  @Row(threads = {1, 8})
  public void longIncrement() {
    workIfContended();
    if (heddle) {
      heddleLongs.increment();
    } else {
      jdkLongs.increment();
    }
  }

  @Benchmark
  @Row(threads = 2)
  public void doubleAdd() {
    workIfContended();
    if (heddle) {
      heddleDoubles.add(0.5);
    } else {
      jdkDoubles.add(0.5);
    }
  }

  @Benchmark
  @Row(threads = 2)
  public void longAccumulate() {
    workIfContended();
    if (heddle) {
      heddleTotal.accumulate(3);
    } else {
      jdkTotal.accumulate(3);
    }
  }

  @Benchmark
  @Row
  public void doubleMaximum() {
    if (heddle) {
      heddleMaximum.accumulate(3);
    } else {
      jdkMaximum.accumulate(3);
    }
  }
}
