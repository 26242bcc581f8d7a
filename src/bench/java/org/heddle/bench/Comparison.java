package org.heddle.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.Blackhole;

/**
 * What every benchmark has: a fork runs it with Heddle's class or with the reference's.
 *
 * <p>Forks differ more than the iterations of one do, so they are many and short. {@code -Xbatch}
 * has a thread wait for the compiler, which busy threads would otherwise starve. The young
 * generation is small, so that the warm-up touches all of it: on a virtual machine, the first touch
 * of a page can cost ten times as much as the calls that fill it.
 */
@State(Scope.Benchmark)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "-Xms512m",
      "-Xmx512m",
      "-Xmn32m",
      "-XX:+UseSerialGC",
      "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:+UseTransparentHugePages",
      "-Xbatch"
    })
@Warmup(iterations = 3, time = 130, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 21, time = 15, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public abstract class Comparison {
  /** About a tenth of a microsecond. */
  private static final int WORK_TOKENS = 64;

  @Param({Experiment.HEDDLE, Experiment.JDK})
  public String impl;

  boolean heddle;
  private boolean contended;

  @Setup
  public void noteRun(BenchmarkParams run) {
    heddle = impl.equals(Experiment.HEDDLE);
    contended = run.getThreads() > 1;
  }

  /**
   * What a thread does between two calls. Without it, whoever has the cache line makes many calls
   * in a row, and starving the other threads would count as speed.
   */
  static void work() {
    Blackhole.consumeCPU(WORK_TOKENS);
  }

  /**
   * Ends a set-up that fills a large collection. Otherwise its entries would lie among more or less
   * garbage, by the chance of when the last collection came, and that decides the cache misses.
   */
  static void compactHeap() {
    System.gc();
  }

  /** As {@link #work}, if the benchmark has more than one thread. */
  final void workIfContended() {
    if (contended) {
      work();
    }
  }
}
