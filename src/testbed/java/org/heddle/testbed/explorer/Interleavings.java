package org.heddle.testbed.explorer;

import java.util.List;
import java.util.Optional;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/**
 * A check of scenarios that carry their own assertions. List the smallest scenario first: the first
 * that fails is the one shown.
 *
 * @param deepOnly larger scenarios, which only a deep check runs
 */
public record Interleavings<T>(
    List<Scenario<T>> scenarios, List<Scenario<T>> deepOnly, int preemptions) implements CodeCheck {

  /** Searches every interleaving of the scenarios that has at most two preemptions. */
  @SafeVarargs
  public static <T> Interleavings<T> of(Scenario<T>... scenarios) {
    return of(List.of(scenarios));
  }

  /** Searches every interleaving of the scenarios that has at most two preemptions. */
  public static <T> Interleavings<T> of(List<Scenario<T>> scenarios) {
    return new Interleavings<>(List.copyOf(scenarios), List.of(), Workload.DEFAULT_PREEMPTIONS);
  }

  /** Sets the scenarios that only a deep check runs. */
  @SafeVarargs
  public final Interleavings<T> deepAlso(Scenario<T>... larger) {
    return new Interleavings<>(scenarios, List.of(larger), preemptions);
  }

  /** Sets the bound on preemptions. A deep check goes beyond it. */
  public Interleavings<T> preemptions(int bound) {
    return new Interleavings<>(scenarios, deepOnly, bound);
  }

  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    Search<T> search = Search.ofAimed(Optional::of);
    search.exhaust(scenarios, preemptions);
    if (depth == Depth.DEEP) {
      long target = search.interleavings() * Depth.DEEP_FACTOR;
      search.exhaust(deepOnly, preemptions);
      search.deepenTo(target);
    }
    search.weaken(depth);
    return search.verdict().orElseGet(() -> Verdict.inconclusive("the check has no scenario"));
  }
}
