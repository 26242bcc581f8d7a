package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;

/** A family of insertions. Each op gives a {@link ElementAccounting.Accepted}, or false. */
public enum InsertionOps {
  /** {@code put} and the two forms of {@code offer}. */
  PUT("put", "offer"),

  /** For a queue that has no {@code put}. Its scenario does not apply if an offer finds no room. */
  OFFER("offer", "offer"),

  /** {@code transfer} and the two forms of {@code tryTransfer}, on a {@link TransferQueue}. */
  TRANSFER("transfer", "tryTransfer");

  private final String blockingName;
  private final String tryingName;

  InsertionOps(String blockingName, String tryingName) {
    this.blockingName = blockingName;
    this.tryingName = tryingName;
  }

  /** The insertion that waits for as long as it takes. */
  public Op<BlockingQueue<Object>> send(Object element) {
    Object accepted = new ElementAccounting.Accepted(element);
    return Op.of(
        blockingName + "(" + element + ")",
        queue -> {
          sendTo(queue, element);
          return accepted;
        });
  }

  void sendTo(BlockingQueue<Object> queue, Object element) throws InterruptedException {
    if (this == PUT) {
      queue.put(element);
    } else if (this == OFFER) {
      if (!queue.offer(element)) {
        throw new NotApplicableError("the queue is full, and has no put");
      }
    } else {
      ((TransferQueue<Object>) queue).transfer(element);
    }
  }

  /** The insertion that never waits. */
  public Op<BlockingQueue<Object>> trySend(Object element) {
    Object accepted = new ElementAccounting.Accepted(element);
    return Op.of(
        tryingName + "(" + element + ")", queue -> trySendTo(queue, element) ? accepted : false);
  }

  /** The insertion that waits up to so many nanoseconds. */
  public Op<BlockingQueue<Object>> trySend(Object element, long nanos) {
    Object accepted = new ElementAccounting.Accepted(element);
    return Op.of(
        tryingName + "(" + element + ", " + BlockingQueueOps.describe(nanos) + ")",
        queue -> {
          boolean sent =
              Deadlines.kept(
                  nanos,
                  () ->
                      this != TRANSFER
                          ? queue.offer(element, nanos, NANOSECONDS)
                          : ((TransferQueue<Object>) queue)
                              .tryTransfer(element, nanos, NANOSECONDS));
          return sent ? accepted : false;
        });
  }

  boolean trySendTo(BlockingQueue<Object> queue, Object element) {
    return this != TRANSFER
        ? queue.offer(element)
        : ((TransferQueue<Object>) queue).tryTransfer(element);
  }
}
