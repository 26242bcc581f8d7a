package org.heddle.future;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.heddle.future.Implementation.tell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.forkjoin.ForkJoinTask;
import org.heddle.future.WaitingScenarios.Pooled;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Waiting for a future from a worker of a fork/join pool. */
@Timeout(60)
class PoolJoinTest {
  private static final String REFUSED = "throws RejectedExecutionException";

  private final ForkJoinPool withSpares = new ForkJoinPool(1);

  /** Its worker is refused whenever it would block, so a join that returns has helped. */
  private final ForkJoinPool alone =
      new ForkJoinPool(
          1, ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, false, 0, 1, 1, null, 1, DAYS);

  @AfterEach
  void stopPools() {
    withSpares.shutdownNow();
    alone.shutdownNow();
  }

  private <T> CompletableFuture<T> fork(Function<Object, T> work) {
    Pooled<Object> start = new Pooled<>(alone);
    start.complete(0);
    return start.thenApplyAsync(work);
  }

  private static <T> T in(ForkJoinPool pool, Callable<T> work) throws Exception {
    return pool.submit(work).get();
  }

  @Test
  void aSpareRunsWhatTheOnlyWorkerWaitsFor() throws Exception {
    List<Function<CompletableFuture<Integer>, Future<Integer>>> forms =
        List.of(
            future -> future,
            future -> future.toCompletableFuture(),
            future -> future.toCompletableFuture().thenApply(value -> value));
    for (var form : forms) {
      Callable<Future<?>> queued =
          () -> form.apply(CompletableFuture.supplyAsync(() -> 7, withSpares));
      assertEquals("7", in(withSpares, () -> tell(queued.call(), "join")));
      assertEquals("7", in(withSpares, () -> tell(queued.call(), "get")));
      assertEquals("7", in(withSpares, () -> tell(queued.call(), "get", 1L, DAYS)));
      Future<Integer> never = form.apply(new CompletableFuture<>());
      assertEquals(
          "throws TimeoutException", in(withSpares, () -> tell(never, "get", 1L, MILLISECONDS)));
      assertEquals("0", tell(never, "getNumberOfDependents"));
    }
  }

  @Test
  void aWorkerThatIsRefusedASpareLeavesNoHook() throws Exception {
    var never = new Pooled<>(alone);
    assertEquals(REFUSED, in(alone, () -> tell(never, "join")));
    assertEquals(null, never.topHook());
  }

  private int fibonacci(int n) {
    if (n < 2) {
      return n;
    }
    var first = fork(start -> fibonacci(n - 1));
    var second = fork(start -> fibonacci(n - 2));
    return first.join() + second.join();
  }

  @Test
  void aRecursionOfJoinsNeedsNoSpareAndLeavesNoTask() throws Exception {
    assertEquals(
        List.of(610, 0),
        in(alone, () -> List.of(fibonacci(15), ForkJoinTask.getQueuedTaskCount())));
  }

  @Test
  void aWorkerHelpsThroughEveryStageThatItNeeds() throws Exception {
    Callable<Integer> diamond =
        () -> {
          var top = fork(start -> 1);
          var left = top.thenApplyAsync(value -> value + 10);
          var right = top.thenCompose(value -> fork(start -> value + 100));
          var sum = left.thenCombineAsync(right, Integer::sum);
          var all = CompletableFuture.allOf(left, right);
          return sum.thenCombine(all, (value, nothing) -> value).toCompletableFuture().get();
        };
    assertEquals(112, in(alone, diamond));
  }

  @Test
  void aWorkerRunsNoTaskThatTheFutureCouldDoWithout() throws Exception {
    List<Callable<Future<?>>> futures =
        List.of(
            () -> fork(start -> 1).applyToEither(new CompletableFuture<>(), value -> value),
            () -> fork(start -> 1).orTimeout(1, DAYS).copy(),
            () ->
                fork(start -> 1)
                    .thenCompose(
                        value -> CompletableFuture.anyOf(fork(start -> 1), fork(start -> 2))),
            () -> CompletableFuture.supplyAsync(() -> 1, alone),
            () -> fork(start -> 1).thenApplyAsync(value -> value, dropped -> {}));
    for (Callable<Future<?>> future : futures) {
      assertEquals(REFUSED, in(alone, () -> tell(future.call(), "join")));
    }
    assertEquals(REFUSED, in(alone, () -> tell(fork(start -> 1), "get", 1L, DAYS)));
  }

  @Test
  void anInterruptedWorkerDoesNotHelp() throws Exception {
    Callable<String> interrupted =
        () -> {
          var future = fork(start -> 1);
          Thread.currentThread().interrupt();
          return tell(future, "get");
        };
    assertEquals("throws InterruptedException", in(alone, interrupted));
  }

  @Test
  void theDefaultIsTheCommonPoolOnlyIfThatIsParallel() {
    ForkJoinPool common = ForkJoinPool.commonPool();
    boolean parallel = common.getParallelism() >= 2;
    Executor byDefault = new CompletableFuture<>().defaultExecutor();
    assertEquals(parallel, byDefault == common);
    assertSame(
        parallel ? common : null, CompletableFuture.supplyAsync(ForkJoinTask::getPool).join());
    assertEquals(
        parallel, CompletableFuture.supplyAsync(ForkJoinTask::inForkJoinPool, common).join());
    assertFalse(byDefault instanceof java.util.concurrent.ForkJoinPool);
    assertThrows(NullPointerException.class, () -> byDefault.execute(null));
  }
}
