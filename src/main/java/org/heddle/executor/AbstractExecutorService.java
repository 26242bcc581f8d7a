package org.heddle.executor;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@code submit}, {@code invokeAll} and {@code invokeAny} on {@code execute}.
 *
 * <p>However a bulk call ends, it first cancels its unfinished tasks, with an interrupt. It starts
 * nothing if one of its tasks is null. A task that the executor drops without cancelling it, as
 * {@code shutdownNow} and the discarding policies do, keeps an untimed bulk call waiting.
 */
public abstract class AbstractExecutorService implements ExecutorService {
  /** For subclasses. */
  public AbstractExecutorService() {}

  /** Makes the future that is executed in the task's place. Override to use another kind. */
  protected <T extends @Nullable Object> RunnableFuture<T> newTaskFor(Callable<T> task) {
    return new FutureTask<>(task);
  }

  /** As {@link #newTaskFor(Callable)}, for a task with a fixed result. */
  protected <T extends @Nullable Object> RunnableFuture<T> newTaskFor(Runnable task, T result) {
    return new FutureTask<>(task, result);
  }

  @Override
  public <T extends @Nullable Object> Future<T> submit(Callable<T> task) {
    return executed(newTaskFor(requireNonNull(task, "task")));
  }

  @Override
  public <T extends @Nullable Object> Future<T> submit(Runnable task, T result) {
    return executed(newTaskFor(requireNonNull(task, "task"), result));
  }

  @Override
  public Future<?> submit(Runnable task) {
    return executed(this.<@Nullable Object>newTaskFor(requireNonNull(task, "task"), null));
  }

  private <T extends @Nullable Object> Future<T> executed(RunnableFuture<T> future) {
    execute(future);
    return future;
  }

  @Override
  public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks)
      throws InterruptedException {
    return Batch.<T>untimed(this, tasks).all();
  }

  @Override
  public <T> List<Future<T>> invokeAll(
      Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
      throws InterruptedException {
    return Batch.<T>timed(this, tasks, unit.toNanos(timeout)).all();
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> tasks)
      throws InterruptedException, ExecutionException {
    return requireNonNull(Batch.<T>untimed(this, tasks).firstSuccess()).get();
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Future<T> winner = Batch.<T>timed(this, tasks, unit.toNanos(timeout)).firstSuccess();
    if (winner == null) {
      throw new TimeoutException("No task succeeded within " + timeout + " " + unit);
    }
    return winner.get();
  }
}
