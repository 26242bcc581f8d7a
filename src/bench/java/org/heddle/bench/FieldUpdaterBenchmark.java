package org.heddle.bench;

import org.heddle.atomic.AtomicIntegerFieldUpdater;
import org.heddle.atomic.AtomicLongFieldUpdater;
import org.heddle.atomic.AtomicReferenceFieldUpdater;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Calls through field updaters that are kept in constants. Each thread has a target of its own,
 * since contention would hide what the updater itself costs.
 */
@State(Scope.Benchmark)
public class FieldUpdaterBenchmark extends Comparison {
  /** One thread's fields. */
  @State(Scope.Thread)
  public static class Target {
    public volatile int count;
    public volatile long total;
    public volatile String text = "a";
  }

  private static final AtomicIntegerFieldUpdater<Target> HEDDLE_COUNT =
      AtomicIntegerFieldUpdater.newUpdater(Target.class, "count");
  private static final java.util.concurrent.atomic.AtomicIntegerFieldUpdater<Target> JDK_COUNT =
      java.util.concurrent.atomic.AtomicIntegerFieldUpdater.newUpdater(Target.class, "count");
  private static final AtomicLongFieldUpdater<Target> HEDDLE_TOTAL =
      AtomicLongFieldUpdater.newUpdater(Target.class, "total");
  private static final java.util.concurrent.atomic.AtomicLongFieldUpdater<Target> JDK_TOTAL =
      java.util.concurrent.atomic.AtomicLongFieldUpdater.newUpdater(Target.class, "total");
  private static final AtomicReferenceFieldUpdater<Target, String> HEDDLE_TEXT =
      AtomicReferenceFieldUpdater.newUpdater(Target.class, String.class, "text");
  private static final java.util.concurrent.atomic.AtomicReferenceFieldUpdater<Target, String>
      JDK_TEXT =
          java.util.concurrent.atomic.AtomicReferenceFieldUpdater.newUpdater(
              Target.class, String.class, "text");

  @Benchmark
  @Row
  public int intIncrement(Target target) {
    return heddle ? HEDDLE_COUNT.incrementAndGet(target) : JDK_COUNT.incrementAndGet(target);
  }

  @Benchmark
  @Row
  public long longAccumulate(Target target) {
    return heddle
        ? HEDDLE_TOTAL.accumulateAndGet(target, 3, Long::sum)
        : JDK_TOTAL.accumulateAndGet(target, 3, Long::sum);
  }

  @Benchmark
  @Row
  public boolean referenceCompareAndSet(Target target) {
    return heddle
        ? HEDDLE_TEXT.compareAndSet(target, "a", "a")
        : JDK_TEXT.compareAndSet(target, "a", "a");
  }
}
