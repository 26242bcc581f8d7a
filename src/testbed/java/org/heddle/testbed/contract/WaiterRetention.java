package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import org.heddle.stress.Parcel;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;

/** What a blocking queue keeps of waits that have ended. */
final class WaiterRetention {
  private static final int ROUNDS = 40;

  /** Enough waiters that a queue may put off the walk past them. */
  private static final int CROWD = 24;

  private WaiterRetention() {}

  static Check of(Supplier<? extends BlockingQueue<Object>> factory) {
    return new PlainCheck(
        "end a consumer's wait with an element, a timeout and an interrupt",
        ROUNDS,
        rounds -> {
          serve(factory.get(), rounds);
          giveUp(factory.get(), rounds, 1);
          giveUp(factory.get(), rounds, CROWD);
        });
  }

  private static void serve(BlockingQueue<Object> queue, int rounds) throws Exception {
    for (int i = 0; i < rounds; i++) {
      try (BlockedThread consumer = new BlockedThread(queue, TAKE)) {
        Object element = Parcel.packed();
        queue.put(element);
        assertSame(element, consumer.result());
        assertFalse(Heap.retains(queue, element), "an element is still reachable after take");
      }
    }
  }

  /**
   * Each waiter leaves from between the newest and some that stay, where neither end's clean-up can
   * reach it. What is left over may grow with those that stay, but not with the rounds.
   */
  private static void giveUp(BlockingQueue<Object> queue, int rounds, int staying)
      throws Exception {
    Deque<BlockedThread> waiters = new ArrayDeque<>();
    try {
      while (waiters.size() <= staying) {
        waiters.add(new BlockedThread(queue, TAKE));
      }
      int before = Heap.count(queue);
      for (int i = 0; i < rounds; i++) {
        assertNull(queue.poll(1_000, NANOSECONDS));
        BlockedThread middle = waiters.getLast();
        waiters.add(new BlockedThread(queue, TAKE));
        middle.dismiss();
        waiters.remove(middle);
      }
      int after = Heap.count(queue);
      while (!waiters.isEmpty()) {
        waiters.removeLast().dismiss();
      }
      assertTrue(
          after <= before + QueueContract.SLACK + staying / 4,
          "a queue with "
              + (staying + 1)
              + " waiters has grown from "
              + before
              + " to "
              + after
              + " objects");
    } finally {
      waiters.forEach(BlockedThread::close);
    }
  }
}
