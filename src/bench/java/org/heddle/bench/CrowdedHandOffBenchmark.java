package org.heddle.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.heddle.queue.SynchronousQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A wait that times out in a synchronous queue, in which many other threads wait. */
@State(Scope.Benchmark)
public class CrowdedHandOffBenchmark extends Comparison {
  private static final long STACK_BYTES = 128 * 1024;

  @Param({"200", "2000"})
  public int size;

  private final List<Thread> waiters = new ArrayList<>();
  private BlockingQueue<Integer> queue;

  @Setup
  public void startWaiters() {
    queue = heddle ? new SynchronousQueue<>() : new java.util.concurrent.SynchronousQueue<>();
    for (int i = 0; i < size; i++) {
      Thread waiter = new Thread(null, this::waitUntilInterrupted, "waiter-" + i, STACK_BYTES);
      waiter.setDaemon(true);
      waiter.start();
      waiters.add(waiter);
    }
  }

  private void waitUntilInterrupted() {
    try {
      queue.take();
    } catch (InterruptedException expected) {
      // The trial is over.
    }
  }

  @TearDown
  public void stopWaiters() {
    waiters.forEach(Thread::interrupt);
  }

  @Benchmark
  @Row(with = "size=200")
  @Row(with = "size=2000")
  public Integer pollTimesOut() throws InterruptedException {
    return queue.poll(1, TimeUnit.NANOSECONDS);
  }
}
