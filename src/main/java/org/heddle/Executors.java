package org.heddle;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.security.PrivilegedAction;
import java.security.PrivilegedExceptionAction;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import org.heddle.executor.ScheduledThreadPoolExecutor;
import org.heddle.executor.ThreadPoolExecutor;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.internal.PoolThreadFactory;
import org.heddle.internal.RunnableCall;
import org.heddle.internal.TaskAdapters;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.queue.SynchronousQueue;
import org.jspecify.annotations.Nullable;

/**
 * The usual configurations of the pools.
 *
 * <p>The collector never shuts an executor down, so dropping the last reference to one loses no
 * task. Its core threads also stay until {@code shutdown} is called.
 */
public class Executors {
  private Executors() {}

  /** Returns a pool that grows to {@code threads} workers, keeps them, and queues without limit. */
  public static ExecutorService newFixedThreadPool(int threads) {
    return newFixedThreadPool(threads, defaultThreadFactory());
  }

  /** As {@link #newFixedThreadPool(int)}, with threads from the given factory. */
  public static ExecutorService newFixedThreadPool(int threads, ThreadFactory factory) {
    return new ThreadPoolExecutor(
        threads, threads, 0, MINUTES, new LinkedBlockingQueue<>(), factory);
  }

  /** Returns an executor that runs tasks one at a time, in order, and cannot be resized. */
  public static ExecutorService newSingleThreadExecutor() {
    return newSingleThreadExecutor(defaultThreadFactory());
  }

  /** As {@link #newSingleThreadExecutor()}, with threads from the given factory. */
  public static ExecutorService newSingleThreadExecutor(ThreadFactory factory) {
    return unconfigurableExecutorService(newFixedThreadPool(1, factory));
  }

  /**
   * Returns a pool that never queues: a task goes to an idle worker or to a new one. A worker that
   * has been idle for a minute ends.
   */
  public static ExecutorService newCachedThreadPool() {
    return newCachedThreadPool(defaultThreadFactory());
  }

  /** As {@link #newCachedThreadPool()}, with threads from the given factory. */
  public static ExecutorService newCachedThreadPool(ThreadFactory factory) {
    return new ThreadPoolExecutor(
        0, Integer.MAX_VALUE, 1, MINUTES, new SynchronousQueue<>(), factory);
  }

  /** Returns a scheduler that runs one task at a time, and cannot be resized. */
  public static ScheduledExecutorService newSingleThreadScheduledExecutor() {
    return newSingleThreadScheduledExecutor(defaultThreadFactory());
  }

  /** As {@link #newSingleThreadScheduledExecutor()}, with threads from the given factory. */
  public static ScheduledExecutorService newSingleThreadScheduledExecutor(ThreadFactory factory) {
    return unconfigurableScheduledExecutorService(newScheduledThreadPool(1, factory));
  }

  /** Returns a scheduler that grows to {@code coreSize} workers and keeps them. */
  public static ScheduledExecutorService newScheduledThreadPool(int coreSize) {
    return newScheduledThreadPool(coreSize, defaultThreadFactory());
  }

  /** As {@link #newScheduledThreadPool(int)}, with threads from the given factory. */
  public static ScheduledExecutorService newScheduledThreadPool(
      int coreSize, ThreadFactory factory) {
    return new ScheduledThreadPoolExecutor(coreSize, factory);
  }

  /**
   * Returns a {@link ForkJoinPool} in async mode, whose parallelism is the number of processors.
   */
  public static ExecutorService newWorkStealingPool() {
    return newWorkStealingPool(Runtime.getRuntime().availableProcessors());
  }

  /** Returns a {@link ForkJoinPool} in async mode, which suits tasks that are never joined. */
  public static ExecutorService newWorkStealingPool(int parallelism) {
    return new ForkJoinPool(
        parallelism, ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, /* asyncMode= */ true);
  }

  /** Returns a view that has the interface's methods alone, so that no cast reaches the setters. */
  public static ExecutorService unconfigurableExecutorService(ExecutorService executor) {
    return new ExecutorView(executor);
  }

  /** As {@link #unconfigurableExecutorService}, for a scheduler. */
  public static ScheduledExecutorService unconfigurableScheduledExecutorService(
      ScheduledExecutorService executor) {
    return new SchedulerView(executor);
  }

  /**
   * Returns a new factory of threads named {@code pool-N-thread-M}, in the caller's thread group.
   * They have normal priority and are not daemons.
   */
  public static ThreadFactory defaultThreadFactory() {
    return new PoolThreadFactory();
  }

  /** Returns a call that runs the task and then gives {@code result}. */
  public static <T extends @Nullable Object> Callable<T> callable(Runnable task, T result) {
    return new RunnableCall<>(task, result);
  }

  /** Returns a call that runs the task and then gives null. */
  public static Callable<@Nullable Object> callable(Runnable task) {
    return RunnableCall.withoutResult(task);
  }

  /** Returns a call that gives what the action gives. It runs with no special privilege. */
  public static Callable<@Nullable Object> callable(PrivilegedAction<?> action) {
    return TaskAdapters.<@Nullable Object>call(action, () -> action.run());
  }

  /** As {@link #callable(PrivilegedAction)}. What the action throws, the call throws unwrapped. */
  public static Callable<@Nullable Object> callable(PrivilegedExceptionAction<?> action) {
    return TaskAdapters.<@Nullable Object>call(action, () -> action.run());
  }
}
