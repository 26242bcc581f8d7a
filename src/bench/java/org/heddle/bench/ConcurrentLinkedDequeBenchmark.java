package org.heddle.bench;

import java.util.Deque;
import org.heddle.queue.ConcurrentLinkedDeque;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All threads share one deque, whose length stays near 100. */
@State(Scope.Benchmark)
public class ConcurrentLinkedDequeBenchmark extends Comparison {
  private static final Integer EXTRA = -1;

  private Deque<Integer> deque;

  @Setup
  public void fill() {
    deque =
        heddle ? new ConcurrentLinkedDeque<>() : new java.util.concurrent.ConcurrentLinkedDeque<>();
    for (int i = 0; i < 100; i++) {
      deque.add(i);
    }
  }

  @Benchmark
  @Row
  public Integer offerThenPoll() {
    deque.offer(EXTRA);
    return deque.poll();
  }

  @Benchmark
  @Row(threads = 2)
  public Integer pushThenPop() {
    workIfContended();
    deque.push(EXTRA);
    workIfContended();
    return deque.pop();
  }
}
