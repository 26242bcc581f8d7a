package org.heddle.queue;

import static org.heddle.testbed.contract.DequeOps.POLL_FIRST;
import static org.heddle.testbed.contract.DequeOps.addLast;
import static org.heddle.testbed.contract.DequeOps.holding;
import static org.heddle.testbed.contract.QueueOps.SIZE;

import java.util.ArrayDeque;
import java.util.Deque;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.contract.DequeContract;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;
import org.heddle.testbed.workload.Workload;

/** What {@link ConcurrentLinkedDeque} guarantees, and what it does not. */
public final class ConcurrentLinkedDequeClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ConcurrentLinkedDeque.class);
  private static final String MODEL = "AnchoredDeque";

  @Override
  public void declare(Declarations declarations) {
    DequeContract contract = new DequeContract(() -> new ConcurrentLinkedDeque<>());
    Workload<Deque<Object>> bare = Workload.of(contract.factory());
    Conformance tied = AnchoredDequeScenarios.conformance();
    declarations
        .about(ConcurrentLinkedDeque.class)
        .claim(
            "linearizable",
            "Adding, polling and peeking at either end, removing an occurrence, contains and isEmpty each take effect at one instant.",
            contract.linearizable(),
            contract.forward().oneWinnerOnRealThreads(),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(ConcurrentLinkedDeque.class))
        .claim(
            "lock-free",
            "A stalled thread holds up no other, and of the threads that run, some operation always finishes.",
            contract.lockFree(),
            new ModelCheck(MODEL, "Progress"),
            SPEC.obstructionFreedom())
        .claim(Conformance.CLAIM, tied.statement(), tied)
        .claim(
            "safe-publication",
            "At either end, a node has its element and its link before others can reach it, and what was written before an element was added is visible to whoever gets it.",
            contract.publishesWholeElements(),
            contract.backward().publishesOnRealThreads())
        .claim(
            "iterators-weakly-consistent",
            "An iterator, descending iterator or spliterator returns each element that stays exactly once, in order, and nothing that was not inserted.",
            contract.iteratesWeaklyConsistently(),
            contract.forward().iteratesWeaklyConsistently())
        .alsoBy(ContractClaims.weaklyConsistent(ConcurrentLinkedDeque.class))
        .claim(
            "no-retention",
            "The deque keeps no removed element alive, dead nodes do not pile up in it, and an iterator left on a node polled from either end keeps no growing chain alive.",
            contract.forward().retainsNothing(),
            contract.backward().retainsNothing(),
            contract.forward().oldIteratorRetainsLittle(),
            contract.backward().oldIteratorRetainsLittle())
        .nonClaim(
            "size-linearizable",
            "size() returns a number of elements that the deque held at some instant.",
            Failure.NOT_LINEARIZABLE,
            Linearizability.of(
                bare.aimedAt(
                    contract
                        .scenario("size against a poll and a push")
                        .before(holding(1, 2))
                        .thread(SIZE)
                        .thread(POLL_FIRST, addLast(3))),
                ArrayDeque::new));
  }
}
