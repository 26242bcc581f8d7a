package org.heddle.bench;

import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.heddle.queue.ConcurrentLinkedQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** All threads share one queue, whose length stays near 100. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ConcurrentLinkedQueueBenchmark {
  private static final Integer EXTRA = -1;

  @Param({"heddle", "jdk"})
  public String impl;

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
  public Integer offerThenPoll() {
    queue.offer(EXTRA);
    return queue.poll();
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
