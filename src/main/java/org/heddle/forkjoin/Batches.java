package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import org.heddle.atomic.AtomicInteger;
import org.heddle.internal.TaskAdapters;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/** The calls that run several tasks at once. None starts anything if one of its tasks is null. */
final class Batches {
  private Batches() {}

  /** Forks all but the first, last first, so that each is the newest when it is joined. */
  static void forkAndJoin(ForkJoinTask<?>[] tasks) {
    for (ForkJoinTask<?> task : tasks) {
      requireNonNull(task, "one of the tasks");
    }
    try {
      for (int i = tasks.length - 1; i > 0; i--) {
        var unused = tasks[i].fork();
      }
      if (tasks.length > 0) {
        tasks[0].runOnce();
      }
      for (ForkJoinTask<?> task : tasks) {
        task.awaitDone().reportUnchecked();
      }
    } catch (RuntimeException | Error thrown) {
      cancelAll(Arrays.asList(tasks));
      throw thrown;
    }
  }

  static <T> List<Future<T>> all(ForkJoinPool pool, Collection<? extends Callable<T>> callables) {
    List<ForkJoinTask<T>> tasks = new ArrayList<>();
    for (Callable<T> callable : callables) {
      tasks.add(new Adapter.OfCallable<>(callable, false));
    }
    try {
      tasks.forEach(pool::enqueue);
      tasks.forEach(ForkJoinTask::quietlyJoin);
      return new ArrayList<>(tasks);
    } finally {
      cancelAll(tasks);
    }
  }

  /** Returns a task that ended as the batch did, or null if the time is up first. */
  static <T> @Nullable ForkJoinTask<T> any(
      ForkJoinPool pool, Collection<? extends Callable<T>> callables, Wait wait)
      throws InterruptedException {
    Contest<T> contest = new Contest<>();
    List<ForkJoinTask<?>> entrants = new ArrayList<>();
    for (Callable<T> callable : callables) {
      entrants.add(new Entrant<>(contest, requireNonNull(callable, "one of the tasks")));
    }
    if (entrants.isEmpty()) {
      throw new IllegalArgumentException("invokeAny needs at least one task");
    }
    contest.hopefuls.set(entrants.size());
    try {
      entrants.forEach(pool::enqueue);
      return contest.awaitInterruptibly(wait) == null ? null : contest;
    } finally {
      cancelAll(entrants);
    }
  }

  private static void cancelAll(List<? extends ForkJoinTask<?>> tasks) {
    for (ForkJoinTask<?> task : tasks) {
      if (!task.isDone()) {
        task.cancel(false);
      }
    }
  }

  /** Ends with its first entrant's result, or its last entrant's failure. It is never queued. */
  private static final class Contest<T> extends Adapter<T> {
    private static final long serialVersionUID = 1L;

    /** The entrants that have not failed. The first to succeed makes it negative. */
    final AtomicInteger hopefuls = new AtomicInteger();

    @Override
    protected boolean exec() {
      return false;
    }

    @Override
    boolean consistsOf(ForkJoinTask<?> other) {
      return other instanceof Entrant<?> entrant && entrant.contest == this;
    }

    @Override
    void abandon() {
      fail(new CancellationException("The pool has stopped"));
    }
  }

  private static final class Entrant<T> extends RecursiveAction {
    private static final long serialVersionUID = 1L;

    private final Contest<T> contest;
    private final Callable<T> callable;

    Entrant(Contest<T> contest, Callable<T> callable) {
      this.contest = contest;
      this.callable = callable;
    }

    @Override
    protected void compute() {
      try {
        T result = callable.call();
        if (contest.hopefuls.getAndSet(-1) > 0) {
          contest.complete(result);
        }
      } catch (Throwable thrown) {
        lose(thrown);
      }
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
      if (finish(TaskState.Done.CANCELLED) && !contest.isDone()) {
        lose(new CancellationException("The task was cancelled"));
      }
      return isCancelled();
    }

    @Override
    public String toString() {
      return TaskAdapters.describe(super.toString(), callable);
    }

    private void lose(Throwable cause) {
      if (contest.hopefuls.decrementAndGet() == 0) {
        contest.fail(cause);
      }
    }
  }
}
