package org.heddle.queue;

import static org.heddle.lincheck.ConcurrentTests.inParallel;
import static org.heddle.lincheck.ConcurrentTests.runConcurrentTest;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;

/**
 * {@link SynchronousQueue} moves an element only while a partner waits, so its spec is a program
 * and not a set of operations.
 */
public class SynchronousQueueLincheckTest {
  /** As shipped, a waiter spins more often than Lincheck lets a loop go round. */
  private static final int SPINS = 1;

  @Test
  public void modelChecking() {
    for (boolean fair : new boolean[] {false, true}) {
      String queue = fair ? " in a fair queue" : " in an unfair queue";
      runConcurrentTest("two puts against two takes" + queue, 200, () -> handsOff(fair));
      runConcurrentTest(
          "an offer and a poll against a take" + queue, 200, () -> servesOnlyAWaiter(fair));
    }
  }

  private static void handsOff(boolean fair) throws InterruptedException {
    BlockingQueue<Integer> queue = new SynchronousQueue<>(fair, SPINS);
    boolean[] consumerHasCome = new boolean[2];
    inParallel(
        () -> {
          for (int element = 0; element < 2; element++) {
            queue.put(element);
            assertTrue(consumerHasCome[element], "put returned before its consumer had come");
          }
        },
        () -> {
          for (int element = 0; element < 2; element++) {
            consumerHasCome[element] = true;
            assertEquals(element, queue.take());
          }
        });
  }

  private static void servesOnlyAWaiter(boolean fair) throws InterruptedException {
    BlockingQueue<Integer> queue = new SynchronousQueue<>(fair, SPINS);
    inParallel(
        () -> assertEquals(1, queue.take()),
        () -> {
          assertNull(queue.poll(), "poll got an element, though no producer waited");
          if (!queue.offer(1)) {
            queue.put(1);
          }
        });
  }
}
