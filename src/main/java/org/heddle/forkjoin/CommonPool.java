package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Properties;
import java.util.function.BooleanSupplier;
import org.heddle.forkjoin.ForkJoinPool.ForkJoinWorkerThreadFactory;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/** The common pool: its settings, and what threads outside any pool do with it. */
final class CommonPool {
  private static final String PREFIX = "org.heddle.forkjoin.ForkJoinPool.common.";
  private static final String JDK_PREFIX = "java.util.concurrent.ForkJoinPool.common.";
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

  static ForkJoinPool configuredBy(Properties settings) {
    int processors = Runtime.getRuntime().availableProcessors();
    int parallelism = count(settings, "parallelism", Math.max(1, processors - 1));
    int spares = count(settings, "maximumSpares", DEFAULT_SPARES);
    int maximum = Math.min(parallelism + spares, Limits.MAX_WORKERS);
    // The JDK's setting names a factory of the JDK's threads, which is of no use here.
    var factory = instanceOf(settings, PREFIX + "threadFactory", ForkJoinWorkerThreadFactory.class);
    return new ForkJoinPool(
        new Limits(parallelism, 0, maximum, 1, SECONDS.toNanos(Limits.DEFAULT_KEEP_ALIVE_SECONDS)),
        factory == null ? ForkJoinPool.defaultForkJoinWorkerThreadFactory : factory,
        instanceOf(
            settings, key(settings, "exceptionHandler"), Thread.UncaughtExceptionHandler.class),
        /* asyncMode= */ false,
        /* saturate= */ null,
        Tuning.forThisMachine(),
        /* isCommon= */ true);
  }

  private static String key(Properties settings, String name) {
    return (settings.getProperty(PREFIX + name) != null ? PREFIX : JDK_PREFIX) + name;
  }

  private static int count(Properties settings, String name, int otherwise) {
    String key = key(settings, name);
    String text = settings.getProperty(key, Integer.toString(otherwise));
    if (!text.matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException(key + " must be a number from 0 up, not \"" + text + "\"");
    }
    return Math.min(Integer.parseInt(text), Limits.MAX_WORKERS);
  }

  private static <T> @Nullable T instanceOf(Properties settings, String key, Class<T> type) {
    String name = settings.getProperty(key);
    if (name == null) {
      return null;
    }
    try {
      return ClassLoader.getSystemClassLoader()
          .loadClass(name)
          .asSubclass(type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new IllegalArgumentException(
          key
              + " must name a public "
              + type.getSimpleName()
              + " with a public constructor, not "
              + name,
          e);
    }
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
    while (pool.isCommon && pool.census.counts().total() == 0 && stillWaiting.getAsBoolean()) {
      ForkJoinTask<?> task = pool.queues.stealSubmission(0);
      if (task == null) {
        return;
      }
      task.runOnce();
      pool.termination.afterRemoval();
    }
  }
}
