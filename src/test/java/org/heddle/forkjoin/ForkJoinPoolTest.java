package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.heddle.forkjoin.ForkJoinPool.defaultForkJoinWorkerThreadFactory;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.heddle.Executors;
import org.heddle.atomic.AtomicInteger;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** The pool as an executor service. */
@SuppressWarnings("FutureReturnValueIgnored") // Some tasks matter only by being queued.
class ForkJoinPoolTest extends PoolFixture {
  private static final Callable<String> FAILS =
      () -> {
        throw new IOException();
      };

  @Test
  void rejectsBadArguments() {
    var factory = defaultForkJoinWorkerThreadFactory;
    assertThrows(IllegalArgumentException.class, () -> new ForkJoinPool(0));
    assertThrows(IllegalArgumentException.class, () -> new ForkJoinPool(32_768));
    assertThrows(NullPointerException.class, () -> new ForkJoinPool(1, null, null, false));
    assertThrows(IllegalArgumentException.class, () -> limited(2, 1, null));
    assertThrows(
        IllegalArgumentException.class,
        () -> new ForkJoinPool(1, factory, null, false, 0, 1, 1, null, 0, SECONDS));
    ForkJoinPool pool = pool(1);
    assertThrows(IllegalArgumentException.class, () -> pool.setParallelism(0));
    assertThrows(NullPointerException.class, () -> pool.execute((Runnable) null));
    assertThrows(NullPointerException.class, () -> pool.submit((Callable<String>) null));
    assertThrows(NullPointerException.class, () -> pool.invoke(null));
    assertThrows(NullPointerException.class, () -> pool.invokeAll(Arrays.asList(FAILS, null)));
    assertThrows(NullPointerException.class, () -> pool.invokeAny(Arrays.asList(FAILS, null)));
    assertThrows(IllegalArgumentException.class, () -> pool.invokeAny(List.of()));
    assertEquals(0, pool.getPoolSize());
  }

  @Test
  void asyncModeRunsForksOldestFirst() {
    assertEquals(List.of(2, 1, 0), orderOfForks(pool(1)));
    assertEquals(
        List.of(0, 1, 2), orderOfForks(managed((ForkJoinPool) Executors.newWorkStealingPool(1))));
    ForkJoinPool wide = managed((ForkJoinPool) Executors.newWorkStealingPool());
    assertTrue(wide.getAsyncMode());
    assertEquals(Runtime.getRuntime().availableProcessors(), wide.getParallelism());
  }

  private static List<Integer> orderOfForks(ForkJoinPool pool) {
    List<Integer> order = new ArrayList<>();
    inside(pool, () -> IntStream.range(0, 3).forEach(i -> pool.execute(() -> order.add(i))));
    assertTrue(pool.awaitQuiescence(20, SECONDS));
    return order;
  }

  @Test
  void bulkCallsWorkFromOutsideAndFromTheOnlyWorker() throws Exception {
    ForkJoinPool pool = limited(1, 1, null);
    Threads.Task calls =
        () -> {
          List<Callable<String>> mixed = List.of(FAILS, () -> "a", FAILS);
          for (var futures : List.of(pool.invokeAll(mixed), pool.invokeAll(mixed, 20, SECONDS))) {
            assertTrue(futures.stream().allMatch(Future::isDone));
            assertEquals("a", futures.get(1).get());
            assertThrows(ExecutionException.class, futures.get(0)::get);
          }
          assertEquals("a", pool.invokeAny(mixed));
          assertEquals("a", pool.invokeAny(mixed, 20, SECONDS));
          var none =
              assertThrows(ExecutionException.class, () -> pool.invokeAny(List.of(FAILS, FAILS)));
          assertInstanceOf(IOException.class, none.getCause());
        };
    calls.run();
    inside(pool, calls);
  }

  @Test
  void timedBulkCallsCancelWhatIsLate() throws Exception {
    ForkJoinPool pool = pool(1);
    occupy(pool);
    assertTrue(pool.invokeAll(List.of(FAILS), 1, MILLISECONDS).get(0).isCancelled());
    assertThrows(TimeoutException.class, () -> pool.invokeAny(List.of(FAILS), 1, MILLISECONDS));
  }

