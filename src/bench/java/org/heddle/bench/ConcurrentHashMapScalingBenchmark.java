package org.heddle.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time and memory to fill an empty map with 1 to 10 million entries. Growth is linear if the
 * time divided by {@code entries} is level, and {@code allocatedBytes} divided by {@code inserted}
 * too.
 */
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms2g", "-Xmx2g", "-XX:+UseParallelGC"})
@Threads(1)
@Warmup(iterations = 2)
@Measurement(iterations = 3)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@State(Scope.Benchmark)
public class ConcurrentHashMapScalingBenchmark {
  @Param({"heddle", "jdk"})
  public String impl;

  @Param({"1000000", "3000000", "10000000"})
  public int entries;

  private Integer[] keys;

  /** Totals that JMH reports beside the time. */
  @AuxCounters(AuxCounters.Type.EVENTS)
  @State(Scope.Thread)
  public static class Memory {
    public long allocatedBytes;
    public long inserted;
  }

  @Setup
  public void makeKeys() {
    keys = ConcurrentHashMapBenchmark.scatteredKeys(entries);
  }

  @Benchmark
  public Map<Integer, Integer> fill(Memory memory) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    var map = ConcurrentHashMapBenchmark.fill(ConcurrentHashMapBenchmark.newMap(impl), keys);
    memory.allocatedBytes = threads.getCurrentThreadAllocatedBytes() - before;
    memory.inserted = map.size();
    return map;
  }
}
