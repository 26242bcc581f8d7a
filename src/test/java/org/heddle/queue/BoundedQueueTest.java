package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.EnumSource.Mode.MATCH_ALL;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is particular to the array queue, the linked queue and the linked deque. */
class BoundedQueueTest {
  @Test
  void constructorsCopyInOrder() {
    List<Integer> source = List.of(3, 1, 2);
    assertEquals(source, List.copyOf(new ArrayBlockingQueue<>(3, false, source)));
    assertEquals(source, List.copyOf(new LinkedBlockingQueue<>(source)));
    assertEquals(source, List.copyOf(new LinkedBlockingDeque<>(source)));
    assertEquals(source, List.copyOf(new LinkedTransferQueue<>(source)));
    assertThrows(IllegalArgumentException.class, () -> new ArrayBlockingQueue<>(2, false, source));
  }

  @Test
  void aCopyKeepsItsFairness() {
    assertTrue(Serialization.roundTrip(new ArrayBlockingQueue<Integer>(1, true)).lock.isFair());
    assertFalse(Serialization.roundTrip(new ArrayBlockingQueue<Integer>(1)).lock.isFair());
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = "BOUNDED.*")
  void aStreamWithAnImpossibleCapacityIsRejected(BlockingKind kind) throws IOException {
    int marker = 0x1a2b;
    BlockingQueue<Parcel> queue = kind.create(marker);
    queue.addAll(Parcel.listOf(1, 2));
    ByteBuffer bytes = ByteBuffer.wrap(Serialization.toBytes(queue));
    int at =
        IntStream.iterate(0, i -> i + 1)
            .filter(i -> bytes.getInt(i) == marker)
            .findFirst()
            .orElseThrow();
    for (int capacity : new int[] {-1, 0, 1}) {
      bytes.putInt(at, capacity);
      assertThrows(InvalidObjectException.class, () -> Serialization.fromBytes(bytes.array()));
    }
  }

  @Test
  void aQueueMayHoldItself() {
    List<Queue<Object>> queues =
        List.of(
            new ArrayBlockingQueue<>(1, true),
            new LinkedBlockingQueue<>(),
            new LinkedBlockingDeque<>(),
            new LinkedTransferQueue<>());
    for (Queue<Object> queue : queues) {
      queue.add(queue);
      assertEquals("[(this Collection)]", queue.toString());
      Queue<Object> copy = Serialization.roundTrip(queue);
      assertSame(copy, copy.peek());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = MATCH_ALL, names = "BOUNDED.*")
  void anIteratorDoesNotRemoveWhatTookItsElementsPlace(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.filledWith(1);
    Iterator<Parcel> iterator = queue.iterator();
    iterator.next();
    queue.add(queue.remove());
    iterator.remove();
    assertEquals(Parcel.listOf(1), List.copyOf(queue));
  }

  @ParameterizedTest
  @EnumSource(names = {"BOUNDED_LINKED", "BOUNDED_DEQUE", "TRANSFER"})
  void aHeldDeadNodeKeepsNoLaterNodesAlive(BlockingKind kind) {
    BlockingQueue<Parcel> queue = kind.create(3);
    queue.addAll(Parcel.listOf(0, 1));
    Iterator<Parcel> stale = queue.iterator();
    int objectsWhenFresh = Heap.count(stale);
    for (int number = 2; number < 1000; number++) {
      queue.add(new Parcel(number));
      queue.remove();
    }
    assertTrue(Heap.count(stale) < objectsWhenFresh + 10);
    List<Parcel> rest = new ArrayList<>();
    stale.forEachRemaining(rest::add);
    assertEquals(Parcel.listOf(0, 998, 999), rest);
  }

  @Test
  void theDequeBlocksAtBothEnds() throws InterruptedException {
    BlockingDeque<Integer> deque = new LinkedBlockingDeque<>(2);
    deque.addAll(List.of(1, 2));
    Running<?> front = Threads.start(() -> deque.putFirst(0)).awaitBlocked();
    assertEquals(2, deque.takeLast());
    front.join();
    Running<?> back = Threads.start(() -> deque.putLast(3)).awaitBlocked();
    assertEquals(0, deque.takeFirst());
    back.join();
    assertEquals(List.of(1, 3), List.copyOf(deque));
    deque.clear();
    Running<Integer> consumer = Threads.call(deque::takeLast).awaitBlocked();
    deque.push(4);
    assertEquals(4, consumer.join());
  }
}
