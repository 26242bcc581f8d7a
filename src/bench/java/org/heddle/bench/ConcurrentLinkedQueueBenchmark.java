package org.heddle.bench;

import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.heddle.queue.ConcurrentLinkedQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All threads share one queue, whose length stays near 100. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ConcurrentLinkedQueueBenchmark extends Comparison {
  private static final Integer EXTRA = -1;

  private Queue<Integer> queue;

  @Setup
  public void fill() {
    queue =
        impl.equals("heddle")
            ? new ConcurrentLinkedQueue<>()
            : new java.util.concurrent.ConcurrentLinkedQueue<>();
    for (int i = 0; i < 100; i++) {
      queue.add(i);
    }
  }

  @Benchmark
  public Integer peek() {
    return queue.peek();
  }

  @Benchmark
  public boolean offerThenRemove() {
    queue.offer(EXTRA);
    return queue.remove(EXTRA);
  }

  @Benchmark
  public int iterate() {
    int sum = 0;
    for (int element : queue) {
      sum += element;
    }
    return sum;
  }
}
