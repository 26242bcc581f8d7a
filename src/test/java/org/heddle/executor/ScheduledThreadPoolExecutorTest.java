package org.heddle.executor;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(60)
@SuppressWarnings("FutureReturnValueIgnored") // Most tasks here are watched through their effects.
class ScheduledThreadPoolExecutorTest {
  @RegisterExtension final Pools pools = new Pools();

  private static final Runnable NOTHING = Thread::onSpinWait;

  private final ScheduledThreadPoolExecutor pool =
      pools.add(new ScheduledThreadPoolExecutor(1, pools.threads));

  @Test
  void aTaskWaitsForItsDelayEvenWithNoCoreWorker() throws Exception {
    for (int core = 0; core <= 1; core++) {
      var scheduler = pools.add(new ScheduledThreadPoolExecutor(core));
      long start = System.nanoTime();
      ScheduledFuture<Long> future = scheduler.schedule(System::nanoTime, 30, MILLISECONDS);
      assertTrue(future.get() - start >= MILLISECONDS.toNanos(30));
      assertTrue(future.getDelay(NANOSECONDS) <= 0);
    }
  }

  @Test
  void tasksWithNoDelayRunInOrderAndOutliveAFailure() throws Exception {
    List<Integer> ran = new ArrayList<>();
    pool.execute(pools.blocked());
    pool.execute(
        () -> {
          throw new IllegalStateException();
        });
    IntStream.range(0, 100).forEach(i -> pool.schedule(() -> ran.add(i), -i, DAYS));
    Future<String> fixed = pool.submit(NOTHING, "fixed");
    pools.finish(pool);
    assertEquals(IntStream.range(0, 100).boxed().toList(), ran);
    assertEquals("fixed", fixed.get());
    assertEquals(List.of(), List.copyOf(pools.uncaught));
  }

  @Test
  void anEndlessDelayDoesNotOvertakeAnOverdueTask() throws Exception {
    pool.execute(pools.blocked());
    Future<Integer> overdue = pool.submit(() -> 7);
    ScheduledFuture<?> endless = pool.schedule(NOTHING, Long.MAX_VALUE, DAYS);
    pools.release();
    assertEquals(7, overdue.get());
    assertTrue(endless.getDelay(DAYS) > 100 * 365);
  }

  @Test
  void aFixedRateCountsFromTheDueTimeAndAFixedDelayFromTheEnd() {
    var idle = pools.add(new ScheduledThreadPoolExecutor(1, work -> null));
    ScheduledFuture<?> rate = idle.scheduleAtFixedRate(NOTHING, 10, 5, DAYS);
    ScheduledFuture<?> delay = idle.scheduleWithFixedDelay(NOTHING, 10, 5, DAYS);
    for (Runnable task : List.copyOf(idle.getQueue())) {
      idle.remove(task);
      task.run();
    }
    assertEquals(15, Math.round(rate.getDelay(HOURS) / 24.0));
    assertEquals(5, Math.round(delay.getDelay(HOURS) / 24.0));
    assertEquals(2, idle.getQueue().size());
  }

  @Test
  void aPeriodicTaskEndsWhenItThrows() throws Exception {
    var runs = new AtomicInteger();
    Runnable task =
        () -> {
          if (runs.incrementAndGet() == 3) {
            throw new IllegalStateException();
          }
        };
    ScheduledFuture<?> future = pool.scheduleAtFixedRate(task, 0, 1, MICROSECONDS);
    assertInstanceOf(
        IllegalStateException.class,
        assertThrows(ExecutionException.class, future::get).getCause());
    pools.finish(pool);
    assertEquals(3, runs.get());
  }

  @Test
  void byDefaultShutdownKeepsDelayedTasksAndCancelsPeriodicOnes() throws Exception {
    ScheduledFuture<?> delayed = pool.schedule(NOTHING, 1, DAYS);
    ScheduledFuture<?> periodic = pool.scheduleAtFixedRate(NOTHING, 1, 1, DAYS);
    pool.shutdown();
    assertThrows(RejectedExecutionException.class, () -> pool.execute(NOTHING));
    assertTrue(periodic.isCancelled());
    assertFalse(delayed.isDone() || pool.isTerminated());
    pool.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    assertTrue(delayed.isCancelled());
    assertTrue(pool.awaitTermination(20, SECONDS));
  }

  @Test
  void aPeriodicTaskMayOutliveShutdown() throws Exception {
    var runs = new AtomicLong();
    pool.setContinueExistingPeriodicTasksAfterShutdownPolicy(true);
    ScheduledFuture<?> future =
        pool.scheduleWithFixedDelay(runs::incrementAndGet, 0, 1, MILLISECONDS);
    pool.shutdown();
    long atShutdown = runs.get();
    Threads.await("it has run on", () -> runs.get() > atShutdown + 2);
    pool.setContinueExistingPeriodicTasksAfterShutdownPolicy(false);
    assertTrue(pool.awaitTermination(20, SECONDS));
    assertTrue(future.isCancelled());
  }

  @Test
  void shutdownNowHandsBackTasksThatAreNotDue() {
    ScheduledFuture<?> future = pool.schedule(NOTHING, 1, DAYS);
    assertEquals(List.of(future), pool.shutdownNow());
    assertFalse(future.isDone());
  }

  @Test
  void aDecorationIsWhatIsQueuedRequeuedAndRemoved() {
    var decorating =
        pools.add(
            new ScheduledThreadPoolExecutor(1) {
              @Override
              @SuppressWarnings("unchecked") // The proxy has the one interface that it is cast to.
              protected <V> RunnableScheduledFuture<V> decorateTask(
                  Runnable task, RunnableScheduledFuture<V> future) {
                InvocationHandler forward =
                    (proxy, method, arguments) -> method.invoke(future, arguments);
                return (RunnableScheduledFuture<V>)
                    Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {RunnableScheduledFuture.class},
                        forward);
              }
            });
    decorating.setRemoveOnCancelPolicy(true);
    ScheduledFuture<?> later = decorating.schedule(NOTHING, 2, DAYS);
    ScheduledFuture<?> periodic = decorating.scheduleAtFixedRate(NOTHING, 0, 1, DAYS);
    assertTrue(Proxy.isProxyClass(periodic.getClass()));
    Threads.await("it has run once", () -> decorating.getCompletedTaskCount() == 1);
    assertSame(periodic, decorating.getQueue().peek());
    periodic.cancel(false);
    assertSame(later, decorating.getQueue().peek());
    assertEquals(1, decorating.getQueue().size());
  }

  @Test
  void nullsAreRefused() {
    assertThrows(NullPointerException.class, () -> pool.execute(null));
    assertThrows(NullPointerException.class, () -> pool.schedule((Callable<?>) null, 1, DAYS));
    assertThrows(NullPointerException.class, () -> pool.scheduleAtFixedRate(NOTHING, 1, 1, null));
    assertEquals(0, pool.getTaskCount());
  }
}
