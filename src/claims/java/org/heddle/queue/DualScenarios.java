package org.heddle.queue;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.BlockingQueueOps.drainTo;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.HandOffContract;
import org.heddle.testbed.contract.InsertionOps;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The paths of a {@link DualStructure} that no contract knows of. */
final class DualScenarios {
  private DualScenarios() {}

  /** A match comes before, during or after a waiter's spin. The queue must be one that spins. */
  static Check spinsThenParks(HandOffContract spinning) {
    InsertionOps sender = spinning.sender();
    Scenario<BlockingQueue<Object>> pair =
        spinning
            .scenario("a waiter spins before it parks")
            .thread(sender.send(1))
            .thread(TAKE)
            .reaching("Thread.onSpinWait", "DualStructure.parkUntilMatched");
    return Interleavings.of(pair).deepAlso(pair.thread(sender.send(2)).thread(TAKE));
  }

  /** A wait ends while {@code drainTo} has the element on loan, or because parking throws. */
  static Check survivesFailures(HandOffContract contract) {
    InsertionOps sender = contract.sender();
    Op<BlockingQueue<Object>> timed = sender.trySend(1, SOON);
    Op<BlockingQueue<Object>> breakPark =
        Op.run("break the next park", queue -> Threads.failNextPark(new StackOverflowError()));
    Scenario<BlockingQueue<Object>> refused =
        contract
            .scenario("a poll wants an element that the target of drainTo refuses")
            .thread(sender.send(1), race())
            .thread(drainTo(0))
            .thread(POLL)
            .reaching("Loan.awaitOutcome");
    return Interleavings.of(
        contract
            .scenario("a producer times out during drainTo")
            .thread(timed, race())
            .thread(DRAIN_TO)
            .reaching("Loan.awaitOutcome"),
        contract
            .scenario("a producer times out during a drainTo whose target throws")
            .thread(timed, race())
            .thread(drainTo(0)),
        contract
            .scenario("a consumer's park throws as an element comes")
            .thread(breakPark, TAKE.catching(StackOverflowError.class))
            .thread(sender.trySend(1)),
        contract
            .scenario("a producer's park throws as a consumer comes")
            .thread(breakPark, sender.send(1).catching(StackOverflowError.class))
            .thread(POLL),
        refused);
  }
}
