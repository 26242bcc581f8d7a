package org.heddle.bench;

import java.util.concurrent.BrokenBarrierException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The semaphore, the latch and the barrier. */
@State(Scope.Benchmark)
public class SynchronizerBenchmark extends Comparison {
  private final org.heddle.sync.Semaphore heddleSemaphore = new org.heddle.sync.Semaphore(2);
  private final java.util.concurrent.Semaphore jdkSemaphore = new java.util.concurrent.Semaphore(2);
  private final org.heddle.sync.CyclicBarrier heddleBarrier = new org.heddle.sync.CyclicBarrier(1);
  private final java.util.concurrent.CyclicBarrier jdkBarrier =
      new java.util.concurrent.CyclicBarrier(1);

  @Benchmark
  @Row(threads = 8)
  public void semaphore() throws InterruptedException {
    workIfContended();
    if (heddle) {
      heddleSemaphore.acquire();
      heddleSemaphore.release();
    } else {
      jdkSemaphore.acquire();
      jdkSemaphore.release();
    }
  }

  /** The whole life of a latch that nobody has to wait for. */
  @Benchmark
  @Row
  public Object latch() throws InterruptedException {
    if (heddle) {
      var latch = new org.heddle.sync.CountDownLatch(1);
      latch.countDown();
      latch.await();
      return latch;
    }
    var latch = new java.util.concurrent.CountDownLatch(1);
    latch.countDown();
    latch.await();
    return latch;
  }

  /** A barrier of one party, so that no thread is stranded when an iteration ends. */
  @Benchmark
  @Row
  public int barrier() throws InterruptedException, BrokenBarrierException {
    return heddle ? heddleBarrier.await() : jdkBarrier.await();
  }
}
