package org.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** A {@link Runnable} as a {@link Callable} whose result is fixed beforehand. */
public final class RunnableCall<T extends @Nullable Object> implements Callable<T> {
  private final Runnable task;
  private final T result;

  /** Makes a call that runs the task and then returns the result. */
  public RunnableCall(Runnable task, T result) {
    this.task = requireNonNull(task, "task");
    this.result = result;
  }

  /** Returns a call that runs the task and then returns null. */
  @SuppressWarnings("NullAway") // It does not see that the type argument admits null.
  public static Callable<@Nullable Object> withoutResult(Runnable task) {
    return new RunnableCall<@Nullable Object>(task, null);
  }

  @Override
  public T call() {
    task.run();
    return result;
  }

  @Override
  public String toString() {
    return TaskAdapters.describe(super.toString(), task);
  }
}
