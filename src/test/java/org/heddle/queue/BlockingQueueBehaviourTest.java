package org.heddle.queue;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ALL;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every blocking queue owes its callers when they wait, give up or fail. */
class BlockingQueueBehaviourTest {
  private static final String STORING = "(?!HANDOFF).*";
  private static final Parcel ONE = new Parcel(1);

  /** A target for drainTo that throws once it holds so many elements. */
  static List<Parcel> refusingAfter(int count) {
    return new ArrayList<>() {
      @Override
      public boolean add(Parcel parcel) {
        if (size() == count) {
          throw new ArithmeticException("refused");
        }
        return super.add(parcel);
      }
    };
  }

  static List<Parcel> drained(BlockingQueue<Parcel> queue) {
    List<Parcel> all = new ArrayList<>();
    assertEquals(queue.drainTo(all), all.size());
    return all;
  }

  /** Asserts that the call throws and clears the flag, whether interrupted before or during it. */
  static void assertInterruptible(Threads.Task call) {
    Threads.Task interrupted =
        () -> {
          assertThrows(InterruptedException.class, call::run);
          assertFalse(Thread.interrupted());
        };
    Threads.start(
            () -> {
              Thread.currentThread().interrupt();
              interrupted.run();
            })
        .join();
    Running<?> waiter = Threads.start(interrupted).awaitBlocked();
    waiter.interrupt();
    waiter.join();
  }

  @ParameterizedTest
  @EnumSource
  void rejectsBadArguments(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(1);
    assertThrows(NullPointerException.class, () -> queue.offer(null));
    assertThrows(NullPointerException.class, () -> queue.put(null));
    assertThrows(NullPointerException.class, () -> queue.offer(null, 1, DAYS));
    assertThrows(NullPointerException.class, () -> queue.drainTo(null));
    assertThrows(IllegalArgumentException.class, () -> queue.drainTo(queue));
    assertNull(queue.poll());
  }

  @ParameterizedTest
  @EnumSource
  void eachInsertionWakesAConsumer(BlockingKind kind) throws InterruptedException {
    BlockingQueue<Parcel> queue = kind.create(3);
    List<Running<Parcel>> consumers =
        List.of(
            Threads.call(queue::take).awaitBlocked(),
            Threads.call(() -> queue.poll(Long.MAX_VALUE, DAYS)).awaitBlocked(),
            Threads.call(queue::take).awaitBlocked());
    assertTrue(queue.offer(ONE));
    queue.put(new Parcel(2));
    assertTrue(queue.offer(new Parcel(3), 1, DAYS));
    assertEquals(Parcel.listOf(1, 2, 3), consumers.stream().map(Running::join).sorted().toList());
  }

