package org.heddle.executor;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * The bulk calls of {@link AbstractExecutorService}, on an executor that starts a thread for each
 * task. Of the two tasks, one fails.
 */
public class AbstractExecutorServiceLincheckTest extends AbstractLincheckTest {
  private static final List<Callable<Integer>> TASKS =
      List.of(
          () -> 1,
          () -> {
            throw new IllegalStateException("the task that fails");
          });

  private final ThreadPerTask executor = new ThreadPerTask();

  @Operation
  public int invokeAny() throws InterruptedException, ExecutionException {
    try {
      return executor.invokeAny(TASKS);
    } finally {
      executor.joinThreads();
    }
  }

  @Operation
  public boolean invokeAll() throws InterruptedException {
    try {
      return executor.invokeAll(TASKS).stream()
          .allMatch(future -> future.isDone() && !future.isCancelled());
    } finally {
      executor.joinThreads();
    }
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  /** None, because the calls share nothing: each races with its own tasks. */
  @Override
  protected int iterations() {
    return 0;
  }

  @Override
  protected int invocations() {
    return 300;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return List.of(scenario().thread(call("invokeAny")), scenario().thread(call("invokeAll")));
  }

  private static final class ThreadPerTask extends AbstractExecutorService {
    /** Shows Lincheck that the task is shared, which on Java 25 starting a thread does not. */
    @SuppressWarnings("unused") // Only the write matters.
    private Runnable published;

    private final List<Thread> threads = new ArrayList<>();

    @Override
    public void execute(Runnable task) {
      published = task;
      Thread thread = new Thread(task);
      threads.add(thread);
      thread.start();
    }

    /** A thread that outlives its call can enter a trace late, and Lincheck cannot print that. */
    void joinThreads() throws InterruptedException {
      for (Thread thread : threads) {
        thread.join();
      }
    }

    @Override
    public void shutdown() {
      throw new UnsupportedOperationException();
    }

    @Override
    public List<Runnable> shutdownNow() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      throw new UnsupportedOperationException();
    }
  }

  /** invokeAny gives the one success, and invokeAll lets both tasks end. */
  public static class Sequential {

    public int invokeAny() {
      return 1;
    }

    public boolean invokeAll() {
      return true;
    }
  }
}
