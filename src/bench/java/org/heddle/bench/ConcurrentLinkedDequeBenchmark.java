package org.heddle.bench;

import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.heddle.queue.ConcurrentLinkedDeque;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** All threads share one deque, whose length stays near 100. */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class ConcurrentLinkedDequeBenchmark extends Comparison {
  private static final Integer EXTRA = -1;

  private Deque<Integer> deque;

  @Setup
  public void fill() {
    deque =
        impl.equals("heddle")
            ? new ConcurrentLinkedDeque<>()
            : new java.util.concurrent.ConcurrentLinkedDeque<>();
    for (int i = 0; i < 100; i++) {
      deque.add(i);
    }
  }

  @Benchmark
  public Integer offerThenPoll() {
    deque.offer(EXTRA);
    return deque.poll();
  }

  @Benchmark
  public Integer pushThenPop() {
    deque.push(EXTRA);
    return deque.pop();
  }

  @Benchmark
  public Integer peekLast() {
    return deque.peekLast();
  }

  @Benchmark
  public boolean offerThenRemove() {
    deque.offer(EXTRA);
    return deque.remove(EXTRA);
  }

  @Benchmark
  public int iterate() {
    int sum = 0;
    for (int element : deque) {
      sum += element;
    }
    return sum;
  }
}
