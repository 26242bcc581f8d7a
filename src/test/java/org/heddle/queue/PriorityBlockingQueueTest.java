package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;
import org.heddle.atomic.AtomicInteger;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.heddle.testing.Threads.Running;
import org.junit.jupiter.api.Test;

class PriorityBlockingQueueTest {
  /** The natural order, except that one comparison throws when the fuse has burnt down. */
  private static final class FaultyOrder implements Comparator<Integer> {
    final AtomicInteger fuse = new AtomicInteger();

    @Override
    public int compare(Integer left, Integer right) {
      if (fuse.decrementAndGet() == 0) {
        throw new ArithmeticException("faulty");
      }
      return left.compareTo(right);
    }
  }

  private static List<Integer> drained(BlockingQueue<Integer> queue) {
    List<Integer> all = new ArrayList<>();
    queue.drainTo(all);
    return all;
  }

  /** Adds to a list whenever it is compared, as another thread might at that moment. */
  private record Intruder(List<Intruder> list) implements Comparable<Intruder> {
    @Override
    public int compareTo(Intruder other) {
      list.add(this);
      return 0;
    }
  }

  @Test
  void copiesASynchronizedListThatIsWrittenMeanwhile() {
    List<Intruder> source = Collections.synchronizedList(new ArrayList<>());
    source.addAll(Collections.nCopies(3, new Intruder(source)));
    assertEquals(3, new PriorityBlockingQueue<>(source).size());
    assertTrue(source.size() > 3);
  }

  @Test
  void takesItsOrderFromSortedSourcesAndKeepsItInACopy() {
    SortedSet<Integer> descending = new TreeSet<>(Comparator.reverseOrder());
    descending.addAll(List.of(1, 2, 3));
    var queue = new PriorityBlockingQueue<>(new PriorityBlockingQueue<>(descending));
    assertSame(descending.comparator(), queue.comparator());
    assertEquals(List.of(3, 2, 1), drained(Serialization.roundTrip(queue)));
    assertEquals(List.of(1, 2, 3), drained(new PriorityBlockingQueue<>(List.of(2, 3, 1))));
  }

  @Test
  void rejectsWhatItCannotOrder() {
    Queue<Object> queue = new PriorityBlockingQueue<>();
    assertThrows(ClassCastException.class, () -> queue.offer(new Object()));
    assertTrue(queue.isEmpty());
    assertThrows(IllegalArgumentException.class, () -> new PriorityBlockingQueue<Integer>(0));
  }

  @Test
  void aComparisonThatThrowsAtAnyPointLosesAndRepeatsNothing() {
    Random random = new Random(1);
    FaultyOrder order = new FaultyOrder();
    var queue = new PriorityBlockingQueue<>(1, order);
    Queue<Integer> expected = new PriorityQueue<>();
    int failures = 0;
    for (int step = 0; step < 5000; step++) {
      Integer value = random.nextInt(60);
      List<Integer> target = new ArrayList<>();
      order.fuse.set(random.nextInt(20));
      try {
        switch (random.nextInt(10)) {
          case 0 -> assertEquals(queue.poll(), expected.poll());
          case 1 -> assertEquals(queue.remove(value), expected.remove(value));
          case 2 -> assertEquals(queue.removeIf(value::equals), expected.removeIf(value::equals));
          case 3 -> queue.drainTo(target, 3);
          default -> assertEquals(queue.add(value), expected.add(value));
        }
      } catch (ArithmeticException e) {
        failures++;
      }
      target.forEach(moved -> assertEquals(expected.poll(), moved));
      assertEquals(expected.size(), queue.size());
    }
    order.fuse.set(0);
    assertEquals(expected.stream().sorted().toList(), drained(queue));
    assertTrue(failures > 100);
  }

  @Test
  void aConsumerWhoseComparisonThrowsPassesOnItsWakeUp() {
    FaultyOrder order = new FaultyOrder();
    var queue = new PriorityBlockingQueue<>(4, order);
    List<Running<Integer>> consumers =
        Stream.generate(() -> Threads.call(() -> takeOrZero(queue)).awaitBlocked())
            .limit(4)
            .toList();
    queue.lock.lock(); // Three signals go out before any consumer runs.
    try {
      queue.addAll(List.of(1, 2, 3));
      order.fuse.set(1);
    } finally {
      queue.lock.unlock();
    }
    assertEquals(List.of(0, 1, 2, 3), consumers.stream().map(Running::join).sorted().toList());
  }

  private static int takeOrZero(BlockingQueue<Integer> queue) throws InterruptedException {
    try {
      return queue.take();
    } catch (ArithmeticException e) {
      return 0;
    }
  }
}
