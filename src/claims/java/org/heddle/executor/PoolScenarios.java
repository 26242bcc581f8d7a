package org.heddle.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.function.Function;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.plain.PlainCheck;

/** The pools, threads and faults that the scenarios of several classes use. */
public final class PoolScenarios {
  /** Ends its worker's thread, which must come from {@link #THREADS}. */
  public static final Job.Work THROW =
      (fixture, job) -> {
        throw new Planned();
      };

  /** Threads that may die of {@link #THROW}, and of nothing else. */
  public static final ThreadFactory THREADS =
      worker ->
          new Thread(
              () -> {
                try {
                  worker.run();
                } catch (Planned expected) {
                  // The scenario asked for it.
                }
              });

  /** Rejects without the default policy's message, which takes the pool's lock to build. */
  static final RejectedExecutionHandler REFUSE =
      (task, pool) -> {
        throw new RejectedExecutionException();
      };

  /** A failure that a scenario brings about on purpose. */
  static final class Planned extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** A pool that counts the calls of its {@code terminated} hook. */
  static final class Pool extends ThreadPoolExecutor {
    private int terminations;

    Pool(int core, int maximum, long keepAliveNanos, BlockingQueue<Runnable> queue) {
      super(core, maximum, keepAliveNanos, NANOSECONDS, queue, THREADS, REFUSE);
    }

    @Override
    protected synchronized void terminated() {
      terminations++;
    }

    synchronized int terminations() {
      return terminations;
    }
  }

  private PoolScenarios() {}

  static ExecutorContract<Pool> pool(int core, int maximum, long keepAliveNanos) {
    return new ExecutorContract<>(
        () -> new Pool(core, maximum, keepAliveNanos, new LinkedBlockingQueue<>()));
  }

  /** A whole life of an executor, with the caller doing its workers' work after the shutdown. */
  public static OneThreadCheck lifeOnOneThread(Function<ThreadFactory, ExecutorService> maker) {
    return new PlainCheck("two tasks and a shutdown", 1, rounds -> live(maker)).onOneThread();
  }

  private static void live(Function<ThreadFactory, ExecutorService> maker) {
    List<Runnable> workers = new ArrayList<>();
    ExecutorService executor =
        maker.apply(
            worker -> {
              workers.add(worker);
              return new Thread() {
                @Override
                public synchronized void start() {}
              };
            });
    List<String> ran = new ArrayList<>();
    executor.execute(() -> ran.add("A"));
    executor.execute(() -> ran.add("B"));
    executor.shutdown();
    assertThrows(RejectedExecutionException.class, () -> executor.execute(() -> ran.add("C")));
    workers.forEach(Runnable::run);
    assertEquals(List.of("A", "B"), ran);
    assertTrue(executor.isTerminated(), "the executor terminates");
  }
}
