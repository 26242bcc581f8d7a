package org.heddle.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.heddle.forkjoin.ForkJoinTask;

/**
 * Each thread submits a task, and then waits for it with time-outs and interrupts, or cancels it.
 */
final class PoolSoak {
  private final ExecutorService pool;
  private final AtomicLong completed = new AtomicLong();
  private final AtomicLong wrongRuns = new AtomicLong();
  private final Set<Thread> workers =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  PoolSoak(ExecutorService pool) {
    this.pool = pool;
  }

  /** Returns how many tasks were run to their end. */
  long run() throws InterruptedException {
    Crowd.run(
        () -> completed.get() > 0,
        (thread, goOn) -> {
          while (goOn.getAsBoolean()) {
            oneTask();
          }
        });
    pool.shutdown();
    assertTrue(pool.awaitTermination(1, TimeUnit.MINUTES), "the pool terminates");
    for (Thread worker : List.copyOf(workers)) {
      worker.join(TimeUnit.MINUTES.toMillis(1));
      assertFalse(worker.isAlive(), "a worker outlives its pool");
    }
    assertEquals(0, wrongRuns.get(), "tasks that ran twice, or although they were rejected");
    return completed.get();
  }

  private void oneTask() throws ExecutionException {
    AtomicInteger runs = new AtomicInteger();
    Callable<Integer> task = () -> work(runs);
    Future<Integer> future;
    try {
      future =
          pool instanceof ScheduledExecutorService timer
              ? timer.schedule(task, Crowd.timeout(), NANOSECONDS)
              : pool.submit(task);
    } catch (RejectedExecutionException full) {
      assertEquals(0, runs.getAndIncrement(), "runs of a rejected task");
      return;
    }
    boolean cancelled = Crowd.choice(5) == 0 && future.cancel(Crowd.choice(2) == 0);
    try {
      assertEquals(1, await(future));
      assertFalse(cancelled, "a cancelled task has a result");
      completed.incrementAndGet();
    } catch (CancellationException e) {
      assertTrue(cancelled, "a task is cancelled by nobody");
    }
  }

  private int work(AtomicInteger runs) {
    workers.add(Thread.currentThread());
    int run = runs.incrementAndGet();
    wrongRuns.addAndGet(run == 1 ? 0 : 1);
    if (Crowd.choice(16) == 0) {
      LockSupport.parkNanos(Crowd.timeout());
    }
    return ForkJoinTask.inForkJoinPool() ? run * leaves(4) / 16 : run;
  }

  private static int leaves(int depth) {
    if (depth == 0) {
      return 1;
    }
    ForkJoinTask<Integer> other = ForkJoinTask.adapt(() -> leaves(depth - 1)).fork();
    return leaves(depth - 1) + other.join();
  }

  private static int await(Future<Integer> future) throws ExecutionException {
    while (true) {
      try {
        return Crowd.choice(2) == 0 ? future.get() : future.get(Crowd.timeout(), NANOSECONDS);
      } catch (InterruptedException | TimeoutException again) {
        // The wait has ended, but not the task.
      }
    }
  }
}
