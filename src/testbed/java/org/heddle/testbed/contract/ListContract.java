package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.ElementOps.ITERATE;
import static org.heddle.testbed.contract.ElementOps.SIZE;
import static org.heddle.testbed.contract.ElementOps.TO_ARRAY;
import static org.heddle.testbed.contract.ElementOps.add;
import static org.heddle.testbed.contract.ElementOps.contains;
import static org.heddle.testbed.contract.ElementOps.remove;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.stress.ElementStress;
import org.heddle.stress.Parcel;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.workload.Workload;

/**
 * The contract {@code list}: what a concurrent {@link List} can be checked for.
 *
 * @param factory makes an empty list
 */
public record ListContract(Supplier<? extends List<Object>> factory) {
  private static final Comparator<Object> DESCENDING =
      (first, second) -> Integer.compare((Integer) second, (Integer) first);

  /** The calls on one element or one index, which may be out of bounds by the time it is used. */
  public Workload<List<Object>> workload() {
    return Workload.<List<Object>>of(factory)
        .ops(
            add(1),
            ListOps.insert(1, 3),
            ListOps.set(0, 4),
            ListOps.removeAt(0),
            ListOps.get(1),
            remove(2),
            contains(2),
            ListOps.indexOf(2),
            ListOps.lastIndexOf(1),
            SIZE)
        .from()
        .from(add(2))
        .from(add(1), add(2))
        .observedBy(TO_ARRAY)
        .aimedAt(
            HappensBeforeScenarios.storeBuffering(
                Scenario.<List<Object>>of("an add beside a flag", factory), add(1), SIZE));
  }

  public Check linearizable() {
    return Linearizability.of(workload(), ArrayList::new);
  }

  /** For a list that promises it: each call that changes or reads many elements is atomic. */
  public Check bulkCallsAreAtomic() {
    List<Op<? super List<Object>>> ops = new ArrayList<>(ElementOps.bulk());
    ops.add(ListOps.indexed("addAll(1, [4, 5])", list -> list.addAll(1, List.of(4, 5))));
    ops.add(Op.<List<Object>>run("replaceAll(+1)", list -> list.replaceAll(n -> (Integer) n + 1)));
    ops.add(Op.<List<Object>>run("sort(descending)", list -> list.sort(DESCENDING)));
    ops.addAll(List.of(TO_ARRAY, add(3), remove(2)));
    return Linearizability.of(
        Workload.<List<Object>>of(factory).ops(ops).from(add(1), add(2)).observedBy(TO_ARRAY),
        ArrayList::new);
  }

  /** On real threads, neither of two appends is lost. */
  public Check keepsBothAppendsOnRealThreads() {
    return StressCheck.of(ElementStress.TwoAppends.class, factory);
  }

  /** For a list that promises it: a traversal shows the list as it was when the traversal began. */
  public Check iteratesOverOneSnapshot() {
    return new SnapshotChecks(factory).iteratesOverOneSnapshot();
  }

  /** For a list that promises it: a reader finishes wherever a writer has stopped. */
  public Check readsNeverBlock() {
    Op<Collection<Object>> get =
        Op.<Collection<Object>>of("get(0)", all -> ((List<?>) all).get(0))
            .catching(IndexOutOfBoundsException.class);
    return new SnapshotChecks(factory).neverBlock(List.of(get, contains(2), SIZE, ITERATE));
  }

  /** A reader never finds a place in the list before the element that belongs there. */
  public Check publishesWholeElements() {
    Op<List<Object>> append = Op.of("add(parcel)", list -> list.add(Parcel.packed()));
    Scenario<List<Object>> reading =
        TraversalOracle.nothingTorn(
            Scenario.<List<Object>>of("a reader passes by while parcels are stored", factory)
                .before(append)
                .thread(
                    Op.of("open all", list -> TraversalOracle.allWhole(new ArrayList<>(list)))));
    return Interleavings.of(
        reading.thread(append),
        reading
            .thread(Op.run("add(0, parcel)", list -> list.add(0, Parcel.packed())))
            .thread(Op.run("set(0, parcel)", list -> list.set(0, Parcel.packed()))));
  }

  /** On real threads, what was written before the add is visible after the get. */
  public Check publishesOnRealThreads() {
    return StressCheck.of(ElementStress.Publication.class, factory);
  }
}
