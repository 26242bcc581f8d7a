package org.heddle.lincheck;

import static org.heddle.lincheck.ConcurrentTests.inParallel;
import static org.heddle.lincheck.ConcurrentTests.runConcurrentTest;
import static org.heddle.lincheck.ConcurrentTests.spinUntil;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/**
 * A {@link Future} that is run and cancelled at once has one outcome, and everyone sees it. A run
 * begins at one instant and ends at another, so this is a program and not a set of operations.
 */
public abstract class FutureSpec<F extends Future<Integer>> {
  private static final int RESULT = 7;

  protected abstract F newFuture(Callable<Integer> task);

  /** Runs the task on this thread, and throws nothing if it has been cancelled. */
  protected abstract void run(F future);

  @Test
  public void modelChecking() {
    runConcurrentTest("a run against a cancel", 500, () -> race(false));
    runConcurrentTest("a run against a cancel and an onlooker", 500, () -> race(true));
  }

  private void race(boolean withOnlooker) throws InterruptedException {
    F future = newFuture(() -> RESULT);
    boolean[] cancelled = new boolean[1];
    Object[] seen = new Object[3];
    ConcurrentTests.Block runner =
        () -> {
          run(future);
          seen[0] = outcomeOf(future);
        };
    ConcurrentTests.Block canceller =
        () -> {
          cancelled[0] = future.cancel(false);
          seen[1] = outcomeOf(future);
        };
    if (withOnlooker) {
      inParallel(() -> seen[2] = outcomeOf(future), runner, canceller);
    } else {
      inParallel(runner, canceller);
      seen[2] = outcomeOf(future);
    }
    Object outcome = cancelled[0] ? "cancelled" : RESULT;
    assertEquals(List.of(outcome, outcome, outcome), List.of(seen), "all see the one outcome");
  }

  private static Object outcomeOf(Future<Integer> future) throws InterruptedException {
    spinUntil(future::isDone);
    try {
      return future.get();
    } catch (CancellationException cancelled) {
      return "cancelled";
    } catch (ExecutionException failed) {
      return failed.getCause();
    }
  }
}
