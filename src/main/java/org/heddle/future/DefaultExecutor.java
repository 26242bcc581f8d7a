package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Executor;
import org.heddle.forkjoin.ForkJoinPool;

/** The common pool, or a new thread for each task where that pool cannot run two side by side. */
final class DefaultExecutor {
  private static final Executor THREAD_PER_TASK =
      task -> new Thread(requireNonNull(task, "task")).start();

  private DefaultExecutor() {}

  static Executor get() {
    ForkJoinPool common = ForkJoinPool.commonPool();
    return common.getParallelism() >= 2 ? common : THREAD_PER_TASK;
  }

  /** Checks a caller's executor. To name the common pool is to ask for the default. */
  static Executor orGiven(Executor executor) {
    requireNonNull(executor, "executor");
    return executor instanceof ForkJoinPool && executor == ForkJoinPool.commonPool()
        ? get()
        : executor;
  }
}
