package org.heddle.future;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import org.heddle.executor.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Timeouts and delays, on one daemon thread that ends after an idle minute. A timer that serves a
 * promise has a hook on it, which takes the timer out of the queue when the promise settles.
 */
final class Timers {
  private Timers() {}

  /** Made on first use. */
  static final class Scheduler {
    static final ScheduledThreadPoolExecutor INSTANCE = create();

    private Scheduler() {}

    private static ScheduledThreadPoolExecutor create() {
      var scheduler = new ScheduledThreadPoolExecutor(1, Scheduler::newThread);
      scheduler.setRemoveOnCancelPolicy(true);
      scheduler.setKeepAliveTime(1, MINUTES);
      scheduler.allowCoreThreadTimeOut(true);
      return scheduler;
    }

    /** It serves everyone, so it inherits no thread-locals from whoever needed it first. */
    private static Thread newThread(Runnable work) {
      Thread thread = new Thread(null, work, "CompletableFutureDelayScheduler", 0, false);
      thread.setDaemon(true);
      return thread;
    }
  }

  private record Cancellation(Future<?> timer, boolean isTimeout) implements Dependent {
    @Override
    public void fire(Object outcome, Dispatcher dispatcher) {
      timer.cancel(false);
    }

    @Override
    public int count() {
      return isTimeout ? 1 : 0;
    }
  }

  /** Runs {@code expiry} after the time, unless the promise has settled by then. */
  static void timeOut(Promise promise, long nanos, Runnable expiry) {
    if (!promise.isSettled()) {
      Future<?> timer = Scheduler.INSTANCE.schedule(expiry, nanos, NANOSECONDS);
      new Hook(promise, new Cancellation(timer, true)).attach(Cascade::run);
    }
  }

  static boolean hasTimeout(Promise promise) {
    for (Hook hook = promise.topHook(); hook != null; hook = hook.next()) {
      if (hook.dependent() instanceof Cancellation cancellation && cancellation.isTimeout()) {
        return true;
      }
    }
    return false;
  }

  /** Returns an executor that passes each task on after the time. */
  static Executor delaying(long nanos, Executor executor) {
    return task -> {
      requireNonNull(task, "task");
      Promise target = task instanceof AsyncTask own ? own.target() : null;
      if (target == null && task instanceof AsyncTask) {
        return; // Its stage is settled already.
      }
      Future<?> timer =
          Scheduler.INSTANCE.schedule(() -> passOn(task, executor, target), nanos, NANOSECONDS);
      if (target != null) {
        new Hook(target, new Cancellation(timer, false)).attach(Cascade::run);
      }
    };
  }

  /** The submitter is gone, so a refusal goes to the task's stage, or to the thread's handler. */
  private static void passOn(Runnable task, Executor executor, @Nullable Promise target) {
    try {
      executor.execute(task);
    } catch (Throwable refusal) {
      if (target != null) {
        target.settle(Outcome.ofThrown(refusal), Cascade::run);
      } else {
        Thread thread = Thread.currentThread();
        thread.getUncaughtExceptionHandler().uncaughtException(thread, refusal);
      }
    }
  }
}
