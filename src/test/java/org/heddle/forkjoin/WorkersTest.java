package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.heddle.forkjoin.ForkJoinPool.defaultForkJoinWorkerThreadFactory;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.heddle.atomic.AtomicInteger;
import org.heddle.atomic.AtomicReference;
import org.heddle.forkjoin.ForkJoinPool.ForkJoinWorkerThreadFactory;
import org.heddle.sync.CyclicBarrier;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** How workers start, block, fail and retire. */
@SuppressWarnings("FutureReturnValueIgnored") // Some tasks matter only by being queued.
class WorkersTest extends PoolFixture {
  @Test
  void sparesReplaceBlockedWorkers() {
    ForkJoinPool pool = pool(1);
    var barrier = new CyclicBarrier(5);
    Callable<Void> meets =
        () -> {
          ForkJoinPool.managedBlock(
              blocker(() -> ForkJoinPool.managedBlock(blocker(barrier::await))));
          return null;
        };
    for (Future<Void> met : pool.invokeAll(Collections.nCopies(5, meets))) {
      assertTrue(((ForkJoinTask<?>) met).isCompletedNormally());
    }
    assertTrue(pool.awaitQuiescence(20, SECONDS));
    assertEquals(5, pool.getPoolSize());
  }

  @Test
  void aSaturatedPoolAsksOrThrows() {
    var asked = new AtomicInteger();
    Threads.Task blocks = () -> ForkJoinPool.managedBlock(blocker(() -> {}));
    inside(limited(1, 1, pool -> asked.incrementAndGet() > 0), blocks);
    assertEquals(1, asked.get());
    assertThrows(RejectedExecutionException.class, () -> inside(limited(1, 1, null), blocks));
    assertThrows(
        RejectedExecutionException.class,
        () -> inside(limited(1, 1, pool -> false), () -> new Fibonacci(1).join()));
  }

  @Test
  void workersRetireAndStartOverAndOver() {
    ForkJoinPool pool =
        managed(
            new ForkJoinPool(
                2, defaultForkJoinWorkerThreadFactory, null, false, 0, 9, 1, null, 1, NANOSECONDS));
    for (int round = 0; round < 100; round++) {
      assertEquals(55, pool.invoke(new Fibonacci(10)));
      Threads.await("all have retired", () -> pool.getPoolSize() == 0);
    }
    assertTrue(pool.getStealCount() >= 100);
  }

  @Test
  void parallelismCanRiseAndFall() throws Exception {
    ForkJoinPool pool = pool(1);
    occupy(pool);
    var queued = pool.submit(new Fibonacci(5));
    assertEquals(1, pool.setParallelism(2));
    assertEquals(5, queued.join());
    assertEquals(2, pool.setParallelism(1));
    Threads.await("the second worker rests", () -> pool.getRunningThreadCount() == 1);
    pool.execute(new Fibonacci(5));
    assertEquals(1, pool.getRunningThreadCount());
    assertTrue(pool.hasQueuedSubmissions());
  }

  @Test
  void aFailingFactoryLosesNoTask() {
    var calls = new AtomicInteger();
    ForkJoinPool other = pool(1);
    ForkJoinWorkerThreadFactory factory =
        pool ->
            switch (calls.getAndIncrement()) {
              case 0 -> null;
              case 1 -> throw new ArithmeticException();
              case 2 -> new ForkJoinWorkerThread(other);
              default -> new ForkJoinWorkerThread(pool);
            };
    ForkJoinPool pool = managed(new ForkJoinPool(1, factory, null, false));
    List<Fibonacci> tasks = Stream.generate(() -> new Fibonacci(1)).limit(4).toList();
    pool.execute(tasks.get(0));
    assertThrows(ArithmeticException.class, () -> pool.execute(tasks.get(1)));
    assertThrows(IllegalStateException.class, () -> pool.execute(tasks.get(2)));
    assertEquals(0, pool.getPoolSize());
    pool.execute(tasks.get(3));
    assertEquals(4, tasks.stream().mapToInt(Fibonacci::join).sum());
    assertSame(factory, pool.getFactory());
  }

  @Test
  void hooksRunAndAWorkerThatFailsToStartIsReplaced() {
    List<String> events = Collections.synchronizedList(new ArrayList<>());
    var starts = new AtomicInteger();
    ForkJoinWorkerThreadFactory factory =
        pool ->
            new ForkJoinWorkerThread(pool) {
              @Override
              protected void onStart() {
                if (starts.getAndIncrement() == 0) {
                  throw new ArithmeticException("no");
                }
              }

              @Override
              protected void onTermination(Throwable exception) {
                events.add(
                    getPoolIndex() + " " + (exception == null ? "left" : exception.getMessage()));
              }
            };
    var uncaught = new AtomicReference<Throwable>();
    ForkJoinPool pool =
        managed(new ForkJoinPool(1, factory, (thread, e) -> uncaught.set(e), false));
    assertEquals(5, pool.invoke(new Fibonacci(5)));
    pool.close();
    assertEquals(List.of("0 no", "0 left"), events);
    Threads.await("the handler is called", () -> uncaught.get() instanceof ArithmeticException);
  }

  @Test
  void whatAnExecutedTaskLeavesBehindReachesNoOther() {
    var uncaught = new AtomicReference<Throwable>();
    ForkJoinPool pool =
        managed(
            new ForkJoinPool(
                1, defaultForkJoinWorkerThreadFactory, (thread, e) -> uncaught.set(e), false));
    pool.execute(
        () -> {
          Thread.currentThread().interrupt();
          throw new ArithmeticException();
        });
    assertFalse(pool.submit(() -> Thread.interrupted()).join());
    assertInstanceOf(ArithmeticException.class, uncaught.get());
  }

  @Test
  void anInterruptDoesNotEndAnIdleWorker() {
    ForkJoinPool pool = pool(1);
    Thread worker = pool.submit(() -> Thread.currentThread()).join();
    assertTrue(worker.isDaemon());
    Threads.awaitBlocked(worker);
    worker.interrupt();
    Threads.await("the worker takes the interrupt", () -> !worker.isInterrupted());
    assertSame(worker, pool.submit(() -> Thread.currentThread()).join());
  }

  @Test
  void aThreadThatThePoolDidNotStartRefusesToWork() throws InterruptedException {
    var uncaught = new AtomicReference<Throwable>();
    Thread stray = new ForkJoinWorkerThread(pool(1));
    stray.setUncaughtExceptionHandler((thread, e) -> uncaught.set(e));
    stray.start();
    stray.join();
    assertInstanceOf(IllegalStateException.class, uncaught.get());
  }
}
