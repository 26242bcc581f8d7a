package org.heddle.testbed.contract;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.heddle.stress.Parcel;
import org.heddle.testbed.scenario.Scenario;

/** Judges what a traversal of a map, set or list has seen. It is the first op of thread 1. */
public final class TraversalOracle {
  private TraversalOracle() {}

  /**
   * Expects, in any order, each element that stays exactly once, and each that comes or goes at
   * most once.
   */
  public static <T> Scenario<T> weaklyConsistent(
      Scenario<T> scenario, Set<Integer> staying, Set<Integer> passing) {
    return scenario.expect(
        "the traversal gives each of %s once, none of %s twice, and nothing else"
            .formatted(sorted(staying), sorted(passing)),
        (Scenario.HistoryCondition<T>)
            history -> {
              if (!(history.result(1, 0) instanceof List<?> seen)) {
                return false;
              }
              Set<Object> distinct = new HashSet<>(seen);
              boolean noneTwice = distinct.size() == seen.size();
              distinct.removeAll(passing);
              return noneTwice && distinct.equals(staying);
            });
  }

  /** Expects one of the states that the collection passes through, in any order of elements. */
  static <T> Scenario<T> oneOf(Scenario<T> scenario, List<List<Integer>> versions) {
    return scenario.expect(
        "the traversal gives one of " + versions,
        (Scenario.HistoryCondition<T>)
            history ->
                history.result(1, 0) instanceof List<?> seen
                    && versions.stream()
                        .anyMatch(one -> one.size() == seen.size() && seen.containsAll(one)));
  }

  /** Expects the result of {@link #allWhole} to be true. */
  static <T> Scenario<T> nothingTorn(Scenario<T> scenario) {
    return scenario.expect(
        "every place that the reader finds holds a whole parcel",
        (Scenario.HistoryCondition<T>) history -> history.gave(1, 0, true));
  }

  /**
   * Whether each element is a whole parcel. A null is a place that was shown before it was filled.
   */
  static boolean allWhole(Iterable<?> parcels) {
    boolean whole = true;
    for (Object parcel : parcels) {
      whole &= Parcel.stateOf(parcel) == Parcel.WHOLE;
    }
    return whole;
  }

  private static List<Integer> sorted(Set<Integer> elements) {
    return elements.stream().sorted().toList();
  }
}
