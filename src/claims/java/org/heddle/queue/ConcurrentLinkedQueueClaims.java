package org.heddle.queue;

import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SIZE;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.heddle.stress.Parcel;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.contract.QueueContract;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;
import org.heddle.testbed.workload.Workload;

/** What {@link ConcurrentLinkedQueue} guarantees, and what it does not. */
public final class ConcurrentLinkedQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ConcurrentLinkedQueue.class);
  private static final String MODEL = "MichaelScottQueue";

  @Override
  public void declare(Declarations declarations) {
    QueueContract contract = new QueueContract(() -> new ConcurrentLinkedQueue<>());
    Op<Queue<Object>> addAll = Op.of("addAll([4, 5])", queue -> queue.addAll(List.of(4, 5)));
    Workload<Queue<Object>> bare = Workload.of(contract.factory());
    Conformance tied = MichaelScottQueueScenarios.conformance();
    declarations
        .about(ConcurrentLinkedQueue.class)
        .claim(
            "linearizable",
            "offer, addAll, poll, peek, isEmpty, contains and remove each take effect at one instant, in FIFO order.",
            contract.linearizable(),
            Linearizability.of(
                bare.ops(addAll, offer(1), POLL, remove(4)).from().from(offer(1)).observedBy(DRAIN),
                ArrayDeque::new),
            contract.oneWinnerOnRealThreads(),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(ConcurrentLinkedQueue.class))
        .claim(
            "lock-free",
            "A stalled thread holds up no other, and of the threads that run, some operation always finishes.",
            contract.lockFree(),
            new ModelCheck(MODEL, "Progress"),
            new ModelCheck(MODEL, "Rejoin"),
            SPEC.obstructionFreedom())
        .claim(Conformance.CLAIM, tied.statement(), tied)
        .claim(
            "safe-publication",
            "An element is in its node before others can reach the node, and what was written before the offer is visible to whoever gets it.",
            contract.publishesWholeElements(),
            peekFindsFirstElementWhole(contract),
            contract.publishesOnRealThreads())
        .claim(
            "iterators-weakly-consistent",
            "An iterator or spliterator returns each element that stays exactly once, in order, and nothing that was not inserted.",
            contract.iteratesWeaklyConsistently())
        .alsoBy(ContractClaims.weaklyConsistent(ConcurrentLinkedQueue.class))
        .claim(
            "bulk-removal-reports-truly",
            "removeIf does not report an element that another thread has taken.",
            oneRemoverWins(contract))
        .claim(
            "no-retention",
            "The queue keeps no removed element alive, dead nodes do not pile up in it, and an iterator left on a polled node keeps no growing chain alive.",
            contract.retainsNothing(),
            contract.oldIteratorRetainsLittle())
        .nonClaim(
            "size-linearizable",
            "size() returns a number of elements that the queue held at some instant.",
            Failure.NOT_LINEARIZABLE,
            Linearizability.of(
                bare.aimedAt(
                    contract
                        .scenario("size against a poll and an offer")
                        .before(offer(1))
                        .thread(SIZE)
                        .thread(POLL, offer(2))),
                ArrayDeque::new));
  }

  /** The contract leaves a dead node at the front, which keeps peek off its short path. */
  private static Check peekFindsFirstElementWhole(QueueContract contract) {
    return Interleavings.of(
        contract
            .scenario("a peek as the first parcel is offered")
            .thread(Op.of("offer(parcel)", queue -> queue.offer(Parcel.packed())))
            .thread(Op.of("peek()", queue -> Parcel.stateOf(queue.peek())))
            .expect(
                "the parcel is seen whole or not at all",
                (queue, history) -> !history.gave(2, 0, Parcel.TORN)));
  }

  private static Check oneRemoverWins(QueueContract contract) {
    Scenario<Queue<Object>> scenario =
        contract
            .scenario("removeIf against a poll")
            .before(offer(1))
            .thread(Op.of("removeIf(any)", queue -> queue.removeIf(element -> true)))
            .thread(POLL)
            .expect(
                "exactly one gets the element",
                (queue, history) -> history.gave(1, 0, true) != history.gave(2, 0, 1));
    return Interleavings.of(scenario).deepAlso(scenario.thread(SIZE));
  }
}
