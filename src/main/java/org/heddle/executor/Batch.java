package org.heddle.executor;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeoutException;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/** One call of {@code invokeAll} or {@code invokeAny}. It belongs to the calling thread. */
final class Batch<T> {
  private final AbstractExecutorService executor;
  private final List<Callable<T>> tasks = new ArrayList<>();
  private final List<Future<T>> futures = new ArrayList<>();

  /** Null if the call has no time limit. */
  private final @Nullable Wait limit;

  private @Nullable ExecutionException lastFailure;

  private Batch(
      AbstractExecutorService executor,
      Collection<? extends Callable<T>> given,
      @Nullable Wait limit) {
    this.executor = executor;
    this.limit = limit;
    for (Callable<T> task : requireNonNull(given, "tasks")) {
      tasks.add(requireNonNull(task, "one of the tasks"));
    }
  }

  static <T> Batch<T> untimed(
      AbstractExecutorService executor, Collection<? extends Callable<T>> tasks) {
    return new Batch<>(executor, tasks, null);
  }

  static <T> Batch<T> timed(
      AbstractExecutorService executor, Collection<? extends Callable<T>> tasks, long nanos) {
    return new Batch<>(executor, tasks, Wait.forNanos(nanos));
  }

  /** Returns a future for each task, in order. Each is done: finished, or cancelled as late. */
  List<Future<T>> all() throws InterruptedException {
    try {
      for (Callable<T> task : tasks) {
        RunnableFuture<T> future = executor.newTaskFor(task);
        futures.add(future);
        if (hasTimeLeft()) {
          executor.execute(future);
        }
      }
      for (Future<T> future : futures) {
        if (!awaitDone(future)) {
          break;
        }
      }
      return futures;
    } finally {
      cancelUnfinished();
    }
  }

  /** Returns false if the time is up first. */
  private boolean awaitDone(Future<T> future) throws InterruptedException {
    try {
      T unused = limit == null ? future.get() : future.get(limit.remainingNanos(), NANOSECONDS);
      return true;
    } catch (ExecutionException | CancellationException keptInTheFuture) {
      return true;
    } catch (TimeoutException late) {
      return false;
    }
  }

  /** Returns the future of the first task to succeed, or null if the time is up before that. */
  @Nullable Future<T> firstSuccess() throws InterruptedException, ExecutionException {
    if (tasks.isEmpty()) {
      throw new IllegalArgumentException("invokeAny needs at least one task");
    }
    CompletionService<T> finished = new ExecutorCompletionService<>(executor);
    try {
      for (int failures = 0; failures < tasks.size(); failures++) {
        Future<T> next = nextFinished(finished);
        if (next == null || succeeded(next)) {
          return next;
        }
      }
      throw requireNonNull(lastFailure);
    } finally {
      cancelUnfinished();
    }
  }

  /** Submits tasks only while none has finished, since the caller's thread may be running them. */
  private @Nullable Future<T> nextFinished(CompletionService<T> finished)
      throws InterruptedException {
    while (futures.size() < tasks.size() && (futures.isEmpty() || hasTimeLeft())) {
      futures.add(finished.submit(tasks.get(futures.size())));
      Future<T> early = finished.poll();
      if (early != null) {
        return early;
      }
    }
    return limit == null ? finished.take() : finished.poll(limit.remainingNanos(), NANOSECONDS);
  }

  private boolean succeeded(Future<T> done) throws InterruptedException {
    try {
      T unused = done.get();
      return true;
    } catch (ExecutionException failure) {
      lastFailure = failure;
    } catch (CancellationException cancelled) {
      lastFailure = new ExecutionException(cancelled);
    }
    return false;
  }

  private boolean hasTimeLeft() {
    return limit == null || limit.remainingNanos() > 0;
  }

  /** Last first, so that a worker which an interrupt frees does not start a doomed task. */
  private void cancelUnfinished() {
    for (int index = futures.size() - 1; index >= 0; index--) {
      Future<T> future = futures.get(index);
      if (!future.isDone()) {
        future.cancel(true);
      }
    }
  }
}
