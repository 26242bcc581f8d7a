package org.heddle.queue;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.SIZE;

import java.util.List;
import java.util.concurrent.Delayed;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.QueueDiscipline;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.verify.ContractClaims;

/** What {@link PriorityBlockingQueue} guarantees. */
public final class PriorityBlockingQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(PriorityBlockingQueue.class);

  @Override
  public void declare(Declarations declarations) {
    // With room for one, the second element makes the heap grow.
    BlockingQueueContract contract =
        BlockingQueueContract.unbounded(
            () -> new PriorityBlockingQueue<>(1), QueueDiscipline.PRIORITY);
    Declarations.Subject subject = declarations.about(PriorityBlockingQueue.class);
    subject
        .claim(
            "linearizable",
            "offer, poll, peek, contains, remove, size, clear, drainTo and toArray each take effect at one instant, and the least element leaves first.",
            contract.linearizable(List.of(SIZE, CLEAR, DRAIN_TO, HeapScenarios.SORTED_ARRAY)),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(PriorityBlockingQueue.class));
    new BlockingQueueScenarios(subject, contract)
        .noLostWakeUp()
        .allOrNothing()
        .safePublication()
        .iteratorsWeaklyConsistent()
        .noRetention()
        .drainSurvivesReentry()
        .exceptionLosesNothing(
            HeapScenarios.failedComparisonLosesNothing(
                () -> new PriorityBlockingQueue<>(1, Delayed::compareTo)));
  }
}
