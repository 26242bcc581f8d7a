package org.heddle.bench;

import org.heddle.atomic.AtomicBoolean;
import org.heddle.atomic.AtomicInteger;
import org.heddle.atomic.AtomicIntegerArray;
import org.heddle.atomic.AtomicLong;
import org.heddle.atomic.AtomicLongArray;
import org.heddle.atomic.AtomicMarkableReference;
import org.heddle.atomic.AtomicReference;
import org.heddle.atomic.AtomicReferenceArray;
import org.heddle.atomic.AtomicStampedReference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Updates of atomic variables and arrays.
 *
 * <p>The classes share no interface with the JDK's, so each benchmark branches on a flag that is
 * fixed for the run.
 */
@State(Scope.Benchmark)
public class AtomicBenchmark extends Comparison {
  private final AtomicBoolean heddleFlag = new AtomicBoolean();
  private final java.util.concurrent.atomic.AtomicBoolean jdkFlag =
      new java.util.concurrent.atomic.AtomicBoolean();
  private final AtomicInteger heddleInt = new AtomicInteger();
  private final java.util.concurrent.atomic.AtomicInteger jdkInt =
      new java.util.concurrent.atomic.AtomicInteger();
  private final AtomicLong heddleLong = new AtomicLong();
  private final java.util.concurrent.atomic.AtomicLong jdkLong =
      new java.util.concurrent.atomic.AtomicLong();
  private final AtomicReference<String> heddleReference = new AtomicReference<>("a");
  private final java.util.concurrent.atomic.AtomicReference<String> jdkReference =
      new java.util.concurrent.atomic.AtomicReference<>("a");
  private final AtomicIntegerArray heddleInts = new AtomicIntegerArray(8);
  private final java.util.concurrent.atomic.AtomicIntegerArray jdkInts =
      new java.util.concurrent.atomic.AtomicIntegerArray(8);
  private final AtomicLongArray heddleLongs = new AtomicLongArray(8);
  private final java.util.concurrent.atomic.AtomicLongArray jdkLongs =
      new java.util.concurrent.atomic.AtomicLongArray(8);
  private final AtomicReferenceArray<String> heddleReferences = new AtomicReferenceArray<>(8);
  private final java.util.concurrent.atomic.AtomicReferenceArray<String> jdkReferences =
      new java.util.concurrent.atomic.AtomicReferenceArray<>(8);
  private final AtomicStampedReference<String> heddleStamped = new AtomicStampedReference<>("a", 0);
  private final java.util.concurrent.atomic.AtomicStampedReference<String> jdkStamped =
      new java.util.concurrent.atomic.AtomicStampedReference<>("a", 0);
  private final AtomicMarkableReference<String> heddleMarkable =
      new AtomicMarkableReference<>("a", false);
  private final java.util.concurrent.atomic.AtomicMarkableReference<String> jdkMarkable =
      new java.util.concurrent.atomic.AtomicMarkableReference<>("a", false);

  @Benchmark
  @Row
  public boolean booleanGetAndSet() {
    return heddle ? heddleFlag.getAndSet(true) : jdkFlag.getAndSet(true);
  }

  @Benchmark
  @Row
  public int intIncrement() {
    return heddle ? heddleInt.incrementAndGet() : jdkInt.incrementAndGet();
  }

  @Benchmark
  @Row(threads = 2)
  public long longAccumulate() {
    workIfContended();
    return heddle
        ? heddleLong.accumulateAndGet(3, Long::sum)
        : jdkLong.accumulateAndGet(3, Long::sum);
  }

  @Benchmark
  @Row
  public boolean referenceCompareAndSet() {
    return heddle ? heddleReference.compareAndSet("a", "a") : jdkReference.compareAndSet("a", "a");
  }

  @Benchmark
  @Row
  public int intArrayIncrement() {
    return heddle ? heddleInts.incrementAndGet(3) : jdkInts.incrementAndGet(3);
  }

  @Benchmark
  @Row
  public long longArrayUpdate() {
    return heddle ? heddleLongs.updateAndGet(3, x -> x + 1) : jdkLongs.updateAndGet(3, x -> x + 1);
  }

  @Benchmark
  @Row
  public String referenceArrayGetAndSet() {
    return heddle ? heddleReferences.getAndSet(3, "a") : jdkReferences.getAndSet(3, "a");
  }

  @Benchmark
  @Row
  public boolean stampedAdvance() {
    return heddle
        ? heddleStamped.attemptStamp("a", heddleStamped.getStamp() + 1)
        : jdkStamped.attemptStamp("a", jdkStamped.getStamp() + 1);
  }

  @Benchmark
  @Row
  public boolean markableFlip() {
    return heddle
        ? heddleMarkable.attemptMark("a", !heddleMarkable.isMarked())
        : jdkMarkable.attemptMark("a", !jdkMarkable.isMarked());
  }
}
