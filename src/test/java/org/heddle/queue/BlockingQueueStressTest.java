package org.heddle.queue;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static org.heddle.queue.BlockingQueueBehaviourTest.refusingAfter;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.heddle.atomic.AtomicInteger;
import org.heddle.testing.Threads;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Short runs of several producers against several consumers. */
class BlockingQueueStressTest {
  /** With untimed calls alone, a lost wake-up leaves a thread stuck. */
  @ParameterizedTest
  @EnumSource
  void producersAndConsumersAtCapacityOneAllFinish(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(1);
    int each = 500;
    AtomicIntegerArray received = new AtomicIntegerArray(3 * each);
    Threads.runTogether(
        6,
        thread -> {
          for (int i = 0; i < each; i++) {
            if (thread < 3) {
              queue.put(new Parcel(thread * each + i));
            } else {
              received.incrementAndGet(queue.take().number());
            }
          }
        });
    assertEachOnce(received);
  }

  @ParameterizedTest
  @EnumSource
  void timeoutsInterruptsAndRemovalsLoseAndRepeatNothing(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(2);
    int each = 400;
    AtomicIntegerArray received = new AtomicIntegerArray(3 * each);
    AtomicInteger outstanding = new AtomicInteger(received.length());
    Thread[] threads = new Thread[6];
    Threads.runTogether(
        threads.length,
        thread -> {
          threads[thread] = Thread.currentThread();
          Random random = new Random(thread);
          int sent = 0;
          while (thread < 3 ? sent < each : outstanding.get() > 0) {
            Thread victim = threads[random.nextInt(threads.length)];
            if (victim != null && random.nextInt(16) == 0) {
              victim.interrupt();
            }
            try {
              if (thread < 3) {
                sent += trySend(queue, new Parcel(thread * each + sent), random) ? 1 : 0;
              } else {
                for (Parcel parcel : tryReceive(queue, random)) {
                  received.incrementAndGet(parcel.number());
                  outstanding.decrementAndGet();
                }
              }
            } catch (InterruptedException expected) {
              // The call must have had no effect, which the counts will show.
            }
          }
        });
    assertEachOnce(received);
    assertNull(queue.poll());
  }

  private static boolean trySend(BlockingQueue<Parcel> queue, Parcel parcel, Random random)
      throws InterruptedException {
    return (queue instanceof TransferQueue<Parcel> transfers && random.nextBoolean())
        ? transfers.tryTransfer(parcel, random.nextInt(50), MICROSECONDS)
        : queue.offer(parcel, random.nextInt(50), MICROSECONDS);
  }

  private static List<Parcel> tryReceive(BlockingQueue<Parcel> queue, Random random)
      throws InterruptedException {
    return switch (random.nextInt(4)) {
      case 0 -> List.copyOf(queue).stream().skip(1).limit(1).filter(queue::remove).toList();
      case 1 -> {
        List<Parcel> target = refusingAfter(1);
        try {
          queue.drainTo(target);
        } catch (ArithmeticException expected) {
          // The refused element must stay, which the counts will show.
        }
        yield target;
      }
      default -> Stream.ofNullable(queue.poll(random.nextInt(50), MICROSECONDS)).toList();
    };
  }

  private static void assertEachOnce(AtomicIntegerArray received) {
    for (int number = 0; number < received.length(); number++) {
      assertEquals(1, received.get(number), "Deliveries of parcel " + number);
    }
  }
}
