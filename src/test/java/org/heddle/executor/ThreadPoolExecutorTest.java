package org.heddle.executor;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.queue.SynchronousQueue;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(60)
@SuppressWarnings("FutureReturnValueIgnored") // Most tasks here are watched through their effects.
class ThreadPoolExecutorTest {
  @RegisterExtension final Pools pools = new Pools();

  private final List<String> ran = new CopyOnWriteArrayList<>();

  private Runnable noting(String name) {
    return () -> ran.add(name);
  }

  /** One worker, which is blocked, and a queue of one, which holds "old". */
  private ThreadPoolExecutor saturated(RejectedExecutionHandler handler) {
    ThreadPoolExecutor pool = pools.pool(1, 1, new ArrayBlockingQueue<>(1));
    pool.setRejectedExecutionHandler(handler);
    assertSame(handler, pool.getRejectedExecutionHandler());
    pool.execute(pools.blocked());
    pool.execute(noting("old"));
    return pool;
  }

  private static void awaitSize(ThreadPoolExecutor pool, int size) {
    Threads.await("the pool has " + size + " workers", () -> pool.getPoolSize() == size);
  }

  @Test
  void fillsTheCoreThenTheQueueThenTheMaximumAndThenRejects() throws Exception {
    ThreadPoolExecutor pool = pools.pool(5, 10, new ArrayBlockingQueue<>(5));
    for (int task = 1; task <= 15; task++) {
      pool.execute(pools.blocked());
      assertEquals(task <= 10 ? Math.min(task, 5) : task - 5, pool.getPoolSize());
      assertEquals(Math.max(0, Math.min(task - 5, 5)), pool.getQueue().size());
    }
    var refusal = assertThrows(RejectedExecutionException.class, () -> pool.execute(() -> {}));
    String figures = "pool size = 10, active threads = 10, queued tasks = 5, completed tasks = 0";
    assertTrue(refusal.getMessage().endsWith("[Running, " + figures + "]"), refusal::getMessage);
    assertEquals(15, pool.getTaskCount());
    pools.finish(pool);
    assertEquals(15, pools.started.get());
    assertEquals(15, pool.getCompletedTaskCount());
    assertEquals(10, pool.getLargestPoolSize());
    assertEquals(0, pool.getPoolSize());
  }

  @Test
  void callerRunsUntilShutdown() throws Exception {
    ThreadPoolExecutor pool = saturated(new ThreadPoolExecutor.CallerRunsPolicy());
    pool.execute(noting("new"));
    pools.finish(pool);
    pool.execute(noting("late"));
    assertEquals(List.of("new", "old"), ran);
  }

  @Test
  void discardDropsTheNewTask() throws Exception {
    ThreadPoolExecutor pool = saturated(new ThreadPoolExecutor.DiscardPolicy());
    pool.execute(noting("new"));
    pools.finish(pool);
    assertEquals(List.of("old"), ran);
  }

  @Test
  void discardOldestDropsTheHeadUntilShutdown() throws Exception {
    ThreadPoolExecutor pool = saturated(new ThreadPoolExecutor.DiscardOldestPolicy());
    pool.execute(noting("new"));
    pool.shutdown();
    pool.execute(noting("late"));
    pools.finish(pool);
    assertEquals(List.of("new"), ran);
  }

