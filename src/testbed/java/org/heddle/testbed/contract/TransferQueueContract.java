package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.InsertionOps.TRANSFER;
import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.IS_EMPTY;
import static org.heddle.testbed.contract.QueueOps.PEEK;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SPLITERATE;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.heddle.testbed.contract.QueueOps.removeByIterator;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import java.util.function.Supplier;
import org.heddle.stress.BlockingQueueStress;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;

/**
 * The contract {@code transfer-queue}: what an unbounded FIFO {@link TransferQueue} can be checked
 * for. It is a blocking queue and a hand-off, and the checks here are of the two together.
 *
 * @param factory makes an empty queue
 */
public record TransferQueueContract(Supplier<? extends TransferQueue<Object>> factory) {
  private static final Op<BlockingQueue<Object>> HAS_WAITING_CONSUMER =
      Op.of("hasWaitingConsumer()", queue -> ((TransferQueue<Object>) queue).hasWaitingConsumer());

  /** The checks of {@code put}, {@code offer} and the removals. */
  public BlockingQueueContract asBlockingQueue() {
    return BlockingQueueContract.unbounded(factory, QueueDiscipline.FIFO);
  }

  /** The checks of {@code transfer} and {@code tryTransfer}. */
  public HandOffContract asHandOff() {
    return new HandOffContract(factory, TRANSFER);
  }

  /** A transfer queues behind elements that were put, and waiting consumers are not elements. */
  public Check mixesTransfersWithElements() {
    HandOffContract handOff = asHandOff();
    return Interleavings.of(
        handOff
            .scenario("a transfer behind an element")
            .thread(PUT.send(1), TRANSFER.send(2), IS_EMPTY)
            .thread(TAKE, TAKE)
            .expect(
                "the element leaves first, and the transfer ends with the queue empty",
                (Scenario.HistoryCondition<BlockingQueue<Object>>)
                    history -> history.gave(2, 0, 1) && history.gave(1, 2, true)),
        handOff
            .scenario("a consumer is seen to wait")
            .thread(TAKE)
            .thread(HAS_WAITING_CONSUMER, TRANSFER.trySend(1), PUT.send(2))
            .expect(
                "tryTransfer finds a consumer that hasWaitingConsumer has seen",
                (Scenario.HistoryCondition<BlockingQueue<Object>>)
                    history -> history.gave(2, 0, false) || history.gave(1, 0, 1)),
        handOff
            .scenario("a reader passes as a consumer is served")
            .thread(TAKE, race())
            .thread(PUT.send(1))
            .thread(PEEK, IS_EMPTY)
            .expect(
                "the queue is empty throughout",
                (Scenario.HistoryCondition<BlockingQueue<Object>>)
                    history -> history.gave(3, 0, null) && history.gave(3, 1, true)));
  }

  /** Taking an element out by any means releases the producer that transfers it. */
  public Check removalEndsTransfer() {
    Scenario<BlockingQueue<Object>> waiting =
        Scenario.<BlockingQueue<Object>>of("an element is removed during its transfer", factory)
            .thread(TRANSFER.send(1), race());
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>();
    for (Op<? super BlockingQueue<Object>> removal :
        List.<Op<? super BlockingQueue<Object>>>of(
            remove(1), removeByIterator(1), CLEAR, DRAIN_TO)) {
      scenarios.add(waiting.thread(removal));
    }
    scenarios.add(waiting.thread(remove(1)).thread(POLL));
    Op<BlockingQueue<Object>> awaitElement =
        Op.run(
            "wait for the element",
            queue -> {
              while (queue.isEmpty()) {
                Thread.onSpinWait();
              }
            });
    scenarios.add(
        Scenario.<BlockingQueue<Object>>of(
                "an element is drained as its producer goes to sleep", factory)
            .thread(TRANSFER.send(1))
            .thread(awaitElement, DRAIN_TO));
    return Interleavings.of(scenarios);
  }

  /** On real threads, a transfer returns once its element has been removed. */
  public Check removalEndsTransferOnRealThreads() {
    return StressCheck.of(BlockingQueueStress.TransferAgainstRemove.class, factory);
  }

  /** A traversal gives only elements, though the queue is drained or turns to hold consumers. */
  public Check traversesOnlyElements() {
    Scenario<BlockingQueue<Object>> traversal =
        Scenario.<BlockingQueue<Object>>of("a traversal as the queue empties", factory)
            .before(offer(1), offer(2))
            .thread(SPLITERATE)
            .expect(QueueDiscipline.FIFO.traversalGives(List.of(), 3));
    return Interleavings.of(
        traversal.thread(DRAIN_TO),
        traversal.thread(remove(2), offer(3), remove(3)),
        Scenario.<BlockingQueue<Object>>of("a traversal as a consumer is served", factory)
            .thread(SPLITERATE)
            .thread(TAKE, race())
            .thread(offer(1), offer(2))
            .expect(QueueDiscipline.FIFO.traversalGives(List.of(), 2)));
  }
}
