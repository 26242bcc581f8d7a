package org.heddle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.heddle.queue.ArrayBlockingQueue;
import org.heddle.queue.LinkedBlockingDeque;
import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.queue.LinkedTransferQueue;
import org.heddle.queue.PriorityBlockingQueue;
import org.heddle.queue.SynchronousQueue;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

/**
 * The blocking queues have package-private superclasses, which must not hinder users' subclasses.
 */
class BlockingQueueSubclassTest {
  /** Made in a static method, so that none refers to the test. */
  private static List<BlockingQueue<Integer>> subclasses() {
    return List.of(
        new ArrayBlockingQueue<>(1, true) {},
        new LinkedBlockingQueue<>() {},
        new LinkedBlockingDeque<>() {},
        new PriorityBlockingQueue<>() {},
        new LinkedTransferQueue<>() {},
        new SynchronousQueue<>() {});
  }

  @Test
  void aSubclassInAnotherPackageCanBeDeserialized() throws InterruptedException {
    for (BlockingQueue<Integer> original : subclasses()) {
      BlockingQueue<Integer> copy = Serialization.roundTrip(original);
      Running<Integer> consumer = Threads.call(copy::take);
      copy.put(7);
      assertEquals(7, consumer.join());
    }
  }

  @Test
  void aTransferQueueThatRedefinesOfferStillAcceptsPutAndAdd() {
    var queue =
        new LinkedTransferQueue<Integer>() {
          @Override
          public boolean offer(Integer element) {
            return tryTransfer(element);
          }
        };
    assertFalse(queue.offer(1));
    queue.put(2);
    queue.add(3);
    assertEquals(List.of(2, 3), List.copyOf(queue));
  }
}
