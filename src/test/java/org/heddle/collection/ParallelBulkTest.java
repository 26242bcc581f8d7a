package org.heddle.collection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heddle.atomic.AtomicBoolean;
import org.heddle.atomic.AtomicInteger;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.forkjoin.ForkJoinTask;
import org.heddle.forkjoin.ForkJoinWorkerThread;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** Where the hash map's bulk operations run, and how they end early. */
class ParallelBulkTest {
  private static final int SIZE = 10_000;

  private final ConcurrentHashMap<Integer, Integer> map = new ConcurrentHashMap<>();
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final AtomicInteger calls = new AtomicInteger();

  ParallelBulkTest() {
    IntStream.range(0, SIZE).forEach(key -> map.put(key, key));
  }

  /** Holds each caller until two threads have called. */
  private void meet() {
    calls.incrementAndGet();
    threads.add(Thread.currentThread());
    Threads.await("a second thread takes part", () -> threads.size() > 1);
  }

  @Test
  void aboveTheThresholdTheCommonPoolTakesPart() {
    long sum =
        map.reduceKeysToLong(
            100,
            key -> {
              meet();
              return key;
            },
            0,
            Long::sum);
    assertEquals((long) SIZE * (SIZE - 1) / 2, sum);
    assertTrue(threads.remove(Thread.currentThread()));
    for (Thread thread : threads) {
      assertSame(ForkJoinPool.commonPool(), ((ForkJoinWorkerThread) thread).getPool());
    }
  }

  @Test
  void belowItTheCallerWorksAlone() {
    map.forEachKey(SIZE + 1, key -> threads.add(Thread.currentThread()));
    assertEquals(Set.of(Thread.currentThread()), threads);
  }

  @Test
  void aWorkersExceptionReachesTheCaller() {
    var failure = new ArithmeticException();
    Consumer<Integer> action =
        key -> {
          meet();
          if (ForkJoinTask.inForkJoinPool()) {
            throw failure;
          }
        };
    assertSame(failure, assertThrows(ArithmeticException.class, () -> map.forEachKey(1, action)));
    assertTrue(calls.get() < SIZE);
  }

  @Test
  void theCallersExceptionWaitsForTheWorkers() {
    Thread caller = Thread.currentThread();
    var thrown = new AtomicBoolean();
    var ended = new AtomicBoolean();
    Consumer<Integer> action =
        key -> {
          meet();
          if (Thread.currentThread().equals(caller)) {
            thrown.set(true);
            throw new ArithmeticException();
          }
          if (!ended.get()) {
            Threads.await(
                "the caller joins",
                () -> thrown.get() && caller.getState() == Thread.State.WAITING);
            ended.set(true);
          }
        };
    assertThrows(ArithmeticException.class, () -> map.forEachKey(SIZE / 2, action));
    assertTrue(ended.get());
  }

  @Test
  void aSearchStopsEveryThread() {
    Integer answer =
        map.searchKeys(
            1,
            key -> {
              meet();
              return key;
            });
    assertTrue(map.containsKey(answer));
    assertEquals(threads.size(), calls.get(), "each thread stops after its first answer");
  }
}
