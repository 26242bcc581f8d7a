package org.heddle.testbed.explorer;

import java.util.Optional;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Role;
import org.heddle.testbed.workload.Workload;

/** Checks that the ops of a workload make progress. Results are not looked at. */
public final class NonBlocking<T> extends WorkloadCheck<T> {
  private final boolean isLockFree;

  private NonBlocking(Workload<T> workload, boolean isLockFree) {
    super(workload);
    this.isLockFree = isLockFree;
  }

  /** Each op finishes when it runs alone, wherever the other threads have been stopped. */
  public static <T> NonBlocking<T> obstructionFree(Workload<T> workload) {
    return new NonBlocking<>(workload, false);
  }

  /** The same, and no two ops keep each other from finishing. */
  public static <T> NonBlocking<T> lockFree(Workload<T> workload) {
    return new NonBlocking<>(workload, true);
  }

  /** The scenario, expecting that none of its threads waits for another. */
  public static <T> Scenario<T> expectedOf(Scenario<T> scenario) {
    return scenario.catchingAll(role -> Role.NON_BLOCKING);
  }

  @Override
  Optional<Scenario<T>> judged(Scenario<T> scenario, boolean mayWait) {
    return Optional.of(expectedOf(scenario));
  }

  @Override
  void searchFurther(Search<T> search) {
    if (isLockFree) {
      search.seekLivelocks(workload.pairs(), Search.WHOLE);
    }
  }
}
