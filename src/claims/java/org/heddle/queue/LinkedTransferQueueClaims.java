package org.heddle.queue;

import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.InsertionOps.TRANSFER;
import static org.heddle.testbed.contract.QueueOps.ITERATE;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SIZE;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.HandOffContract;
import org.heddle.testbed.contract.QueueContract;
import org.heddle.testbed.contract.QueueDiscipline;
import org.heddle.testbed.contract.TransferQueueContract;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;
import org.heddle.testbed.workload.Workload;

/** What {@link LinkedTransferQueue} guarantees, and what it does not. */
public final class LinkedTransferQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(LinkedTransferQueue.class);
  private static final String MODEL = "DualQueue";

  @Override
  public void declare(Declarations declarations) {
    TransferQueueContract contract = new TransferQueueContract(() -> new LinkedTransferQueue<>(1));
    BlockingQueueContract blocking = contract.asBlockingQueue();
    HandOffContract handOff = contract.asHandOff();
    QueueContract queue = blocking.asQueue();
    Workload<Queue<Object>> workload = queue.workload().randomScenarios(15);
    Declarations.Subject subject = declarations.about(LinkedTransferQueue.class);
    subject
        .claim(
            "linearizable",
            "offer, poll, peek, isEmpty, contains and remove each take effect at one instant, in FIFO order.",
            Linearizability.of(workload, ArrayDeque::new),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(LinkedTransferQueue.class))
        .claim(
            "lock-free",
            "Outside drainTo, a stalled thread holds up no offer, tryTransfer, poll, peek, isEmpty, contains or remove.",
            NonBlocking.lockFree(workload.randomScenarios(0)),
            Interleavings.of(
                handOff
                    .scenario("two producers pass each other on the way to a consumer")
                    .thread(TAKE, race())
                    .nonBlockingThread(TRANSFER.trySend(1))
                    .nonBlockingThread(PUT.trySend(2))),
            new ModelCheck(MODEL, "Progress"),
            SPEC.obstructionFreedom())
        .claim(
            "hand-off",
            "transfer returns only once a consumer has come for the element; tryTransfer succeeds if one waits, and not otherwise; waiters are paired in the order they came.",
            handOff.handsOff(),
            handOff.pairsInOrder(),
            contract.mixesTransfersWithElements())
        .claim(
            "no-lost-wake-up",
            "No consumer sleeps beside an element, with two producers and two consumers or with three of either asleep, and removing an element by any means wakes the producer that transfers it.",
            contract.removalEndsTransfer(),
            blocking.wakesWaiters(),
            handOff.wakesWaiters(),
            DualScenarios.spinsThenParks(
                new HandOffContract(() -> new LinkedTransferQueue<>(1), TRANSFER)),
            blocking.wakesTwoAndTwo(),
            handOff.wakesTwoAndTwo(),
            handOff.wakesThree(),
            contract.removalEndsTransferOnRealThreads());
    new BlockingQueueScenarios(subject, blocking)
        .allOrNothing(handOff.allOrNothing(), DualScenarios.survivesFailures(handOff))
        .safePublication()
        .iteratorsWeaklyConsistent(contract.traversesOnlyElements(), headOvertakesIterator(queue))
        .noRetention()
        .exceptionLosesNothing(handOff.failedDrainLosesNothing());
    subject.nonClaim(
        "size-linearizable",
        "size() returns a number of elements that the queue held at some instant.",
        Failure.NOT_LINEARIZABLE,
        Linearizability.of(
            Workload.<Queue<Object>>of(queue.factory())
                .aimedAt(
                    queue
                        .scenario("size against a poll and an offer")
                        .before(offer(1))
                        .thread(SIZE)
                        .thread(POLL, offer(2))),
            ArrayDeque::new));
  }

  /** A node is retired only by the second call after the poll that emptied it. */
  private static Check headOvertakesIterator(QueueContract contract) {
    return Interleavings.of(
        contract
            .scenario("polls retire the node that an iterator stands on")
            .before(offer(1), offer(2), offer(3), offer(4))
            .thread(ITERATE)
            .thread(POLL, POLL, POLL)
            .expect(QueueDiscipline.FIFO.traversalGives(List.of(4), 4)));
  }
}
