package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.ElementOps.ITERATE;
import static org.heddle.testbed.contract.ElementOps.SIZE;
import static org.heddle.testbed.contract.ElementOps.SPLITERATE;
import static org.heddle.testbed.contract.ElementOps.add;
import static org.heddle.testbed.contract.ElementOps.contains;
import static org.heddle.testbed.contract.ElementOps.remove;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.heddle.stress.ElementStress;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.workload.Workload;

/**
 * The contract {@code set}: what a concurrent {@link Set} can be checked for. The elements are
 * integers, and no order of iteration is assumed.
 *
 * @param factory makes an empty set
 */
public record SetContract(Supplier<? extends Set<Object>> factory) {
  /** Shares a bin with the element 1 in a hash table of up to 64 bins. */
  private static final int COLLIDING = 65;

  /** The calls on one element, with and without a neighbour in the same bin. */
  public Workload<Set<Object>> workload() {
    return Workload.<Set<Object>>of(factory)
        .ops(add(1), add(COLLIDING), add(2), remove(1), remove(COLLIDING), contains(1))
        .from()
        .from(add(1))
        .from(add(1), add(COLLIDING))
        .observedBy(contains(1), contains(2), contains(COLLIDING), SIZE);
  }

  public Check linearizable() {
    return Linearizability.of(workload(), HashSet::new);
  }

  /** For a set that promises it: size, clear and the calls that take a collection are atomic. */
  public Check bulkCallsAreAtomic() {
    List<Op<Collection<Object>>> ops = new ArrayList<>(ElementOps.bulk());
    ops.addAll(List.of(add(3), remove(2)));
    return Linearizability.of(
        Workload.<Set<Object>>of(factory)
            .ops(ops)
            .from(add(1))
            .from(add(1), add(2))
            .observedBy(contains(1), contains(2), contains(3), SIZE),
        HashSet::new);
  }

  /** On real threads, one of two adds of the same element succeeds. */
  public Check oneWinnerOnRealThreads() {
    return StressCheck.of(ElementStress.SameElementTwice.class, factory);
  }

  /** A traversal returns each element that stays once, and no element twice. */
  public Check iteratesWeaklyConsistently() {
    List<Scenario<Set<Object>>> scenarios = new ArrayList<>();
    for (Op<Collection<Object>> traversal : List.of(ITERATE, SPLITERATE)) {
      Scenario<Set<Object>> reading =
          Scenario.<Set<Object>>of("a traversal against changes", factory)
              .before(add(1), add(COLLIDING), add(2))
              .thread(traversal);
      scenarios.add(
          TraversalOracle.weaklyConsistent(
              reading.thread(remove(COLLIDING), add(3)), Set.of(1, 2), Set.of(3, COLLIDING)));
      scenarios.add(
          TraversalOracle.weaklyConsistent(
              reading.thread(remove(1), add(3)), Set.of(2, COLLIDING), Set.of(1, 3)));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(remove(3)));
  }

  /** For a set that promises it: a traversal shows the set as it was when the traversal began. */
  public Check iteratesOverOneSnapshot() {
    return new SnapshotChecks(factory).iteratesOverOneSnapshot();
  }

  /** For a set that promises it: a reader finishes wherever a writer has stopped. */
  public Check readsNeverBlock() {
    return new SnapshotChecks(factory).neverBlock(List.of(contains(2), SIZE, ITERATE));
  }
}
