package org.heddle.future;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Validate;

/**
 * The calls of {@link CompletableFuture} that do not wait, against a register that is written once.
 * Dependents run after the instant of completion, so they are counted only at rest.
 */
public class CompletableFutureLincheckTest extends AbstractLincheckTest {
  private static final String PENDING = "pending";
  private static final String CANCELLED = "cancelled";

  private final CompletableFuture<String> future = new CompletableFuture<>();
  private final AtomicInteger added = new AtomicInteger();
  private final AtomicInteger runs = new AtomicInteger();

  @Operation
  public boolean complete(int value) {
    return future.complete("value " + value);
  }

  @Operation
  public boolean cancel() {
    return future.cancel(false);
  }

  @Operation
  public String read() {
    if (!future.isDone()) {
      return PENDING;
    }
    return future.isCancelled() ? CANCELLED : future.join();
  }

  @Operation
  public String addDependent() {
    added.incrementAndGet();
    return future
        .handle(
            (value, exception) -> {
              runs.incrementAndGet();
              return exception == null ? value : CANCELLED;
            })
        .getNow(PENDING);
  }

  @Operation
  public void addAndWithdraw() {
    future.copy().complete("withdrawn");
  }

  @Validate
  public void eachDependentRanOnceOrStillWaits() {
    if (runs.get() + future.getNumberOfDependents() != added.get()) {
      throw new IllegalStateException(runs + " runs of " + added + " dependents of " + future);
    }
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Sequential.class;
  }

  /** A random scenario mostly completes the future before its threads start, so few are run. */
  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return scenario()
        .post(call("read"))
        .withEveryPair(
            call("complete", 1), call("cancel"), call("addDependent"), call("addAndWithdraw"));
  }

  /** A register that is written once. */
  public static class Sequential {
    private String outcome = PENDING;

    public boolean complete(int value) {
      return decide("value " + value);
    }

    public boolean cancel() {
      return decide(CANCELLED) || outcome.equals(CANCELLED);
    }

    public String read() {
      return outcome;
    }

    public String addDependent() {
      return outcome;
    }

    public void addAndWithdraw() {}

    private boolean decide(String attempt) {
      boolean first = outcome.equals(PENDING);
      outcome = first ? attempt : outcome;
      return first;
    }
  }
}
