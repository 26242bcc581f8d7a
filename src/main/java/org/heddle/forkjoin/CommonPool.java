package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Properties;
import java.util.function.BooleanSupplier;
import org.heddle.forkjoin.ForkJoinPool.ForkJoinWorkerThreadFactory;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/** The common pool, and what threads outside any pool do with it. */
final class CommonPool {
  private static final int DEFAULT_SPARES = 256;

  /** Null until it is first needed, so that joining the tasks of other pools does not create it. */
  private static volatile @Nullable ForkJoinPool instance;

  private CommonPool() {}

  static ForkJoinPool get() {
    ForkJoinPool pool = instance;
    return pool != null ? pool : create();
  }

  private static synchronized ForkJoinPool create() {
    ForkJoinPool pool = instance;
    if (pool == null) {
      pool = configuredBy(System.getProperties());
      instance = pool;
    }
    return pool;
  }

  static ForkJoinPool configuredBy(Properties properties) {
    var settings = new CommonPoolSettings(properties);
    int processors = Runtime.getRuntime().availableProcessors();
    int parallelism = settings.count("parallelism", Math.max(1, processors - 1));
    int spares = settings.count("maximumSpares", DEFAULT_SPARES);
    int maximum = Math.min(parallelism + spares, Limits.MAX_WORKERS);
    var factory = settings.instance("threadFactory", ForkJoinWorkerThreadFactory.class);
    return new ForkJoinPool(
        new Limits(parallelism, 0, maximum, 1, SECONDS.toNanos(Limits.DEFAULT_KEEP_ALIVE_SECONDS)),
        factory == null ? ForkJoinPool.defaultForkJoinWorkerThreadFactory : factory,
        settings.instance("exceptionHandler", Thread.UncaughtExceptionHandler.class),
        /* asyncMode= */ false,
        /* saturate= */ null,
        Tuning.forThisMachine(),
        /* isCommon= */ true);
  }

  static boolean unpush(ForkJoinTask<?> task) {
    ForkJoinPool pool = instance;
    if (pool == null || !pool.submissions.unpush(task)) {
      return false;
    }
    pool.termination.afterRemoval();
    return true;
  }

  /**
   * Before an outside thread blocks on a task, it runs what it forked of it, unless it is timed.
   */
  static void help(ForkJoinTask<?> task, Wait wait) {
    ForkJoinPool pool = instance;
    if (pool == null) {
      return;
    }
    boolean helping = wait.remainingNanos() == Long.MAX_VALUE;
    while (helping) {
      helping = !task.isDone() && runOwnPart(task);
    }
    standInForWorkers(pool, () -> !task.isDone() && wait.remainingNanos() > 0);
  }

  /** Runs one part of the task that is in the caller's submission queue, if there is one. */
  static boolean runOwnPart(ForkJoinTask<?> task) {
    ForkJoinPool pool = instance;
    if (pool == null || pool.submissions.callersSize() == 0) {
      return false;
    }
    ForkJoinTask<?> part = pool.submissions.extract(task::consistsOf);
    try {
      pool.signals.signalIfWorkWaits(); // The extraction may have hidden tasks from a second look.
      pool.termination.afterRemoval();
    } finally {
      if (part != null) {
        part.runOnce();
      }
    }
    return part != null;
  }

  /** If the common pool is set up to have no threads, those that wait for it run its tasks. */
  static void standInForWorkers(ForkJoinPool pool, BooleanSupplier stillWaiting) {
    while (pool.isCommon && pool.control.counts().total() == 0 && stillWaiting.getAsBoolean()) {
      ForkJoinTask<?> task = pool.queues.stealSubmission(0);
      if (task == null) {
        return;
      }
      task.runOnce();
      pool.termination.afterRemoval();
    }
  }
}
