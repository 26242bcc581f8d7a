package org.heddle.executor;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.queue.SynchronousQueue;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(60)
@SuppressWarnings("FutureReturnValueIgnored") // Most tasks here are watched through their effects.
class BulkCallsTest {
  @RegisterExtension final Pools pools = new Pools();

  private final ThreadPoolExecutor pool = pools.pool(2, 2, new LinkedBlockingQueue<>());
  private final Exception planned = new Exception("planned");

  private Callable<String> failing() {
    return () -> {
      throw planned;
    };
  }

  private Callable<String> blocked() {
    return org.heddle.Executors.callable(pools.blocked(), "released");
  }

  private void awaitNothingRunning() {
    Threads.await("no task is left", () -> pool.getActiveCount() + pool.getQueue().size() == 0);
  }

  @Test
  void submitGivesEachKindOfResult() throws Exception {
    assertNull(pool.submit(() -> {}).get());
    assertEquals("fixed", pool.submit(() -> {}, "fixed").get());
    assertEquals("called", pool.submit(() -> "called").get());
  }

  @Test
  void invokeAllKeepsOrderAndFailures() throws Exception {
    List<Future<String>> futures = pool.invokeAll(List.of(() -> "a", failing(), () -> "c"));
    assertTrue(futures.stream().allMatch(Future::isDone));
    assertEquals("a", futures.get(0).get());
    assertSame(planned, assertThrows(ExecutionException.class, futures.get(1)::get).getCause());
    assertEquals("c", futures.get(2).get());
    assertEquals(List.of(), pool.invokeAll(List.of()));
  }

  @Test
  void lateTasksAreCancelled() throws Exception {
    List<Callable<String>> tasks = List.of(blocked(), blocked(), blocked());
    for (long millis : new long[] {Long.MIN_VALUE, 5}) {
      List<Future<String>> futures = pool.invokeAll(tasks, millis, MILLISECONDS);
      assertEquals(3, futures.stream().filter(Future::isCancelled).count());
      assertThrows(TimeoutException.class, () -> pool.invokeAny(tasks, millis, MILLISECONDS));
    }
    awaitNothingRunning();
  }

  @Test
  void invokeAnyGivesASuccessOrElseAFailure() throws Exception {
    assertEquals("c", pool.invokeAny(List.of(blocked(), failing(), () -> "c")));
    assertNull(pool.invokeAny(List.<Callable<String>>of(() -> null), Long.MAX_VALUE, DAYS));
    var failure =
        assertThrows(ExecutionException.class, () -> pool.invokeAny(List.of(failing(), failing())));
    assertSame(planned, failure.getCause());
    awaitNothingRunning();
  }

  @Test
  void anInterruptCancelsTheTasks() {
    List<Callable<String>> tasks = List.of(blocked(), blocked());
    var caller =
        Threads.start(() -> assertThrows(InterruptedException.class, () -> pool.invokeAll(tasks)));
    pools.awaitStarted(2);
    caller.interrupt();
    caller.join();
    Threads.await("both are interrupted", () -> pools.interrupted.get() == 2);
  }

  @Test
  void aRejectionCancelsTheTasksBeforeIt() {
    ThreadPoolExecutor small = pools.pool(1, 1, new SynchronousQueue<>());
    assertThrows(
        RejectedExecutionException.class, () -> small.invokeAll(List.of(blocked(), blocked())));
    Threads.await("the first has ended", () -> small.getCompletedTaskCount() == 1);
  }

  @Test
  void badArgumentsStartNothing() {
    List<Callable<String>> withNull = Arrays.asList(blocked(), null);
    assertThrows(NullPointerException.class, () -> pool.invokeAll(withNull));
    assertThrows(NullPointerException.class, () -> pool.invokeAny(withNull));
    assertThrows(NullPointerException.class, () -> pool.invokeAll(null));
    assertThrows(NullPointerException.class, () -> pool.invokeAny(List.of(blocked()), 1, null));
    assertThrows(NullPointerException.class, () -> pool.submit((Runnable) null));
    assertThrows(IllegalArgumentException.class, () -> pool.invokeAny(List.of()));
    assertEquals(0, pool.getLargestPoolSize());
  }

  @Test
  void futuresComeOutAsTheyFinish() throws Exception {
    CompletionService<String> service = new ExecutorCompletionService<>(pool);
    Future<String> slow = service.submit(pools.blocked(), "slow");
    assertNull(service.poll());
    assertNull(service.poll(1, MILLISECONDS));
    assertSame(service.submit(() -> "quick"), service.take());
    pools.release();
    assertSame(slow, service.poll(20, SECONDS));
    assertEquals("slow", slow.get());
  }

  @Test
  void aTaskThatIsDroppedAndCancelledComesOutCancelled() {
    List<Runnable> dropped = new ArrayList<>();
    BlockingQueue<Future<String>> finished = new LinkedBlockingQueue<>();
    var future = new ExecutorCompletionService<>(dropped::add, finished).submit(() -> {}, "a");
    ((Future<?>) dropped.get(0)).cancel(false);
    assertSame(future, finished.poll());
    assertTrue(future.isCancelled());
  }

  @Test
  void newTaskForMakesEveryFuture() throws Exception {
    var made = new AtomicInteger();
    ExecutorService custom =
        pools.add(
            new ThreadPoolExecutor(1, 1, 0, SECONDS, new LinkedBlockingQueue<>()) {
              @Override
              protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
                made.incrementAndGet();
                return new java.util.concurrent.FutureTask<>(task);
              }
            });
    List<Callable<String>> one = List.of(() -> "a");
    assertEquals("a", custom.submit(one.get(0)).get());
    assertEquals("a", custom.invokeAll(one).get(0).get());
    assertEquals("a", custom.invokeAny(one));
    assertEquals("a", new ExecutorCompletionService<String>(custom).submit(one.get(0)).get());
    assertEquals(4, made.get());
  }
}
