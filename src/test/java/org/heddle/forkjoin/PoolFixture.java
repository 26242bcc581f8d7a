package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.heddle.sync.CountDownLatch;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Pools that are stopped after each test, and the tasks that the tests share. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@SuppressWarnings("FutureReturnValueIgnored") // Some tasks matter only by occupying a worker.
abstract class PoolFixture {
  private final List<ForkJoinPool> pools = new ArrayList<>();

  /** Holds the tasks of {@link #occupy} until it is opened. */
  final CountDownLatch gate = new CountDownLatch(1);

  static final class Fibonacci extends RecursiveTask<Integer> {
    private static final long serialVersionUID = 1L;

    private final int n;

    Fibonacci(int n) {
      this.n = n;
    }

    @Override
    protected Integer compute() {
      if (n < 2) {
        return n;
      }
      ForkJoinTask<Integer> forked = new Fibonacci(n - 1).fork();
      return new Fibonacci(n - 2).compute() + forked.join();
    }
  }

  @AfterEach
  final void everyPoolTerminates() throws InterruptedException {
    for (ForkJoinPool pool : pools) {
      pool.shutdownNow();
      assertTrue(pool.awaitTermination(20, SECONDS), pool::toString);
      assertEquals(0, pool.getPoolSize());
    }
  }

  final <P extends ForkJoinPool> P managed(P pool) {
    pools.add(pool);
    return pool;
  }

  final ForkJoinPool pool(int parallelism) {
    return managed(new ForkJoinPool(parallelism));
  }

  final ForkJoinPool limited(int parallelism, int maximum, Predicate<ForkJoinPool> saturate) {
    var factory = ForkJoinPool.defaultForkJoinWorkerThreadFactory;
    return managed(
        new ForkJoinPool(parallelism, factory, null, false, 0, maximum, 1, saturate, 1, DAYS));
  }

  /** Returns a task that has started, and waits at the gate without telling the pool. */
  final ForkJoinTask<String> occupy(ForkJoinPool pool) throws InterruptedException {
    var started = new CountDownLatch(1);
    ForkJoinTask<String> task =
        pool.submit(
            () -> {
              started.countDown();
              gate.await();
              return "passed";
            });
    started.await();
    return task;
  }

  /** Runs the body on one of the pool's workers, and throws what it throws. */
  static void inside(ForkJoinPool pool, Threads.Task body) {
    pool.submit(
            () -> {
              body.run();
              return null;
            })
        .join();
  }

  static ForkJoinPool.ManagedBlocker blocker(Threads.Task waiting) {
    return new ForkJoinPool.ManagedBlocker() {
      @Override
      public boolean block() throws InterruptedException {
        try {
          waiting.run();
        } catch (InterruptedException | RuntimeException e) {
          throw e;
        } catch (Exception e) {
          throw new AssertionError(e);
        }
        return true;
      }

      @Override
      public boolean isReleasable() {
        return false;
      }
    };
  }
}
