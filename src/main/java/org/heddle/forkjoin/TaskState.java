package org.heddle.forkjoin;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * All that threads share about a task's progress. States are immutable, so that one CAS both ends a
 * task and finds who waits for it. A task that is not done, and has no waiters, has null.
 */
sealed interface TaskState {
  /** The task has ended, for good. It has an exception only if it failed. */
  record Done(@Nullable Throwable exception, boolean cancelled) implements TaskState {
    static final Done NORMALLY = new Done(null, false);
    static final Done CANCELLED = new Done(null, true);

    boolean isNormal() {
      return exception == null && !cancelled;
    }

    /** Throws what {@code join} throws, if anything. */
    void reportUnchecked() {
      if (cancelled) {
        throw new CancellationException("The task was cancelled");
      }
      if (exception instanceof Error error) {
        throw error;
      }
      if (exception != null) {
        throw exception instanceof RuntimeException runtime
            ? runtime
            : new RuntimeException(exception);
      }
    }

    /** Throws what {@code get} throws, if anything. */
    void reportChecked() throws ExecutionException {
      if (exception != null) {
        throw new ExecutionException(exception);
      }
      reportUnchecked();
    }
  }

  /** The task is not done, and these threads wait for it. */
  record Awaited(Thread thread, @Nullable Awaited others) implements TaskState {
    void wakeAll() {
      for (Awaited waiter = this; waiter != null; waiter = waiter.others) {
        LockSupport.unpark(waiter.thread);
      }
    }

    @Nullable Awaited without(Thread leaver) {
      Awaited rest = null;
      for (Awaited waiter = this; waiter != null; waiter = waiter.others) {
        if (!waiter.thread.equals(leaver)) {
          rest = new Awaited(waiter.thread, rest);
        }
      }
      return rest;
    }
  }
}
