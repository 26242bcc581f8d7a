package org.heddle.testbed.explorer;

import java.util.function.Function;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** A violation, with the scenario and the bounds that gave it. */
public record Finding<T>(Scenario<T> scenario, Bounds bounds, Verdict verdict) {
  private static final int MOST_TRIED = 8;

  public int preemptions() {
    return bounds.preemptions();
  }

  /** The same scenario's violation with the fewest preemptions, by a search that may give up. */
  Finding<T> withFewestPreemptions(int least, Function<Bounds, @Nullable Verdict> search) {
    for (int bound = least; bound < Math.min(preemptions(), MOST_TRIED); bound++) {
      Verdict violation = search.apply(bounds.withPreemptions(bound));
      if (violation != null) {
        return new Finding<>(scenario, bounds.withPreemptions(bound), violation);
      }
    }
    return this;
  }
}
