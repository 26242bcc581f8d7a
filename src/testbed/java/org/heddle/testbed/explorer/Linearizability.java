package org.heddle.testbed.explorer;

import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Expectation;
import org.heddle.testbed.workload.Workload;

/** Checks that each op of a workload appears to take effect at one instant during its call. */
public final class Linearizability<T> extends WorkloadCheck<T> implements OneThreadCheck {
  private static final String COMPLAINT =
      "these calls could not have given these results one at a time";

  private final Supplier<? extends T> model;

  private Linearizability(Workload<T> workload, Supplier<? extends T> model) {
    super(workload);
    this.model = model;
  }

  /**
   * Checks the workload against a sequential specification, on which the same ops are run. Results
   * are compared with {@code equals}, and exceptions by their class.
   */
  public static <T> Linearizability<T> of(Workload<T> workload, Supplier<? extends T> model) {
    return new Linearizability<>(workload, model);
  }

  @Override
  public Verdict run(Depth depth) {
    return runOnOneThread().orElseGet(() -> super.run(depth));
  }

  @Override
  public Optional<Verdict> runOnOneThread() {
    SequentialComparison<T> comparison = new SequentialComparison<>(workload.subject(), model);
    return workload.sequences(new Random(SEED)).stream()
        .map(ops -> IsolatedRun.get(() -> comparison.compare(ops)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  @Override
  Optional<Scenario<T>> judged(Scenario<T> scenario, boolean mayWait) {
    return expectedOf(scenario, model, mayWait);
  }

  /**
   * The scenario, expecting linearizable results.
   *
   * @param mayWait whether to ask if the specification itself can leave an op waiting for ever.
   *     There is then no scenario.
   */
  public static <T> Optional<Scenario<T>> expectedOf(
      Scenario<T> scenario, Supplier<? extends T> model, boolean mayWait) {
    Specification<T> specification = new Specification<>(model, scenario);
    Expectation<T> expectation =
        scenario.actors().size() == 1
            ? new Expectation<>(Failure.SEQUENTIAL, "wrong on one thread", specification)
            : new Expectation<>(Failure.NOT_LINEARIZABLE, COMPLAINT, specification);
    return mayWait && !specification.alwaysFinishes()
        ? Optional.empty()
        : Optional.of(scenario.catchingAll(role -> role).expect(expectation));
  }
}
