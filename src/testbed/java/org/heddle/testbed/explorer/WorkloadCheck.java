package org.heddle.testbed.explorer;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/** A check that draws its scenarios from a workload, and shrinks one that fails. */
abstract class WorkloadCheck<T> implements CodeCheck {
  static final long SEED = 1;

  final Workload<T> workload;

  WorkloadCheck(Workload<T> workload) {
    this.workload = workload;
  }

  /**
   * Makes the scenario check this property.
   *
   * @param mayWait whether it may have lost an op that another waits for. If so, there is no
   *     scenario.
   */
  abstract Optional<Scenario<T>> judged(Scenario<T> scenario, boolean mayWait);

  /** Follows the sequentially consistent runs within the bound. */
  void searchFurther(Search<T> search) {}

  @Override
  public final Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    Random random = new Random(SEED);
    Search<T> search = Search.ofAimed(scenario -> judged(scenario, false));
    search.exhaust(workload.quickScenarios(random), workload.preemptions());
    if (depth == Depth.DEEP) {
      long target = search.interleavings() * Depth.DEEP_FACTOR;
      for (int i = 0;
          search.finding().isEmpty()
              && !workload.ops().isEmpty()
              && search.interleavings() < target;
          i++) {
        int length = i % 4 == 3 ? 2 : 1;
        search.exhaust(
            List.of(workload.randomScenario(random, length, length, length)),
            workload.preemptions());
      }
      search.deepenTo(target);
    }
    searchFurther(search);
    search.weaken(depth);
    search.shrink(scenario -> judged(scenario, true));
    return search.verdict().orElseGet(() -> Verdict.inconclusive("the check has no scenario"));
  }
}
