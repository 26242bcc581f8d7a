package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.GuavaSuites;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What the unbounded lock-free collections do when used as FIFO queues. */
abstract class LockFreeQueueBehaviour {
  static final int ROUNDS = 500;

  /** Room for the structure, a few elements and a few dead nodes; far below {@link #ROUNDS}. */
  private static final int FEW_OBJECTS = 20;

  abstract <E> Queue<E> copyOf(Collection<E> elements);

  private Queue<Integer> queueOf(Integer... elements) {
    return copyOf(Arrays.asList(elements));
  }

  static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  static void assertRetainsLittle(Object root) {
    int count = Heap.count(root);
    assertTrue(count <= FEW_OBJECTS, count + " objects are reachable");
  }

  @TestFactory
  Stream<DynamicTest> guavaSuite() {
    return GuavaSuites.dynamicTests(
        QueueTestSuiteBuilder.using(
                new TestStringQueueGenerator() {
                  @Override
                  protected Queue<String> create(String[] elements) {
                    return copyOf(Arrays.asList(elements));
                  }
                })
            .named(getClass().getSimpleName())
            .withFeatures(
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite());
  }

  @Test
  void rejectedAddAllAddsNothing() {
    Queue<Integer> queue = queueOf(1);
    assertThrows(NullPointerException.class, () -> queue.addAll(Arrays.asList(2, null)));
    Collection<Integer> itself = queue;
    assertThrows(IllegalArgumentException.class, () -> queue.addAll(itself));
    assertEquals(List.of(1), List.copyOf(queue));
  }

  @Test
  void iteratorDeliversWhatItPromisedAndThenCatchesUp() {
    Queue<Integer> queue = copyOf(range(0, 12));
    Iterator<Integer> iterator = queue.iterator();
    range(0, 10).forEach(expected -> assertEquals(expected, queue.poll()));
    assertEquals(List.of(0, 10, 11), Lists.newArrayList(iterator));
  }

  @Test
  void iteratorGoesOnFromAnInteriorNodeThatWasRemoved() {
    Queue<Integer> queue = copyOf(range(0, 6));
    Iterator<Integer> iterator = queue.iterator();
    assertEquals(0, iterator.next());
    range(1, 4).forEach(queue::remove);
    assertEquals(List.of(1, 4, 5), Lists.newArrayList(iterator));
  }

  @Test
  void iteratorRemovesItsOwnOccurrenceOnly() {
    Queue<Integer> queue = queueOf(7, 8, 7);
    Iterator<Integer> iterator = queue.iterator();
    assertEquals(7, iterator.next());
    assertEquals(7, queue.poll());
    iterator.remove();
    assertEquals(List.of(8, 7), List.copyOf(queue));
  }

  @Test
  void removeIfDoesNotCountAMatchThatSomeoneElseTook() {
    Queue<Integer> queue = queueOf(1);
    assertFalse(queue.removeIf(element -> element.equals(queue.poll())));
    assertTrue(queue.isEmpty());
  }

  @Test
  void removeFindsADuplicateThatArrivesAsItLosesTheLastElement() {
    Queue<Integer> queue = queueOf(1);
    Object one =
        matching(
            1,
            () -> {
              queue.add(1);
              queue.poll();
            });
    assertTrue(queue.remove(one));
    assertTrue(queue.isEmpty());
  }

  /** Equals {@code value}, and runs {@code interference} inside its first comparison. */
  static Object matching(Object value, Runnable interference) {
    return new Object() {
      private boolean interfered;

      @Override
      public boolean equals(Object other) {
        if (!interfered) {
          interfered = true;
          interference.run();
        }
        return value.equals(other);
      }

      @Override
      public int hashCode() {
        return value.hashCode();
      }
    };
  }

  @Test
  void spliteratorIsConcurrentAndBindsLate() {
    Queue<Integer> queue = queueOf();
    assertEquals(
        Spliterator.CONCURRENT | Spliterator.NONNULL | Spliterator.ORDERED,
        queue.spliterator().characteristics());
    Stream<Integer> stream = queue.parallelStream();
    queue.addAll(range(0, 5000));
    assertEquals(range(0, 5000), stream.toList());
  }

  @Test
  void serializesALongQueueWithoutRecursion() {
    Queue<Integer> copy = Serialization.roundTrip(copyOf(range(0, 20_000)));
    copy.add(20_000);
    assertEquals(range(0, 20_001), List.copyOf(copy));
  }

  @Test
  void serializesAQueueThatHoldsItself() {
    Queue<Object> queue = copyOf(List.of());
    queue.add(queue);
    Queue<Object> copy = Serialization.roundTrip(queue);
    assertSame(copy, copy.poll());
    assertNull(copy.poll());
  }

  @Test
  void removedElementsAreUnreachable() {
    List<Object> elements = Stream.generate(Object::new).limit(4).toList();
    Queue<Object> queue = copyOf(elements);
    assertTrue(elements.stream().allMatch(element -> Heap.retains(queue, element)));
    queue.remove(elements.get(2));
    queue.remove(elements.get(3));
    queue.poll();
    assertEquals(
        List.of(elements.get(1)),
        elements.stream().filter(element -> Heap.retains(queue, element)).toList());
  }

  @TestFactory
  Stream<DynamicTest> removalBehindAKeptElementLeavesFewNodes() {
    return Stream.of(
        churn("remove", queue -> queue.remove(1)),
        churn("removeIf", queue -> queue.removeIf(element -> element == 1)),
        churn(
            "iterator",
            queue -> {
              Iterator<Integer> iterator = queue.iterator();
              iterator.next();
              iterator.next();
              iterator.remove();
            }));
  }

  private DynamicTest churn(String name, Consumer<Queue<Integer>> removal) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          Queue<Integer> queue = queueOf(0);
          for (int i = 0; i < ROUNDS; i++) {
            queue.add(1);
            removal.accept(queue);
          }
          assertRetainsLittle(queue);
          assertEquals(List.of(0), List.copyOf(queue));
        });
  }

  @Test
  void removalFromBackToFrontLeavesFewNodes() {
    Queue<Integer> queue = copyOf(range(0, ROUNDS));
    Lists.reverse(range(1, ROUNDS - 1)).forEach(queue::remove);
    assertRetainsLittle(queue);
  }

  @Test
  void iteratorWhosePredecessorWasUnlinkedStillUnlinks() {
    Queue<Integer> queue = copyOf(range(0, ROUNDS));
    Iterator<Integer> iterator = queue.iterator();
    iterator.next();
    queue.remove(iterator.next());
    while (iterator.hasNext()) {
      iterator.next();
      iterator.remove();
    }
    assertRetainsLittle(queue);
  }

  @Test
  void iteratorOnADequeuedNodeKeepsNoLaterNodes() {
    for (int position = 0; position < 3; position++) {
      Queue<Integer> queue = copyOf(range(0, 4));
      Iterator<Integer> iterator = queue.iterator();
      range(0, position).forEach(expected -> assertEquals(expected, iterator.next()));
      for (int i = 4; i < ROUNDS; i++) {
        queue.add(i);
        assertFalse(queue.contains(queue.poll()));
      }
      queue.clear();
      assertRetainsLittle(iterator);
    }
  }

  @Test
  void eachElementLeavesExactlyOnceUnderContention() {
    int threads = 4;
    int each = 5000;
    Queue<Integer> queue = queueOf();
    var taken = new AtomicIntegerArray(threads * each);
    Threads.runTogether(
        threads,
        thread -> {
          for (int element : range(thread * each, (thread + 1) * each)) {
            queue.add(element);
            if (element % 2 == 0) {
              Integer polled = queue.poll();
              if (polled != null) {
                taken.incrementAndGet(polled);
              }
            } else if (queue.remove(element)) {
              taken.incrementAndGet(element);
            }
          }
        });
    queue.forEach(taken::incrementAndGet);
    assertEquals(
        List.of(), range(0, taken.length()).stream().filter(i -> taken.get(i) != 1).toList());
  }

  @Test
  void traversalsSeeEachElementThatStaysExactlyOnce() {
    List<Integer> staying = range(0, 8);
    Queue<Integer> queue = queueOf();
    staying.forEach(element -> queue.addAll(List.of(-1, -1, element)));
    Threads.runTogether(
        3,
        thread -> {
          for (int i = 0; i < 3000; i++) {
            queue.remove(-1);
            queue.add(-1);
            List<Integer> seen = new ArrayList<>(queue);
            seen.removeIf(element -> element < 0);
            assertEquals(staying, seen);
          }
        });
  }
}
