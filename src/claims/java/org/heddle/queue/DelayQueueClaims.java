package org.heddle.queue;

import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.SIZE;

import java.util.List;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;
import org.heddle.testbed.verify.ContractClaims;

/** What {@link DelayQueue} guarantees. */
public final class DelayQueueClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(DelayQueue.class);
  private static final String MODEL = "DelayLeader";

  @Override
  public void declare(Declarations declarations) {
    BlockingQueueContract contract =
        BlockingQueueContract.unbounded(
            () -> DelayScenarios.forAnyElement(new DelayQueue<>()), DelayScenarios.ALL_DUE);
    Declarations.Subject subject = declarations.about(DelayQueue.class);
    subject
        .claim(
            "linearizable",
            "offer, poll, peek, contains, remove, size, clear and toArray each take effect at one instant; poll gives the earliest element if that is due by then.",
            DelayScenarios.linearizableAsTimePasses(),
            contract.linearizable(List.of(SIZE, CLEAR, HeapScenarios.SORTED_ARRAY)),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(DelayQueue.class))
        .claim(
            "nothing-early",
            "take, both forms of poll and drainTo give only elements that are due, even if the one they waited for has gone.",
            DelayScenarios.nothingEarly(),
            new ModelCheck(MODEL, "Safety"))
        .claim(
            "no-lost-wake-up",
            "While consumers sleep, one of them wakes for the first element: an earlier element, and a leader that leaves with an element, a timeout or an interrupt, each wake someone.",
            DelayScenarios.firstIsWatched(),
            DelayScenarios.leadChangesHands(),
            contract.wakesWaiters(),
            contract.wakesTwoAndTwo(),
            contract.wakesThree(),
            new ModelCheck(MODEL, "Progress"));
    new BlockingQueueScenarios(subject, contract)
        .allOrNothing(DelayScenarios.leaderTakesAllOrNothing())
        .safePublication()
        .iteratorsWeaklyConsistent()
        .noRetention()
        .exceptionLosesNothing(HeapScenarios.failedComparisonLosesNothing(DelayQueue::new));
  }
}
