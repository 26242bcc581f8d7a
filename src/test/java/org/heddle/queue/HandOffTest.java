package org.heddle.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.heddle.queue.BlockingQueueBehaviourTest.assertInterruptible;
import static org.heddle.queue.BlockingQueueBehaviourTest.drained;
import static org.heddle.queue.BlockingQueueBehaviourTest.refusingAfter;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ALL;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to the queues built on dual structures. */
class HandOffTest {
  private static final String DUAL = "HANDOFF.*|TRANSFER";
  private static final Parcel ONE = new Parcel(1);

  private static Running<?> startHandOff(BlockingQueue<Parcel> queue, Parcel parcel) {
    return Threads.start(
            queue instanceof TransferQueue<Parcel> transfers
                ? () -> transfers.transfer(parcel)
                : () -> queue.put(parcel))
        .awaitBlocked();
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = DUAL)
  void producersWaitUntilReceivedAndAreServedInTheQueuesOrder(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(0);
    List<Parcel> parcels = Parcel.listOf(0, 1, 2);
    var producers = parcels.stream().map(parcel -> startHandOff(queue, parcel)).toList();
    assertEquals(kind.isHandOff() ? 0 : 3, queue.size());
    for (int turn = 0; turn < 3; turn++) {
      int next = kind == BlockingKind.HANDOFF_UNFAIR ? 2 - turn : turn;
      assertFalse(producers.get(next).isDone());
      assertEquals(parcels.get(next), queue.poll());
      producers.get(next).join();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = DUAL)
  void aProducerGoesOnWaitingWhenADrainTargetThrows(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(0);
    Running<?> producer = startHandOff(queue, ONE);
    assertThrows(ArithmeticException.class, () -> queue.drainTo(refusingAfter(0)));
    assertFalse(producer.isDone());
    assertEquals(List.of(ONE), drained(queue));
    producer.join();
  }

  /** A target for drainTo that runs an action before it accepts an element. */
  private static List<Parcel> acceptingAfter(Runnable action) {
    return new ArrayList<>() {
      @Override
      public boolean add(Parcel parcel) {
        action.run();
        return super.add(parcel);
      }
    };
  }

  @Test
  void anInterruptThatLosesToADrainIsKept() {
    BlockingQueue<Parcel> queue = new SynchronousQueue<>();
    Running<Boolean> producer =
        Threads.call(() -> queue.offer(ONE, 1, DAYS) && Thread.interrupted()).awaitBlocked();
    List<Parcel> target =
        acceptingAfter(
            () -> {
              producer.interrupt();
              Threads.await(
                  "the producer awaits the outcome",
                  () -> producer.thread().getState() == Thread.State.WAITING);
            });
    assertEquals(1, queue.drainTo(target));
    assertTrue(producer.join());
  }

  @Test
  void aDrainTargetMayLookAtTheQueueButNotTakeFromIt() {
    BlockingQueue<Parcel> queue = new LinkedTransferQueue<>(List.of(ONE));
    assertThrows(IllegalStateException.class, () -> queue.drainTo(acceptingAfter(queue::remove)));
    assertEquals(1, queue.drainTo(acceptingAfter(() -> assertEquals(ONE, queue.peek()))));
  }

  @Test
  void removingAnElementReleasesItsProducer() {
    BlockingQueue<Parcel> queue = new LinkedTransferQueue<>(Parcel.listOf(0));
    List<Runnable> removals =
        List.of(() -> queue.remove(ONE), () -> queue.removeIf(ONE::equals), queue::clear);
    for (Runnable removal : removals) {
      Running<?> producer = startHandOff(queue, ONE);
      removal.run();
      producer.join();
      assertFalse(queue.contains(ONE));
    }
  }

  @Test
  void aTransferThatFailsLeavesNothing() throws InterruptedException {
    TransferQueue<Parcel> queue = new LinkedTransferQueue<>(Parcel.listOf(0));
    assertFalse(queue.tryTransfer(ONE));
    assertFalse(queue.tryTransfer(ONE, 1, MILLISECONDS));
    assertInterruptible(() -> queue.transfer(ONE));
    assertEquals(Parcel.listOf(0), drained(queue));
  }

  @Test
  void waitingConsumersAreCountedAndAreNotElements() {
    TransferQueue<Parcel> queue = new LinkedTransferQueue<>();
    Running<Parcel> consumer = Threads.call(queue::take).awaitBlocked();
    assertTrue(queue.hasWaitingConsumer());
    assertEquals(1, queue.getWaitingConsumerCount());
    assertTrue(queue.isEmpty());
    assertEquals(0, queue.size());
    assertEquals("[]", queue.toString());
    assertNull(queue.peek());
    assertTrue(queue.tryTransfer(ONE));
    assertFalse(queue.hasWaitingConsumer());
    assertEquals(ONE, consumer.join());
  }

  @Test
  void aThreadThatOffersThenPollsAlwaysGetsAnElement() {
    Queue<Parcel> queue = new LinkedTransferQueue<>();
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 0; i < 50_000; i++) {
            queue.offer(ONE);
            assertNotNull(queue.poll());
          }
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancelledWaitersDoNotPileUpBehindALiveOne(boolean fair) {
    DualStructure<Parcel> waiters = fair ? new DualQueue<>(0) : new DualStack<>(0);
    Running<Parcel> patient = Threads.call(() -> waiters.take(Timeouts.UNTIMED)).awaitBlocked();
    Threads.runTogether(
        3,
        thread -> {
          for (int i = 0; i < 1000; i++) {
            assertNull(waiters.take(1));
          }
        });
    assertTrue(Heap.count(waiters) < 20);
    assertTrue(waiters.tryGive(ONE));
    assertEquals(ONE, patient.join());
    assertFalse(Heap.retains(waiters, patient.thread()));
  }

  @Test
  void removedNodesDoNotPileUpBehindALiveOne() {
    Queue<Parcel> queue = new LinkedTransferQueue<>(Parcel.listOf(0));
    List<Runnable> removals = List.of(() -> queue.remove(ONE), () -> queue.removeIf(ONE::equals));
    for (Runnable removal : removals) {
      for (int i = 0; i < 1000; i++) {
        queue.add(ONE);
        removal.run();
      }
      assertTrue(Heap.count(queue) < 20);
    }
  }
}
