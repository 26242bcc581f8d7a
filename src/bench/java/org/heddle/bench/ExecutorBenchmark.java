package org.heddle.bench;

import static java.util.concurrent.TimeUnit.DAYS;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.heddle.Executors;
import org.heddle.executor.ExecutorCompletionService;
import org.heddle.executor.FutureTask;
import org.heddle.executor.ScheduledThreadPoolExecutor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The pools' throughput and latency, and the future by itself. */
@State(Scope.Benchmark)
public class ExecutorBenchmark extends Comparison {
  private static final int WORKERS = 2;
  private static final int BATCH = 1_000;
  private static final int PENDING_TIMERS = 10_000;
  private static final Callable<Integer> TASK = () -> 1;

  private ExecutorService fixed;
  private ExecutorService cached;
  private ScheduledExecutorService scheduled;

  @Setup
  @SuppressWarnings("FutureReturnValueIgnored") // The timers are only there to fill the heap.
  public void setUp() {
    if (heddle) {
      fixed = Executors.newFixedThreadPool(WORKERS);
      cached = Executors.newCachedThreadPool();
      var pool = new ScheduledThreadPoolExecutor(WORKERS);
      pool.setRemoveOnCancelPolicy(true);
      scheduled = pool;
    } else {
      fixed = java.util.concurrent.Executors.newFixedThreadPool(WORKERS);
      cached = java.util.concurrent.Executors.newCachedThreadPool();
      var pool = new java.util.concurrent.ScheduledThreadPoolExecutor(WORKERS);
      pool.setRemoveOnCancelPolicy(true);
      scheduled = pool;
    }
    for (int i = 0; i < PENDING_TIMERS; i++) {
      scheduled.schedule(TASK, 1 + i % 100, DAYS);
    }
  }

  @TearDown
  public void tearDown() {
    fixed.shutdownNow();
    cached.shutdownNow();
    scheduled.shutdownNow();
  }

  @Benchmark
  @Row
  @OperationsPerInvocation(BATCH)
  public void fixedThroughput() throws InterruptedException {
    runBatch(fixed);
  }

  @Benchmark
  @Row(threads = 8)
  @OperationsPerInvocation(BATCH)
  public void scheduledThroughput() throws InterruptedException {
    runBatch(scheduled);
  }

  @Benchmark
  @Row
  public int cachedRoundTrip() throws InterruptedException, ExecutionException {
    work();
    return cached.submit(TASK).get();
  }

  /** A time-out that is set and then not needed, among many others. */
  @Benchmark
  @Row
  public boolean scheduleAndCancel() {
    return scheduled.schedule(TASK, 50, DAYS).cancel(false);
  }

  @Benchmark
  @Row
  public int completionService() throws InterruptedException, ExecutionException {
    CompletionService<Integer> service =
        heddle
            ? new ExecutorCompletionService<>(Runnable::run)
            : new java.util.concurrent.ExecutorCompletionService<>(Runnable::run);
    var unused = service.submit(TASK);
    return service.take().get();
  }

  @Benchmark
  @Row
  public Object futureAlone() throws InterruptedException, ExecutionException {
    RunnableFuture<Integer> future =
        heddle ? new FutureTask<>(TASK) : new java.util.concurrent.FutureTask<>(TASK);
    future.run();
    return future.get() == 1 ? future : impl;
  }

  private static void runBatch(ExecutorService executor) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(BATCH);
    Runnable task =
        () -> {
          work();
          done.countDown();
        };
    for (int i = 0; i < BATCH; i++) {
      work();
      executor.execute(task);
    }
    done.await();
  }
}
