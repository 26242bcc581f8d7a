package org.heddle;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Passes on the methods of {@link ExecutorService}, and hides all others. */
class ExecutorView implements ExecutorService {
  private final ExecutorService hidden;

  ExecutorView(ExecutorService hidden) {
    this.hidden = requireNonNull(hidden, "executor");
  }

  @Override
  public void execute(Runnable task) {
    hidden.execute(task);
  }

  @Override
  public <T> Future<T> submit(Callable<T> task) {
    return hidden.submit(task);
  }

  @Override
  public <T> Future<T> submit(Runnable task, T result) {
    return hidden.submit(task, result);
  }

  @Override
  public Future<?> submit(Runnable task) {
    return hidden.submit(task);
  }

  @Override
  public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> calls)
      throws InterruptedException {
    return hidden.invokeAll(calls);
  }

  @Override
  public <T> List<Future<T>> invokeAll(
      Collection<? extends Callable<T>> calls, long timeout, TimeUnit unit)
      throws InterruptedException {
    return hidden.invokeAll(calls, timeout, unit);
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> calls)
      throws InterruptedException, ExecutionException {
    return hidden.invokeAny(calls);
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> calls, long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    return hidden.invokeAny(calls, timeout, unit);
  }

  @Override
  public void shutdown() {
    hidden.shutdown();
  }

  @Override
  public List<Runnable> shutdownNow() {
    return hidden.shutdownNow();
  }

  @Override
  public boolean isShutdown() {
    return hidden.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return hidden.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return hidden.awaitTermination(timeout, unit);
  }
}
