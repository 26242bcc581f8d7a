package org.heddle.internal;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What the objects that wrap a user's task have in common: a log or a debugger shows the task. */
public final class TaskAdapters {
  private TaskAdapters() {}

  /** Returns an adapter's {@code toString}, given the one that it inherits. */
  public static String describe(String adapter, Object task) {
    return adapter + "[Wrapped task = " + task + "]";
  }

  /** Returns a call that runs {@code body}, and is described as an adapter of {@code task}. */
  public static <T extends @Nullable Object> Callable<T> call(Object task, Callable<T> body) {
    requireNonNull(task, "task");
    return new Callable<T>() {
      @Override
      public T call() throws Exception {
        return body.call();
      }

      @Override
      public String toString() {
        return describe(super.toString(), task);
      }
    };
  }
}
