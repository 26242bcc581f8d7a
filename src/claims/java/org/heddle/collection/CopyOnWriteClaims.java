package org.heddle.collection;

import static org.heddle.testbed.contract.ElementOps.TO_ARRAY;
import static org.heddle.testbed.contract.ElementOps.add;
import static org.heddle.testbed.contract.ElementOps.remove;
import static org.heddle.testbed.explorer.runtime.ReflectiveCalls.call;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ListContract;
import org.heddle.testbed.contract.SetContract;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.verify.ContractClaims;
import org.heddle.testbed.workload.Workload;

/** What {@link CopyOnWriteArrayList} and {@link CopyOnWriteArraySet} guarantee. */
public final class CopyOnWriteClaims implements Claims {
  private static final LincheckSpec LIST_SPEC = LincheckSpec.of(CopyOnWriteArrayList.class);
  private static final LincheckSpec SET_SPEC = LincheckSpec.of(CopyOnWriteArraySet.class);

  @Override
  public void declare(Declarations declarations) {
    ListContract list = new ListContract(() -> new CopyOnWriteArrayList<>());
    ListContract subList =
        new ListContract(() -> new CopyOnWriteArrayList<Object>(List.of(8, 9)).subList(1, 1));
    declarations
        .about(CopyOnWriteArrayList.class)
        .claim(
            "linearizable",
            "Each call on one element or index, on the list or through one sublist, takes effect at one instant, and so do addIfAbsent, addAllAbsent, the calls on the first and last element, and the bulk calls.",
            addsIfAbsent(),
            list.linearizable(),
            list.bulkCallsAreAtomic(),
            atTheEnds(),
            subList.linearizable(),
            list.keepsBothAppendsOnRealThreads(),
            LIST_SPEC.modelChecking(),
            LIST_SPEC.stress())
        .alsoBy(ContractClaims.linearizable(CopyOnWriteArrayList.class))
        .claim(
            "iterator-is-snapshot",
            "An iterator or spliterator returns the elements that the list held at one instant while it was being made.",
            list.iteratesOverOneSnapshot())
        .alsoBy(ContractClaims.weaklyConsistent(CopyOnWriteArrayList.class))
        .claim(
            "fails-fast",
            "A sublist whose list has changed size behind it, and a bulk call whose function changes the list, throw ConcurrentModificationException and never act on the wrong elements.",
            staleSubListThrows(),
            new PlainCheck("removeIf with a filter that adds", 1, rounds -> changeFromWithin()))
        .claim(
            "reads-never-block",
            "get, contains, size and iteration finish wherever a writer has stopped.",
            list.readsNeverBlock(),
            LIST_SPEC.obstructionFreedom())
        .claim(
            "safe-publication",
            "An element is in its array before others can reach the array, and what was written before the add is visible to whoever gets it.",
            list.publishesWholeElements(),
            list.publishesOnRealThreads());

    SetContract set = new SetContract(() -> new CopyOnWriteArraySet<>());
    declarations
        .about(CopyOnWriteArraySet.class)
        .claim(
            "linearizable",
            "add, remove, contains, size, clear and the bulk calls each take effect at one instant.",
            set.linearizable(),
            set.bulkCallsAreAtomic(),
            set.oneWinnerOnRealThreads(),
            SET_SPEC.modelChecking(),
            SET_SPEC.stress())
        .alsoBy(ContractClaims.linearizable(CopyOnWriteArraySet.class))
        .claim(
            "iterator-is-snapshot",
            "An iterator or spliterator returns the elements that the set held at one instant while it was being made.",
            set.iteratesOverOneSnapshot())
        .alsoBy(ContractClaims.weaklyConsistent(CopyOnWriteArraySet.class));
  }

  /** These two methods are in no interface, so the specification is the JDK's class. */
  private static Check addsIfAbsent() {
    return Linearizability.of(
        Workload.<List<Object>>of(() -> new CopyOnWriteArrayList<>())
            .ops(
                call("addIfAbsent", 1),
                call("addIfAbsent", 2),
                call("addAllAbsent", List.of(1, 2, 1)),
                add(1),
                remove(1))
            .from()
            .from(add(1))
            .observedBy(TO_ARRAY),
        java.util.concurrent.CopyOnWriteArrayList::new);
  }

  /** Java 17's {@code List} lacks these methods, but {@link ArrayDeque} has them. */
  private static Check atTheEnds() {
    return Linearizability.of(
        Workload.<Collection<Object>>of(() -> new CopyOnWriteArrayList<>())
            .ops(
                call("getFirst"),
                call("getLast"),
                call("removeFirst"),
                call("removeLast"),
                call("addFirst", 3),
                call("addLast", 4))
            .from(add(1))
            .from(add(1), add(2))
            .observedBy(TO_ARRAY)
            .randomScenarios(5),
        ArrayDeque::new);
  }

  private static Check staleSubListThrows() {
    Op<Window> read =
        Op.<Window>of("sublist.get(0)", window -> window.part.get(0))
            .catching(ConcurrentModificationException.class);
    Scenario<Window> scenario =
        Scenario.of("a sublist is read as its elements move", () -> new Window())
            .thread(read)
            .thread(Op.of("list.remove(0)", window -> window.whole.remove(0)))
            .expect(
                "it gives its own element or throws",
                (window, history) ->
                    history.gave(1, 0, 2) || history.result(1, 0) instanceof Thrown);
    return Interleavings.of(scenario).deepAlso(scenario.thread(read));
  }

  private static void changeFromWithin() {
    List<Integer> list = new CopyOnWriteArrayList<>(List.of(1));
    assertThrows(
        ConcurrentModificationException.class, () -> list.removeIf(element -> list.add(2)));
    assertEquals(List.of(1, 2), list);
  }

  private static final class Window {
    final List<Integer> whole = new CopyOnWriteArrayList<>(List.of(1, 2, 3));
    final List<Integer> part = whole.subList(1, 2);
  }
}
