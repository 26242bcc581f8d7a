package org.heddle.soak;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.executor.ScheduledThreadPoolExecutor;
import org.heddle.executor.ThreadPoolExecutor;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.ConcurrentLinkedDeque;
import org.heddle.queue.ConcurrentLinkedQueue;
import org.heddle.queue.DelayQueue;
import org.heddle.queue.LinkedBlockingDeque;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.queue.LinkedTransferQueue;
import org.heddle.queue.PriorityBlockingQueue;
import org.heddle.queue.SynchronousQueue;
import org.heddle.soak.QueueSoak.Item;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Real threads in numbers that no model checker reaches. Nothing may be lost, doubled, leaked or
 * stuck.
 */
class SoakTest {
  private static final int CAPACITY = 8;

  @TestFactory
  Stream<DynamicTest> soaks() {
    return Stream.of(
        queue("ConcurrentLinkedQueue", new ConcurrentLinkedQueue<>(), true),
        queue("ConcurrentLinkedDeque", new ConcurrentLinkedDeque<>(), true),
        queue("ArrayBlockingQueue", new ArrayBlockingQueue<>(CAPACITY), true),
        queue("LinkedBlockingQueue", new LinkedBlockingQueue<>(CAPACITY), true),
        queue("LinkedBlockingDeque", new LinkedBlockingDeque<>(CAPACITY), true),
        queue("LinkedTransferQueue", new LinkedTransferQueue<>(), true),
        queue("PriorityBlockingQueue", new PriorityBlockingQueue<>(), false),
        queue("DelayQueue", new DelayQueue<>(), false),
        queue("SynchronousQueue", new SynchronousQueue<>(), true),
        soak("ConcurrentHashMap", () -> new MapSoak().run()),
        pool("ThreadPoolExecutor", SoakTest::restlessPool),
        pool("ScheduledThreadPoolExecutor", () -> new ScheduledThreadPoolExecutor(4)),
        pool("ForkJoinPool", () -> new ForkJoinPool(4)));
  }

  /** Its workers come and go all the time, and it sometimes rejects. */
  private static ExecutorService restlessPool() {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            2, 8, 100, TimeUnit.MICROSECONDS, new ArrayBlockingQueue<>(4 * CAPACITY, true));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static DynamicTest queue(String name, Queue<Item> queue, boolean isFifo) {
    return soak(name, () -> new QueueSoak(queue, isFifo).run());
  }

  private static DynamicTest pool(String name, Supplier<ExecutorService> pool) {
    return soak(name, () -> new PoolSoak(pool.get()).run());
  }

  private static DynamicTest soak(String name, Callable<Long> soak) {
    return dynamicTest(
        name,
        () -> {
          long count = assertTimeoutPreemptively(Crowd.LENGTH.plusMinutes(5), soak::call);
          System.out.printf(Locale.ROOT, "%s: %,d%n", name, count);
        });
  }
}
