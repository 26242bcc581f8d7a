package org.heddle.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs tasks on other threads and waits for conditions. Every wait has a deadline. */
public final class Threads {
  private static final Duration DEADLINE = Duration.ofMinutes(2);

  private Threads() {}

  /** Work without a result. */
  public interface Task {
    void run() throws Exception;
  }

  /** Work for one of several threads, which are numbered from 0. */
  public interface IndexedTask {
    void run(int index) throws Exception;
  }

  /** Starts the task on a new thread. Join the result, or a failure goes unseen. */
  public static Running<@Nullable Void> start(Task task) {
    return call(
        () -> {
          task.run();
          return null;
        });
  }

  /** Starts a task with a result on a new thread. Join it, or a failure goes unseen. */
  public static <T extends @Nullable Object> Running<T> call(Callable<T> task) {
    var running = new Running<T>(task);
    running.thread.start();
    return running;
  }

  /** Runs each task on its own thread, from a common start, and reports every failure. */
  public static void runTogether(Task... tasks) {
    runTogether(tasks.length, index -> tasks[index].run());
  }

  /** Runs the task on so many threads, from a common start, and reports every failure. */
  public static void runTogether(int threads, IndexedTask task) {
    var gate = new CyclicBarrier(threads);
    List<Running<?>> all = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int index = i;
      all.add(
          start(
              () -> {
                gate.await();
                task.run(index);
              }));
    }
    long deadline = System.nanoTime() + DEADLINE.toNanos();
    List<AssertionError> failures = new ArrayList<>();
    for (Running<?> running : all) {
      try {
        running.joinWithin(deadline - System.nanoTime());
      } catch (AssertionError e) {
        failures.add(e);
      }
    }
    if (!failures.isEmpty()) {
      failures.stream().skip(1).forEach(failures.get(0)::addSuppressed);
      throw failures.get(0);
    }
  }

  /** Waits until the condition holds; {@code what} completes "Gave up waiting until". */
  public static void await(String what, BooleanSupplier condition) {
    await(what, DEADLINE, condition);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding only makes room for the awaited thread.
  static void await(String what, Duration limit, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > limit.toNanos()) {
        throw new AssertionError("Gave up waiting until " + what);
      }
      Thread.yield();
    }
  }

  /** Waits until the thread is parked or waiting, with or without a time limit. */
  public static void awaitBlocked(Thread thread) {
    await(
        thread.getName() + " blocks",
        () ->
            switch (thread.getState()) {
              case WAITING, TIMED_WAITING -> true;
              case TERMINATED -> throw new AssertionError(thread.getName() + " ended unblocked");
              default -> false;
            });
  }

  /** A task on a daemon thread of its own. */
  public static final class Running<T extends @Nullable Object> {
    private final FutureTask<T> result;
    private final Thread thread;

    private Running(Callable<T> task) {
      result = new FutureTask<>(task);
      thread = new Thread(result);
      thread.setDaemon(true);
    }

    public Thread thread() {
      return thread;
    }

    public boolean isDone() {
      return result.isDone();
    }

    public void interrupt() {
      thread.interrupt();
    }

    /** Waits until the task is parked or waiting. Fails if it ends first. */
    public Running<T> awaitBlocked() {
      try {
        Threads.awaitBlocked(thread);
      } catch (AssertionError e) {
        if (isDone()) {
          join(); // The task's own failure says more.
        }
        throw e;
      }
      return this;
    }

    /** Returns the task's result. What the task threw is the cause of an AssertionError. */
    public T join() {
      return joinWithin(DEADLINE.toNanos());
    }

    private T joinWithin(long nanos) {
      try {
        return result.get(nanos, TimeUnit.NANOSECONDS);
      } catch (ExecutionException e) {
        throw new AssertionError(thread.getName() + " failed: " + e.getCause(), e.getCause());
      } catch (TimeoutException | InterruptedException e) {
        var stuck = new AssertionError(thread.getName() + " did not end; this is its stack", e);
        stuck.setStackTrace(thread.getStackTrace());
        thread.interrupt();
        throw stuck;
      }
    }
  }
}
