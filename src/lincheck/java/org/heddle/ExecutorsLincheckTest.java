package org.heddle;

import static org.heddle.lincheck.ConcurrentTests.spinUntil;
import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/** The executor of {@link Executors#newSingleThreadExecutor} runs all its tasks on one thread. */
public class ExecutorsLincheckTest extends AbstractLincheckTest {
  private final ExecutorService executor = Executors.newSingleThreadExecutor();
  private final AtomicInteger submitters = new AtomicInteger(2);
  private final Thread[] runners = new Thread[2];

  /**
   * The last of the two submitters ends the executor, because Lincheck stops its worker at the end
   * of the parallel part.
   */
  @Operation
  public void execute(int task) {
    executor.execute(() -> runners[task] = Thread.currentThread());
    if (submitters.decrementAndGet() == 0) {
      executor.shutdown();
      spinUntil(executor::isTerminated);
    }
  }

  public boolean ranOnOneThread() {
    return runners[0] != null && runners[0] == runners[1];
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  /** None, because a random scenario would leave the worker running. */
  @Override
  protected int iterations() {
    return 0;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return List.of(
        scenario()
            .thread(call("execute", 0))
            .thread(call("execute", 1))
            .post(call("ranOnOneThread")));
  }

  /** What the results must be. */
  public static class Sequential {
    public void execute(int task) {}

    public boolean ranOnOneThread() {
      return true;
    }
  }
}
