package org.heddle.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jetbrains.lincheck.datastructures.CTestConfiguration;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.junit.jupiter.api.Test;

/**
 * Runs the {@code @Operation}s of a subclass under Lincheck's model checker and in its stress mode.
 * The results of each run must be those of the sequential specification, in some order of the
 * calls. Each test prints what it has searched, which becomes its verdict in the testbed.
 */
public abstract class AbstractLincheckTest {
  /** Above any bounded spin of the library's. Lincheck takes a longer loop for a livelock. */
  private static final int LOOP_BOUND = 1_000;

  /** A class with a public method for each operation, which need only work on one thread. */
  protected abstract Class<?> sequentialSpecification();

  /** The scenarios that run first, because random ones seldom reach what they are aimed at. */
  protected List<Scenario> customScenarios() {
    return List.of();
  }

  /** How many random scenarios follow them. */
  protected int iterations() {
    return 12;
  }

  /** The most interleavings of one scenario that the model checker tries at quick depth. */
  protected int invocations() {
    return 200;
  }

  @Test
  public void modelChecking() {
    check(modelCheckingOptions(), customScenarios(), iterations());
  }

  @Test
  public void stress() {
    check(
        new StressOptions()
            .invocationsPerIteration(Budget.invocations(500))
            // On a hang, each smaller scenario would wait out the time limit again.
            .minimizeFailedScenario(false),
        customScenarios(),
        iterations());
  }

  /**
   * Fails if a call waits for another thread, unless its operation is marked as blocking. Lincheck
   * reads that mark only in random scenarios, so a custom one can have one such thread at most.
   */
  protected final void checkObstructionFreedom(List<Scenario> custom) {
    check(
        modelCheckingOptions()
            .checkObstructionFreedom(true)
            .verifier(EpsilonVerifier.class) // A wrong result is for the other tests to report.
            // Both would take a retry loop that makes progress for a wait.
            .enableAwaitLoopsAnalysis(false)
            .loopIterationsBeforeThreadSwitch(LOOP_BOUND / 2),
        custom,
        iterations() / 2);
  }

  protected final ModelCheckingOptions modelCheckingOptions() {
    return new ModelCheckingOptions()
        .invocationsPerIteration(Budget.invocations(invocations()))
        .loopBound(LOOP_BOUND)
        // A park returns at once, so a waiter goes round its loop until it is switched out. Any
        // sooner, and a lock's newcomer would not get through its retries to the queue.
        .loopIterationsBeforeThreadSwitch(6)
        // A pause touches no shared memory, and a waiter's spin only reads one flag.
        .addGuarantee(forClasses("org.heddle.internal.Backoff").methods("pause").ignore())
        .addGuarantee(forClasses("org.heddle.locks.Waiter").methods("isWokenSoon").treatAsAtomic());
  }

  protected final void check(Options<?, ?> options, List<Scenario> custom, int random) {
    options.sequentialSpecification(sequentialSpecification());
    options.iterations(random);
    options.threads(Budget.threads());
    options.actorsBefore(2);
    options.actorsPerThread(3);
    options.actorsAfter(2);
    custom.forEach(scenario -> scenario.addTo(options, getClass()));
    options.check(getClass());
    System.out.println("Searched " + boundsOf(options));
  }

  private String boundsOf(Options<?, ?> options) {
    CTestConfiguration run = options.createTestConfigurations(getClass());
    List<String> scenarios = new ArrayList<>();
    if (!run.getCustomScenarios().isEmpty()) {
      scenarios.add(count(run.getCustomScenarios().size(), "aimed scenario"));
    }
    if (run.getIterations() > 0) {
      scenarios.add(
          count(run.getIterations(), "random scenario")
              + " of %d threads with %d calls each"
                  .formatted(run.getThreads(), run.getActorsPerThread()));
    }
    assertFalse(scenarios.isEmpty(), "the spec has no scenario");
    return String.join(" and ", scenarios)
        + (options instanceof StressOptions
            ? ", " + count(run.getInvocationsPerIteration(), "run") + " of each on real threads"
            : ", up to " + count(run.getInvocationsPerIteration(), "interleaving") + " of each");
  }

  static String count(int number, String unit) {
    return String.format(Locale.ROOT, "%,d %s%s", number, unit, number == 1 ? "" : "s");
  }
}
