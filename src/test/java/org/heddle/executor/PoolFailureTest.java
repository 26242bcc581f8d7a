package org.heddle.executor;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(60)
class PoolFailureTest {
  @RegisterExtension final Pools pools = new Pools();

  private final Error planned = new Error("planned");
  private final List<String> events = new CopyOnWriteArrayList<>();

  private void failing() {
    throw planned;
  }

  /** A pool of one that notes its hooks, and throws from the named one the first time. */
  private ThreadPoolExecutor hooked(String faulty) {
    return pools.add(
        new ThreadPoolExecutor(1, 1, 0, SECONDS, new LinkedBlockingQueue<>(), pools.threads) {
          private void note(String event) {
            events.add(event);
            if (event.equals(faulty) && Collections.frequency(events, event) == 1) {
              throw planned;
            }
          }

          @Override
          protected void beforeExecute(Thread thread, Runnable task) {
            note(thread.equals(Thread.currentThread()) ? "before" : "before, on another thread");
          }

          @Override
          protected void afterExecute(Runnable task, Throwable thrown) {
            note(thrown == null ? "after" : "after " + thrown.getMessage());
          }

          @Override
          protected void terminated() {
            note(isTerminating() ? "terminated" : "terminated, out of turn");
          }
        });
  }

  private void runTwo(ThreadPoolExecutor pool, Runnable first) throws InterruptedException {
    pool.execute(first);
    pool.execute(() -> events.add("second"));
    pools.finish(pool);
    assertSame(planned, pools.uncaught.take());
    assertEquals(2, pool.getCompletedTaskCount());
    assertEquals(1, pool.getLargestPoolSize());
  }

  @Test
  void aTaskThatThrowsCostsOnlyItsThread() throws Exception {
    runTwo(hooked("none"), this::failing);
    assertEquals(
        List.of("before", "after planned", "before", "second", "after", "terminated"), events);
  }

  @Test
  void aBeforeHookThatThrowsSkipsItsTask() throws Exception {
    runTwo(hooked("before"), () -> events.add("first"));
    assertEquals(List.of("before", "before", "second", "after", "terminated"), events);
  }

  @Test
  void anAfterHookThatThrowsIsNotCalledAgain() throws Exception {
    runTwo(hooked("after"), () -> events.add("first"));
    assertEquals(
        List.of("before", "first", "after", "before", "second", "after", "terminated"), events);
  }

  @Test
  void aTerminatedHookThatThrowsStillTerminates() throws Exception {
    ThreadPoolExecutor pool = hooked("terminated");
    assertSame(planned, assertThrows(Error.class, pool::shutdown));
    pools.finish(pool);
    assertEquals(List.of("terminated"), events);
  }

  @Test
  void aDeadCoreWorkerIsReplacedAtOnce() throws Exception {
    ThreadPoolExecutor pool = hooked("none");
    pool.execute(this::failing);
    assertSame(planned, pools.uncaught.take());
    assertEquals(1, pool.getPoolSize());
  }

  @Test
  void aFailedReplacementDoesNotHideWhatKilledTheWorker() throws Exception {
    ThreadPoolExecutor pool = hooked("after");
    pool.execute(pools.blocked());
    var noThread = new IllegalStateException();
    pool.setThreadFactory(
        work -> {
          throw noThread;
        });
    pools.release();
    assertEquals(List.of(noThread), List.of(pools.uncaught.take().getSuppressed()));
    assertEquals(0, pool.getPoolSize());
  }

  @Test
  void aFactoryThatThrowsRefusesTheTask() throws Exception {
    refusesAndRecovers(
        work -> {
          throw planned;
        },
        Error.class);
  }

  @Test
  void aStartThatFailsRefusesTheTask() throws Exception {
    refusesAndRecovers(
        work ->
            new Thread(work) {
              @Override
              public synchronized void start() {
                throw planned;
              }
            },
        Error.class);
  }

  @Test
  void aThreadThatTheFactoryStartedIsRefused() throws Exception {
    refusesAndRecovers(
        work ->
            Threads.start(
                    () -> {
                      work.run();
                      pools.blocked().run();
                    })
                .awaitBlocked()
                .thread(),
        IllegalThreadStateException.class);
  }

  private void refusesAndRecovers(ThreadFactory broken, Class<? extends Throwable> failure)
      throws Exception {
    for (int core = 0; core <= 1; core++) {
      ThreadPoolExecutor pool = pools.pool(core, 1, new LinkedBlockingQueue<>());
      pool.setThreadFactory(broken);
      assertThrows(failure, () -> pool.execute(() -> events.add("refused")));
      assertEquals(0, pool.getLargestPoolSize());
      assertEquals(0, pool.getTaskCount());
      pool.setThreadFactory(pools.threads);
      assertEquals(7, pool.submit(() -> 7).get());
      assertEquals(List.of(), events);
    }
  }

  @Test
  void tasksThatGotNoThreadWaitForTheNextChance() throws Exception {
    ThreadPoolExecutor pool = pools.pool(1, 2, new ArrayBlockingQueue<>(1));
    pool.setThreadFactory(work -> null);
    Future<Integer> queued = pool.submit(() -> 7);
    assertThrows(RejectedExecutionException.class, () -> pool.execute(() -> {}));
    assertEquals(0, pool.getPoolSize());
    pool.setThreadFactory(pools.threads);
    pools.finish(pool);
    assertEquals(7, queued.get(0, SECONDS));
  }

  @Test
  void nullsAreRefused() {
    ThreadPoolExecutor pool = pools.pool(1, 1, new LinkedBlockingQueue<>());
    assertThrows(NullPointerException.class, () -> pool.execute(null));
    assertThrows(NullPointerException.class, () -> pool.setThreadFactory(null));
    assertThrows(NullPointerException.class, () -> pool.setRejectedExecutionHandler(null));
    assertThrows(NullPointerException.class, () -> pools.pool(1, 1, null));
  }
}
