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

  @Override
  public T call() {
    task.run();
    return result;
  }

  @Override
  public String toString() {
    return task.toString();
  }
}
