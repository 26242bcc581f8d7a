package org.heddle.queue;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SIZE;
import static org.heddle.testbed.contract.QueueOps.TO_ARRAY;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;
import org.heddle.testbed.workload.Workload;

/** What {@link LinkedBlockingQueue} guarantees, and what it does not. */
public final class LinkedBlockingQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(LinkedBlockingQueue.class);
  private static final String MODEL = "TwoLockQueue";

  @Override
  public void declare(Declarations declarations) {
    BlockingQueueContract contract =
        BlockingQueueContract.bounded(capacity -> new LinkedBlockingQueue<>(capacity));
    Declarations.Subject subject = declarations.about(LinkedBlockingQueue.class);
    subject
        .claim(
            "linearizable",
            "offer, poll, peek, contains, remove, size, clear and toArray each take effect at one instant, on a bounded FIFO queue.",
            contract.linearizable(List.of(SIZE, CLEAR, TO_ARRAY)),
            staysWithinCapacity(contract),
            new ModelCheck(MODEL, "Safety"),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(LinkedBlockingQueue.class));
    new BlockingQueueScenarios(subject, contract)
        .noLostWakeUp(removalFromTheBackWakes(contract), new ModelCheck(MODEL, "Progress"))
        .allOrNothing()
        .safePublication()
        .iteratorsWeaklyConsistent()
        .noRetention()
        .drainSurvivesReentry()
        .exceptionLosesNothing();
    Conformance tied = TwoLockQueueScenarios.conformance();
    subject.claim(Conformance.CLAIM, tied.statement(), tied);
    subject.nonClaim(
        "drain-atomic",
        "drainTo takes all its elements at one instant.",
        Failure.NOT_LINEARIZABLE,
        Linearizability.of(
            Workload.<BlockingQueue<Object>>of(() -> new LinkedBlockingQueue<>())
                .aimedAt(
                    contract
                        .scenario("size against drainTo", 2)
                        .before(offer(1), offer(2))
                        .thread(DRAIN_TO)
                        .thread(SIZE)),
            () -> new java.util.concurrent.LinkedBlockingQueue<>()));
  }

  private static Check removalFromTheBackWakes(BlockingQueueContract contract) {
    return Interleavings.of(
        contract
            .scenario("the removal of the last element makes room", 2)
            .before(offer(1), offer(2))
            .thread(PUT.send(3), race())
            .thread(remove(2)));
  }

  private static Check staysWithinCapacity(BlockingQueueContract contract) {
    return Interleavings.of(
        contract
            .scenario("an offer takes the place that a producer was woken for", 1)
            .before(offer(1))
            .thread(PUT.send(2), race())
            .thread(POLL, offer(3), SIZE, POLL)
            .expect("the queue is never overfull", (queue, history) -> !history.gave(2, 2, 2)));
  }
}
