package org.heddle.bench;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Reports how many processors a fork has kept busy, with all its threads, during an iteration. */
public final class ProcessorTime implements InternalProfiler {
  static final String LABEL = "processors";

  private long processorAtStart;
  private long clockAtStart;

  @Override
  public String getDescription() {
    return "The processor time of the JVM over the time that has passed";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    processorAtStart = processorNanos();
    clockAtStart = System.nanoTime();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double busy =
        (double) (processorNanos() - processorAtStart) / (System.nanoTime() - clockAtStart);
    return List.of(new ScalarResult(LABEL, busy, "s/s", AggregationPolicy.AVG));
  }

  private static long processorNanos() {
    return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
        .getProcessCpuTime();
  }
}
