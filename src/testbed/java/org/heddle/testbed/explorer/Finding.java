package org.heddle.testbed.explorer;

import java.util.function.Function;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** A violation, with the scenario and the bounds that gave it. */
public record Finding<T>(Scenario<T> scenario, Bounds bounds, Verdict verdict) {
  public int preemptions() {
    return bounds.preemptions();
  }

  /** The same scenario's violation with the fewest preemptions, by a search that may give up. */
  Finding<T> withFewestPreemptions(Function<Bounds, @Nullable Verdict> search) {
    for (int bound = 0; bound < preemptions(); bound++) {
      Verdict violation = search.apply(bounds.withPreemptions(bound));
      if (violation != null) {
        return new Finding<>(scenario, bounds.withPreemptions(bound), violation);
      }
    }
    return this;
  }
}
