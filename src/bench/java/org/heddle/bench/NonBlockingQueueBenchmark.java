package org.heddle.bench;

import java.util.Queue;
import java.util.stream.IntStream;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.ConcurrentLinkedQueue;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An unbounded and a bounded queue of about 100 elements, with JCTools' as a second reference. */
@State(Scope.Benchmark)
public class NonBlockingQueueBenchmark extends Comparison {
  private static final int CAPACITY = 256;
  private static final Integer EXTRA = -1;

  @Param({"linked", "array"})
  public String kind;

  private Queue<Integer> queue;

  @Setup
  public void fill() {
    boolean linked = kind.equals("linked");
    queue =
        switch (impl) {
          case "heddle" ->
              linked ? new ConcurrentLinkedQueue<>() : new ArrayBlockingQueue<>(CAPACITY);
          case "jdk" ->
              linked
                  ? new java.util.concurrent.ConcurrentLinkedQueue<>()
                  : new java.util.concurrent.ArrayBlockingQueue<>(CAPACITY);
          default ->
              linked ? new MpmcUnboundedXaddArrayQueue<>(CAPACITY) : new MpmcArrayQueue<>(CAPACITY);
        };
    IntStream.range(0, 100).forEach(queue::add);
  }

  @Benchmark
  @Row(
      with = "kind=linked",
      threads = {1, 8})
  @Row(with = "kind=linked", threads = 2, against = "jctools")
  @Row(with = "kind=array", threads = 2, against = "jctools")
  public Integer offerThenPoll() {
    workIfContended();
    queue.offer(EXTRA);
    workIfContended();
    return queue.poll();
  }
}
