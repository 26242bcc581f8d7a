package org.heddle.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.DelayQueue;
import org.heddle.queue.LinkedBlockingDeque;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.queue.LinkedTransferQueue;
import org.heddle.queue.PriorityBlockingQueue;
import org.heddle.queue.SynchronousQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Elements passed from producers to consumers with {@code put} and {@code take}. Each benchmark
 * thread is a producer, and there are as many consumer threads.
 *
 * <p>The consumers outlive the iteration, so no producer can be left blocked at its end. A producer
 * waits for a receipt after each batch, which keeps the unbounded queues short and counts only what
 * was delivered.
 */
@State(Scope.Benchmark)
public class BlockingQueueBenchmark extends Comparison {
  private static final int CAPACITY = 256;
  private static final int BATCH = 2048;

  @Param({
    "array",
    "linked",
    "deque",
    "priority",
    "delay",
    "transfer",
    "synchronous",
    "fairSynchronous"
  })
  public String kind;

  private BlockingQueue<Message> queue;
  private final List<Thread> consumers = new ArrayList<>();

  /** Always due, and ordered by its place in the batch. The last one earns the receipt. */
  private record Message(int place, Semaphore receipt) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return 0;
    }

    @Override
    public int compareTo(Delayed other) {
      return Integer.compare(place, ((Message) other).place);
    }
  }

  /** One producer's batch. */
  @State(Scope.Thread)
  public static class Producer {
    private final Semaphore receipt = new Semaphore(0);
    private final Message[] batch = new Message[BATCH];

    @Setup
    public void fill() {
      Arrays.setAll(batch, place -> new Message(place, receipt));
    }
  }

  @Setup
  public void startConsumers(BenchmarkParams run) {
    queue = heddle ? heddleQueue() : jdkQueue();
    for (int i = 0; i < run.getThreads(); i++) {
      Thread consumer = new Thread(this::consume, "consumer-" + i);
      consumer.setDaemon(true);
      consumer.start();
      consumers.add(consumer);
    }
  }

  private void consume() {
    try {
      while (true) {
        Message message = queue.take();
        work();
        if (message.place() == BATCH - 1) {
          message.receipt().release();
        }
      }
    } catch (InterruptedException expected) {
      // The trial is over.
    }
  }

  @TearDown
  public void stopConsumers() throws InterruptedException {
    for (Thread consumer : consumers) {
      consumer.interrupt();
      consumer.join();
    }
  }

  private BlockingQueue<Message> heddleQueue() {
    return switch (kind) {
      case "array" -> new ArrayBlockingQueue<>(CAPACITY);
      case "linked" -> new LinkedBlockingQueue<>(CAPACITY);
      case "deque" -> new LinkedBlockingDeque<>(CAPACITY);
      case "priority" -> new PriorityBlockingQueue<>();
      case "delay" -> new DelayQueue<>();
      case "transfer" -> new LinkedTransferQueue<>();
      case "synchronous" -> new SynchronousQueue<>();
      case "fairSynchronous" -> new SynchronousQueue<>(true);
      default -> throw new IllegalArgumentException("No such kind of queue: " + kind);
    };
  }

  private BlockingQueue<Message> jdkQueue() {
    return switch (kind) {
      case "array" -> new java.util.concurrent.ArrayBlockingQueue<>(CAPACITY);
      case "linked" -> new java.util.concurrent.LinkedBlockingQueue<>(CAPACITY);
      case "deque" -> new java.util.concurrent.LinkedBlockingDeque<>(CAPACITY);
      case "priority" -> new java.util.concurrent.PriorityBlockingQueue<>();
      case "delay" -> new java.util.concurrent.DelayQueue<>();
      case "transfer" -> new java.util.concurrent.LinkedTransferQueue<>();
      case "synchronous" -> new java.util.concurrent.SynchronousQueue<>();
      case "fairSynchronous" -> new java.util.concurrent.SynchronousQueue<>(true);
      default -> throw new IllegalArgumentException("No such kind of queue: " + kind);
    };
  }

  @Benchmark
  @Row(
      with = "kind=array",
      threads = {1, 8})
  @Row(with = "kind=linked")
  @Row(with = "kind=deque")
  @Row(with = "kind=priority")
  @Row(with = "kind=delay")
  @Row(with = "kind=transfer")
  @Row(with = "kind=synchronous")
  @Row(with = "kind=fairSynchronous")
  @OperationsPerInvocation(BATCH)
  public void putAndTake(Producer producer) throws InterruptedException {
    for (Message message : producer.batch) {
      work();
      queue.put(message);
    }
    producer.receipt.acquire();
  }
}
