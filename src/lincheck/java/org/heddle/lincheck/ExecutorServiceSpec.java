package org.heddle.lincheck;

import static org.heddle.lincheck.ConcurrentTests.spinUntil;
import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * An {@link ExecutorService} with a task from each of two submitters, against both shutdowns.
 * Accepting a task and shutting down each take effect at one instant, and an accepted task meets
 * exactly one fate. The pool's own threads are part of each run.
 */
public abstract class ExecutorServiceSpec extends AbstractLincheckTest {
  private final ExecutorService pool;
  private final Task[] tasks = {new Task(), new Task()};
  private List<?> handedBack = List.of();

  protected ExecutorServiceSpec(ExecutorService pool) {
    this.pool = pool;
  }

  /** Returns whether the task was accepted. */
  @Operation
  public boolean submit(int task) {
    try {
      tasks[task].future = pool.submit(tasks[task]);
      return true;
    } catch (RejectedExecutionException rejected) {
      return false;
    }
  }

  @Operation
  public void shutdownNow() {
    handedBack = pool.shutdownNow();
  }

  /**
   * Every scenario calls this in its parallel part, at whose end Lincheck stops the threads that
   * the test has started.
   */
  @Operation
  public void close() {
    pool.shutdown();
    spinUntil(pool::isTerminated);
  }

  /** Counts for each task its runs, its cancellation and its handing back. */
  public List<Integer> fates() {
    return List.of(fatesOf(tasks[0]), fatesOf(tasks[1]));
  }

  @SuppressWarnings("CollectionUndefinedEquality") // The very same future is meant.
  private int fatesOf(Task task) {
    if (task.future == null) {
      return task.runs;
    }
    boolean isHandedBack = handedBack.contains(task.future);
    // A task may be cancelled while it runs, or as it is handed back.
    boolean isOnlyCancelled = task.future.isCancelled() && task.runs == 0 && !isHandedBack;
    return task.runs + (isHandedBack ? 1 : 0) + (isOnlyCancelled ? 1 : 0);
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  /** None, because a random scenario would leave the pool's threads running. */
  @Override
  protected int iterations() {
    return 0;
  }

  @Override
  protected int invocations() {
    return 150;
  }

  @Override
  protected List<Scenario> customScenarios() {
    Scenario start = scenario().post(call("fates"));
    Scenario.Call first = call("submit", 0);
    Scenario.Call second = call("submit", 1);
    return List.of(
        start.thread(first).thread(call("close")),
        start.thread(first).thread(call("shutdownNow"), call("close")),
        start.thread(first, call("close")).thread(second),
        start.thread(first, second, call("shutdownNow"), call("close")));
  }

  private static final class Task implements Runnable {
    Future<?> future;
    int runs;

    @Override
    public void run() {
      runs++;
    }
  }

  /** A pool that accepts tasks until it is shut down. */
  public static class Sequential {
    private final Integer[] fates = {0, 0};
    private boolean isShutdown;

    public boolean submit(int task) {
      fates[task] = isShutdown ? 0 : 1;
      return !isShutdown;
    }

    public void close() {
      isShutdown = true;
    }

    public void shutdownNow() {
      isShutdown = true;
    }

    public List<Integer> fates() {
      return List.of(fates);
    }
  }
}