  @Test
  void shutdownFinishesAcceptedWork() throws Exception {
    ForkJoinPool pool = pool(1);
    var running = occupy(pool);
    var queued = pool.submit(new Fibonacci(10));
    pool.shutdown();
    assertTrue(pool.isShutdown());
    assertThrows(RejectedExecutionException.class, () -> pool.execute(() -> {}));
    assertFalse(pool.awaitTermination(1, MILLISECONDS));
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> pool.awaitTermination(20, SECONDS));
    gate.countDown();
    pool.close();
    assertTrue(pool.isTerminated() && !pool.isTerminating());
    assertEquals("passed", running.join());
    assertEquals(55, queued.join());
    assertTrue(pool.toString().contains("Terminated"), pool::toString);
  }

  @Test
  void shutdownNowInterruptsAndCancels() throws Exception {
    ForkJoinPool pool = pool(1);
    var running = occupy(pool);
    var queued = pool.submit(new Fibonacci(10));
    var any =
        Threads.start(
                () ->
                    assertThrows(ExecutionException.class, () -> pool.invokeAny(List.of(() -> 1))))
            .awaitBlocked();
    assertEquals(List.of(), pool.shutdownNow());
    assertTrue(queued.isCancelled());
    any.join();
    assertInstanceOf(
        InterruptedException.class,
        assertThrows(ExecutionException.class, running::get).getCause());
  }

  @Test
  void anInterruptedCloseStopsThePool() throws Exception {
    ForkJoinPool pool = pool(1);
    var running = occupy(pool);
    Thread.currentThread().interrupt();
    pool.close();
    assertTrue(Thread.interrupted());
    assertTrue(pool.isTerminated() && running.isCompletedAbnormally());
  }

  @Test
  void monitoringFollowsTheWork() throws Exception {
    ForkJoinPool pool = pool(1);
    assertTrue(pool.isQuiescent());
    occupy(pool);
    pool.execute(new Fibonacci(1));
    assertEquals(
        List.of(1, 1, 1, 1),
        List.of(
            pool.getPoolSize(),
            pool.getActiveThreadCount(),
            pool.getRunningThreadCount(),
            pool.getQueuedSubmissionCount()));
    assertTrue(pool.hasQueuedSubmissions());
    assertFalse(pool.awaitQuiescence(1, MILLISECONDS));
    gate.countDown();
    Thread.currentThread().interrupt();
    assertTrue(pool.awaitQuiescence(20, SECONDS));
    assertTrue(Thread.interrupted());
    assertEquals(2, pool.getStealCount());
    assertEquals(0, pool.getActiveThreadCount());
    assertFalse(pool.hasQueuedSubmissions());
  }

  @Test
  void queuedTasksCanBeTakenOut() throws Exception {
    ForkJoinPool pool = pool(1);
    occupy(pool);
    var first = pool.submit(new Fibonacci(1));
    var second = pool.submit(new Fibonacci(1));
    assertSame(first, pool.pollSubmission());
    List<ForkJoinTask<?>> drained = new ArrayList<>();
    assertEquals(1, pool.drainTasksTo(drained));
    assertEquals(List.of(second), drained);
    var refused = pool.submit(new Fibonacci(1));
    assertThrows(UnsupportedOperationException.class, () -> pool.drainTasksTo(List.of()));
    assertTrue(refused.isCancelled());
    assertFalse(first.isDone() || second.isDone());
  }

  @Test
  void helpQuiesceRunsWhatNobodyJoins() {
    ForkJoinPool pool = pool(3);
    var count = new AtomicInteger();
    inside(
        pool,
        () -> {
          for (int i = 0; i < 100; i++) {
            pool.execute(() -> pool.execute(count::incrementAndGet));
          }
          ForkJoinTask.helpQuiesce();
          assertEquals(100, count.get());
          occupy(pool);
          ForkJoinPool.managedBlock(
              blocker(() -> assertFalse(pool.awaitQuiescence(1, MILLISECONDS))));
        });
    gate.countDown();
    assertTrue(pool.awaitQuiescence(20, SECONDS));
    assertEquals(0, pool.getRunningThreadCount());
  }
}