  @ParameterizedTest
  @EnumSource
  void aConsumerThatGivesUpTakesNothing(BlockingKind kind) throws InterruptedException {
    BlockingQueue<Parcel> queue = kind.create(1);
    long start = System.nanoTime();
    assertNull(queue.poll(5, MILLISECONDS));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
    assertNull(queue.poll(Long.MIN_VALUE, DAYS));
    assertNull(queue.poll(-1, NANOSECONDS));
    assertInterruptible(queue::take);
    assertInterruptible(() -> queue.poll(1, DAYS));

    Running<?> producer = Threads.start(() -> queue.put(ONE));
    assertEquals(ONE, queue.take());
    producer.join();
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = "(BOUNDED|HANDOFF).*")
  void aProducerThatGivesUpLeavesNothing(BlockingKind kind) throws InterruptedException {
    BlockingQueue<Parcel> queue = kind.isHandOff() ? kind.create(0) : kind.filledWith(0);
    long start = System.nanoTime();
    assertFalse(queue.offer(ONE, 5, MILLISECONDS));
    assertTrue(System.nanoTime() - start >= MILLISECONDS.toNanos(5));
    assertFalse(queue.offer(ONE, -1, NANOSECONDS));
    assertInterruptible(() -> queue.put(ONE));
    assertInterruptible(() -> queue.offer(ONE, 1, DAYS));
    assertEquals(kind.isHandOff() ? List.of() : Parcel.listOf(0), drained(queue));
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = "BOUNDED.*")
  void everyWayOfMakingRoomWakesProducers(BlockingKind kind) {
    List<Consumer<BlockingQueue<Parcel>>> waysToFreeTwo =
        List.of(
            queue -> assertEquals(Parcel.listOf(1, 2), List.of(queue.remove(), queue.remove())),
            queue -> assertTrue(queue.remove(new Parcel(2)) && queue.remove(ONE)),
            queue -> assertTrue(queue.removeIf(parcel -> parcel.number() < 3)),
            queue -> assertEquals(2, queue.drainTo(new ArrayList<>(), 2)),
            queue -> assertThrows(ArithmeticException.class, () -> queue.drainTo(refusingAfter(2))),
            queue -> {
              Iterator<Parcel> iterator = queue.iterator();
              for (Parcel expected : Parcel.listOf(1, 2)) {
                assertEquals(expected, iterator.next());
                iterator.remove();
              }
            },
            BlockingQueue::clear);
    for (Consumer<BlockingQueue<Parcel>> makeRoom : waysToFreeTwo) {
      BlockingQueue<Parcel> queue = kind.filledWith(1, 2, 3);
      Running<?> first = Threads.start(() -> queue.put(new Parcel(4))).awaitBlocked();
      Running<Boolean> second = Threads.call(() -> queue.offer(new Parcel(5), 1, DAYS));
      second.awaitBlocked();
      makeRoom.accept(queue);
      first.join();
      assertTrue(second.join());
      assertTrue(queue.containsAll(Parcel.listOf(4, 5)));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = "BOUNDED.*")
  void capacityMustBePositive(BlockingKind kind) {
    assertThrows(IllegalArgumentException.class, () -> kind.create(0));
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = STORING)
  void whatADrainTargetRefusesStaysInOrder(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.filledWith(1, 2, 3);
    List<Parcel> target = refusingAfter(1);
    assertThrows(ArithmeticException.class, () -> queue.drainTo(target));
    assertEquals(List.of(ONE), target);
    assertEquals(2, queue.size());
    assertEquals(Parcel.listOf(2, 3), drained(queue));
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = STORING)
  void aFilterRunsWithoutALockAndDoesNotCountWhatOthersTook(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.filledWith(1, 2);
    assertFalse(queue.removeIf(p -> p.equals(ONE) && ONE.equals(Threads.call(queue::take).join())));
    assertEquals(Parcel.listOf(2), drained(queue));
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = STORING)
  void aFilterRemovesOnlyTheOccurrencesItChose(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(4);
    queue.addAll(List.of(ONE, new Parcel(2), ONE, ONE));
    Set<Parcel> seen = new HashSet<>();
    assertTrue(queue.removeIf(parcel -> !seen.add(parcel)));
    assertEquals(Parcel.listOf(1, 2), drained(queue));
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = STORING)
  void aStreamSeesWhatWasAddedBeforeItRuns(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(1);
    Stream<Parcel> stream = queue.stream();
    queue.add(ONE);
    assertEquals(List.of(ONE), stream.toList());
  }

  @ParameterizedTest
  @EnumSource(mode = EXCLUDE, names = "HEAP_DELAY")
  void aCopyHasTheSameContentAndRoomAndStillBlocks(BlockingKind kind) throws InterruptedException {
    BlockingQueue<Parcel> original = kind.create(3);
    Parcel.listOf(1, 2).forEach(original::offer);
    BlockingQueue<Parcel> copy = Serialization.roundTrip(original);
    assertEquals(original.remainingCapacity(), copy.remainingCapacity());
    assertEquals(drained(original), drained(copy));
    Running<Parcel> consumer = Threads.call(copy::take).awaitBlocked();
    copy.put(ONE);
    assertEquals(ONE, consumer.join());
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = ".*_FAIR.*|TRANSFER")
  void fairQueuesAndTheirCopiesServeConsumersInOrder(BlockingKind kind)
      throws InterruptedException {
    for (var queue : List.of(kind.create(3), Serialization.roundTrip(kind.create(3)))) {
      List<Running<Parcel>> consumers =
          Stream.generate(() -> Threads.call(queue::take).awaitBlocked()).limit(3).toList();
      for (Parcel parcel : Parcel.listOf(1, 2, 3)) {
        queue.put(parcel);
      }
      assertEquals(Parcel.listOf(1, 2, 3), consumers.stream().map(Running::join).toList());
    }
  }

  @Test
  void removedElementsAreNotRetained() throws InterruptedException {
    List<BlockingQueue<Parcel>> queues = new ArrayList<>();
    List<WeakReference<Parcel>> gone = new ArrayList<>();
    List<Consumer<BlockingQueue<Parcel>>> removals =
        List.of(
            queue -> assertNotNull(queue.poll()),
            queue -> queue.remove(ONE),
            queue -> queue.removeIf(ONE::equals),
            queue -> queue.drainTo(new ArrayList<>()),
            BlockingQueue::clear);
    for (BlockingKind kind : BlockingKind.values()) {
      BlockingQueue<Parcel> handedOver = kind.create(1);
      Running<Integer> consumer = Threads.call(() -> handedOver.take().number()).awaitBlocked();
      handedOver.put(tracked(gone));
      assertEquals(1, consumer.join());
      queues.add(handedOver);
      for (Consumer<BlockingQueue<Parcel>> removal : removals) {
        BlockingQueue<Parcel> queue = kind.create(2);
        if (queue.offer(tracked(gone), 1, NANOSECONDS)) {
          queue.add(new Parcel(2));
          removal.accept(queue);
        }
        queues.add(queue);
      }
    }
    try {
      Threads.await(
          "the removed elements are collected",
          () -> {
            System.gc();
            return gone.stream().allMatch(reference -> reference.refersTo(null));
          });
    } finally {
      Reference.reachabilityFence(queues);
    }
  }

  private static Parcel tracked(List<WeakReference<Parcel>> references) {
    Parcel parcel = new Parcel(1);
    references.add(new WeakReference<>(parcel));
    return parcel;
  }
}
