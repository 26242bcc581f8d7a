package org.heddle.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.DequeOps.PEEK_LAST;
import static org.heddle.testbed.contract.DequeOps.POLL_FIRST;
import static org.heddle.testbed.contract.DequeOps.POLL_LAST;
import static org.heddle.testbed.contract.DequeOps.addFirst;
import static org.heddle.testbed.contract.DequeOps.addLast;
import static org.heddle.testbed.contract.DequeOps.removeLastOccurrence;
import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.SIZE;
import static org.heddle.testbed.contract.QueueOps.TO_ARRAY;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.DequeContract;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.verify.ContractClaims;

/** What {@link LinkedBlockingDeque} guarantees. */
public final class LinkedBlockingDequeClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(LinkedBlockingDeque.class);

  @Override
  public void declare(Declarations declarations) {
    BlockingQueueContract contract =
        BlockingQueueContract.bounded(capacity -> new LinkedBlockingDeque<>(capacity));
    DequeContract deque = new DequeContract(() -> new LinkedBlockingDeque<>());
    // Each step of these long traversals takes the lock. The contract has shorter ones at bound 2.
    Interleavings<?> bothDirections = (Interleavings<?>) deque.iteratesWeaklyConsistently();
    Declarations.Subject subject = declarations.about(LinkedBlockingDeque.class);
    subject
        .claim(
            "linearizable",
            "Insertion, poll, peek and removal at either end, contains, size, clear, drainTo and toArray each take effect at one instant, on a bounded deque.",
            Linearizability.of(
                deque
                    .workload()
                    .ops(addFirst(1), POLL_FIRST, POLL_LAST, PEEK_LAST, removeLastOccurrence(2))
                    .randomScenarios(4),
                ArrayDeque::new),
            contract.linearizable(List.of(SIZE, CLEAR, DRAIN_TO, TO_ARRAY)),
            SPEC.modelChecking(),
            SPEC.stress())
        .alsoBy(ContractClaims.linearizable(LinkedBlockingDeque.class));
    new BlockingQueueScenarios(subject, contract)
        .noLostWakeUp(wakesAcrossEnds())
        .allOrNothing()
        .safePublication()
        .iteratorsWeaklyConsistent(bothDirections.preemptions(1))
        .noRetention(deque.backward().retainsNothing(), deque.backward().oldIteratorRetainsLittle())
        .exceptionLosesNothing();
    subject.claim(
        "failure-passes-wake-up-on",
        "A call that is woken and then fails, as when the heap runs out, passes its wake-up on to the next waiter.",
        FailingStoreScenarios.passesWakeUpOn());
  }

  /** A change at either end wakes a thread that waits at either end. */
  private static Check wakesAcrossEnds() {
    Op<BlockingDeque<Object>> takeFirst = Op.of("takeFirst()", deque -> deque.takeFirst());
    Op<BlockingDeque<Object>> takeLast = Op.of("takeLast()", deque -> deque.takeLast());
    Op<BlockingDeque<Object>> putFirst = Op.run("putFirst(2)", deque -> deque.putFirst(2));
    Op<BlockingDeque<Object>> offerLast =
        Op.of("offerLast(3, years)", deque -> deque.offerLast(3, NEVER, NANOSECONDS));
    Scenario<BlockingDeque<Object>> start =
        Scenario.<BlockingDeque<Object>>of(
                "threads wait at both ends", () -> new LinkedBlockingDeque<>(1))
            .after(DRAIN);
    Scenario<BlockingDeque<Object>> full = start.before(addLast(1));
    return Interleavings.of(
        start.thread(takeLast).thread(addFirst(1)),
        full.thread(putFirst).thread(POLL_LAST),
        full.thread(putFirst, race()).thread(removeLastOccurrence(1)),
        start.thread(takeFirst, race()).thread(takeLast, race()).thread(putFirst, offerLast),
        full.thread(putFirst, race()).thread(offerLast, race()).thread(POLL_FIRST, takeLast));
  }
}
