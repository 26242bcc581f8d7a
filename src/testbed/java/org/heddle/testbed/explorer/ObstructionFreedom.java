package org.heddle.testbed.explorer;

import java.util.Optional;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Role;

/**
 * Checks that each op of a workload finishes when it runs alone, wherever the other threads have
 * been stopped. Lock-freedom is stronger, and is a matter for a TLA+ model.
 */
public final class ObstructionFreedom<T> extends WorkloadCheck<T> {
  private ObstructionFreedom(Workload<T> workload) {
    super(workload);
  }

  /** Checks the workload. Results are not looked at. */
  public static <T> ObstructionFreedom<T> of(Workload<T> workload) {
    return new ObstructionFreedom<>(workload);
  }

  @Override
  Optional<Scenario<T>> judged(Scenario<T> scenario) {
    return Optional.of(expectedOf(scenario));
  }

  /** The scenario, expecting that none of its threads waits for another. */
  public static <T> Scenario<T> expectedOf(Scenario<T> scenario) {
    return catchingAll(scenario, role -> Role.NON_BLOCKING);
  }
}
