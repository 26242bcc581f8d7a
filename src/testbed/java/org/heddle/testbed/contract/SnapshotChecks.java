package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.ElementOps.CLEAR;
import static org.heddle.testbed.contract.ElementOps.ITERATE;
import static org.heddle.testbed.contract.ElementOps.SPLITERATE;
import static org.heddle.testbed.contract.ElementOps.add;
import static org.heddle.testbed.contract.ElementOps.contains;
import static org.heddle.testbed.contract.ElementOps.remove;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The checks of readers that the contracts {@code set} and {@code list} share. */
record SnapshotChecks(Supplier<? extends Collection<Object>> factory) {
  private static final Op<Collection<Object>> ITERATE_PAST_OWN_CHANGE =
      Op.of(
          "iterator(), add(9), iterate",
          all -> {
            Iterator<Object> made = all.iterator();
            all.add(9);
            return ElementOps.rest(made);
          });

  Check iteratesOverOneSnapshot() {
    List<Scenario<Collection<Object>>> scenarios = new ArrayList<>();
    for (Op<Collection<Object>> traversal : List.of(ITERATE, SPLITERATE, ITERATE_PAST_OWN_CHANGE)) {
      Scenario<Collection<Object>> reading =
          ofThree("a traversal against changes").thread(traversal);
      scenarios.add(
          TraversalOracle.oneOf(
              reading.thread(remove(1), add(4)),
              List.of(List.of(1, 2, 3), List.of(2, 3), List.of(2, 3, 4))));
      scenarios.add(
          TraversalOracle.oneOf(
              reading.thread(add(4), CLEAR),
              List.of(List.of(1, 2, 3), List.of(1, 2, 3, 4), List.of())));
      scenarios.add(
          TraversalOracle.oneOf(
              reading.thread(remove(1)).thread(remove(3)),
              List.of(List.of(1, 2, 3), List.of(2, 3), List.of(1, 2), List.of(2))));
    }
    return Interleavings.of(scenarios);
  }

  Check neverBlock(List<Op<? super Collection<Object>>> reads) {
    List<Scenario<Collection<Object>>> scenarios = new ArrayList<>();
    for (Op<Collection<Object>> change : List.of(add(4), remove(2), CLEAR)) {
      scenarios.add(
          ofThree("reads pass a stalled writer")
              .thread(change)
              .thread(Scenario.Role.NON_BLOCKING, reads));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(remove(1), contains(4)));
  }

  private Scenario<Collection<Object>> ofThree(String title) {
    return Scenario.<Collection<Object>>of(title, factory).before(add(1), add(2), add(3));
  }
}