  @Test
  void discardOldestDropsTheNewTaskIfTheQueueHoldsNothing() throws Exception {
    ThreadPoolExecutor pool = pools.pool(1, 1, new SynchronousQueue<>());
    pool.setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardOldestPolicy());
    pool.execute(pools.blocked());
    pool.execute(noting("new"));
    pools.finish(pool);
    assertEquals(List.of(), ran);
  }

  @Test
  void aCustomHandlerGetsTheTaskAndThePool() {
    List<Object> seen = new ArrayList<>();
    ThreadPoolExecutor pool = saturated((task, from) -> seen.addAll(List.of(task, from)));
    Runnable task = noting("new");
    pool.execute(task);
    assertEquals(List.of(task, pool), seen);
  }

  @Test
  void spareWorkersTimeOutAndCoreWorkersOnlyIfAllowed() throws Exception {
    ThreadPoolExecutor pool = pools.pool(1, 3, new SynchronousQueue<>());
    IntStream.range(0, 3).forEach(i -> pool.execute(pools.blocked()));
    pools.release();
    Threads.await("all are idle", () -> pool.getActiveCount() == 0);
    assertEquals(3, pool.getPoolSize());
    pool.setKeepAliveTime(1, MILLISECONDS);
    awaitSize(pool, 1);
    pool.allowCoreThreadTimeOut(true);
    awaitSize(pool, 0);
    assertEquals(7, pool.submit(() -> 7).get());
  }

  @Test
  void resizingStartsWorkersForQueuedTasksAndDismissesTheExcess() {
    ThreadPoolExecutor pool = pools.pool(1, 8, new LinkedBlockingQueue<>());
    IntStream.range(0, 3).forEach(i -> pool.execute(pools.blocked()));
    pool.setCorePoolSize(8);
    pools.awaitStarted(3);
    assertEquals(3, pool.getPoolSize());
    pool.setCorePoolSize(1);
    pool.setMaximumPoolSize(2);
    pools.release();
    awaitSize(pool, 2);
    assertEquals(0, pools.interrupted.get());
  }

  @Test
  void prestartedWorkersAreIdle() {
    ThreadPoolExecutor pool = pools.pool(3, 5, new LinkedBlockingQueue<>());
    assertTrue(pool.prestartCoreThread());
    assertEquals(2, pool.prestartAllCoreThreads());
    assertFalse(pool.prestartCoreThread());
    assertEquals(0, pool.getActiveCount());
    assertEquals(0, pool.getTaskCount());
  }

  @Test
  void removeAndPurgeTakeTasksOutOfTheQueue() throws Exception {
    ThreadPoolExecutor pool = pools.pool(1, 1, new LinkedBlockingQueue<>());
    pool.execute(pools.blocked());
    Runnable removed = noting("removed");
    pool.execute(removed);
    pool.submit(noting("cancelled")).cancel(false);
    Future<?> kept = pool.submit(noting("kept"));
    assertTrue(pool.remove(removed));
    assertFalse(pool.remove(removed));
    pool.purge();
    assertEquals(List.of(kept), List.copyOf(pool.getQueue()));
    pools.finish(pool);
    assertEquals(List.of("kept"), ran);
  }

  @Test
  void shutdownFinishesTheQueueWithoutInterrupts() throws Exception {
    ThreadPoolExecutor pool = saturated(new ThreadPoolExecutor.AbortPolicy());
    pool.shutdown();
    assertTrue(pool.isShutdown() && pool.isTerminating() && !pool.isTerminated());
    assertTrue(pool.toString().contains("[Shutting down, "));
    assertFalse(pool.awaitTermination(1, MILLISECONDS));
    Thread.currentThread().interrupt();
    assertThrows(InterruptedException.class, () -> pool.awaitTermination(1, DAYS));
    pools.finish(pool);
    assertTrue(pool.isTerminated() && !pool.isTerminating());
    assertEquals(List.of("old"), ran);
    assertEquals(0, pools.interrupted.get());
  }

  @Test
  void shutdownNowInterruptsAndHandsBackTheQueue() throws Exception {
    ThreadPoolExecutor pool = saturated(new ThreadPoolExecutor.AbortPolicy());
    List<Runnable> queued = List.copyOf(pool.getQueue());
    assertEquals(queued, pool.shutdownNow());
    assertTrue(pool.awaitTermination(20, SECONDS));
    assertEquals(1, pools.interrupted.get());
    assertEquals(List.of(), ran);
  }

  @Test
  void aTaskMayShutItsOwnPoolDownAndIsNotInterrupted() throws Exception {
    ThreadPoolExecutor pool = pools.pool(1, 1, new LinkedBlockingQueue<>());
    pool.execute(() -> Thread.currentThread().interrupt());
    Callable<Boolean> task =
        () -> {
          pool.shutdown();
          return Thread.interrupted();
        };
    assertFalse(pool.submit(task).get());
  }

  @Test
  void underLoadEachTaskMeetsOneFate() throws Exception {
    int each = 2_000;
    ThreadPoolExecutor pool = pools.pool(0, 3, new ArrayBlockingQueue<>(4));
    pool.setKeepAliveTime(1, NANOSECONDS);
    pool.setRejectedExecutionHandler((task, from) -> task.run());
    var fates = new AtomicIntegerArray(3 * each);
    Threads.runTogether(
        3,
        thread -> {
          for (int i = thread * each; i < (thread + 1) * each; i++) {
            int task = i;
            pool.execute(() -> fates.incrementAndGet(task));
            if (task == each - 100) {
              pool.shutdownNow().forEach(Runnable::run);
            }
          }
        });
    pools.finish(pool);
    IntStream.range(0, fates.length()).forEach(task -> assertEquals(1, fates.get(task)));
  }
}
