package org.heddle.collection;

import static org.heddle.testbed.contract.ElementOps.ITERATE;
import static org.heddle.testbed.contract.ElementOps.SIZE;
import static org.heddle.testbed.contract.ElementOps.add;
import static org.heddle.testbed.contract.ElementOps.contains;
import static org.heddle.testbed.contract.ElementOps.remove;

import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.heddle.stress.NavigableStress;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.SetContract;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.workload.Workload;

/**
 * What {@link ConcurrentSkipListSet} guarantees, and what it does not. It is the keys of a map, so
 * {@link ConcurrentSkipListMapClaims} has the claims about the list itself.
 */
public final class ConcurrentSkipListSetClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ConcurrentSkipListSet.class);

  @Override
  public void declare(Declarations declarations) {
    Op<NavigableSet<Object>> pollFirst = Op.of("pollFirst()", set -> set.pollFirst());
    Op<NavigableSet<Object>> pollLast = Op.of("pollLast()", set -> set.pollLast());
    Op<NavigableSet<Object>> first = Op.of("first()", set -> set.first());
    Op<NavigableSet<Object>> removeAll = Op.of("removeAll([2])", set -> set.removeAll(Set.of(2)));
    Op<NavigableSet<Object>> inView =
        Op.of("descendingSet().ceiling(5)", set -> set.descendingSet().ceiling(5));
    Workload<NavigableSet<Object>> bare =
        Workload.<NavigableSet<Object>>of(() -> newSet())
            .observedBy(ITERATE, SIZE)
            .randomScenarios(2);
    declarations
        .about(ConcurrentSkipListSet.class)
        .claim(
            "linearizable",
            "add, remove and contains each take effect at one instant.",
            new SetContract(() -> newSet()).linearizable(),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "navigation-linearizable",
            "Navigation and the polls each take effect at one instant, in views too.",
            Linearizability.of(
                bare.ops(pollFirst, pollLast, first, inView, add(1), removeAll)
                    .from(add(2))
                    .aimedAt(
                        scenario("a new first element arrives")
                            .before(add(2))
                            .thread(pollFirst)
                            .thread(add(1), contains(2))),
                TreeSet::new),
            StressCheck.of(NavigableStress.PollAgainstNewFirst.class, () -> newSet()))
        .claim(
            "lock-free",
            "A stalled thread holds up no other, and of the threads that run, some operation always finishes.",
            NonBlocking.lockFree(bare.ops(add(1), remove(2), pollLast).from(add(2))))
        .nonClaim(
            "size-linearizable",
            "size() returns a number of elements that the set held at some instant of the call.",
            Failure.NOT_LINEARIZABLE,
            Linearizability.of(
                bare.aimedAt(
                    scenario("an element is found before it is counted")
                        .thread(add(1))
                        .thread(contains(1), SIZE)),
                TreeSet::new));
  }

  private static NavigableSet<Object> newSet() {
    return new ConcurrentSkipListSet<>(SkipListScenarios.<Boolean>newMap());
  }

  private static Scenario<NavigableSet<Object>> scenario(String title) {
    return Scenario.of(title, () -> newSet());
  }
}
