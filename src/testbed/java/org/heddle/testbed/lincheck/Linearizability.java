package org.heddle.testbed.lincheck;

import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Expectation;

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
        .map(comparison::compare)
        .flatMap(Optional::stream)
        .findFirst();
  }

  @Override
  Optional<Scenario<T>> judged(Scenario<T> scenario) {
    Specification<T> specification = new Specification<>(model, scenario);
    return specification.canFinish()
        ? Optional.of(
            catchingAll(scenario, role -> role)
                .expect(new Expectation<>(Failure.NOT_LINEARIZABLE, COMPLAINT, specification)))
        : Optional.empty();
  }
}
