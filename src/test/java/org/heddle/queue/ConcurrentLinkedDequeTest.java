package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

class ConcurrentLinkedDequeTest extends LockFreeQueueBehaviour {
  @Override
  <E> Queue<E> copyOf(Collection<E> elements) {
    return new ConcurrentLinkedDeque<>(elements);
  }

  private static Deque<Integer> dequeOf(Integer... elements) {
    return new ConcurrentLinkedDeque<>(List.of(elements));
  }

  @Test
  void containsFindsAValueThatMovesBehindTheSearch() {
    Deque<Integer> deque = dequeOf(0, 1);
    Runnable move =
        () -> {
          deque.addFirst(1);
          deque.removeLast();
        };
    assertTrue(deque.contains(matching(1, move)));
  }

  @Test
  void removeFirstOccurrenceTakesANearerMatchThatArrivesMeanwhile() {
    Deque<Integer> deque = dequeOf(0, 1, 2);
    assertTrue(deque.removeFirstOccurrence(matching(1, () -> deque.addFirst(1))));
    assertEquals(List.of(0, 1, 2), List.copyOf(deque));
  }

  @Test
  void removeLastOccurrenceTakesTheNearestOfThoseThatArriveAtTheFarEnd() {
    Deque<Integer> deque = dequeOf(0);
    Runnable arrive = () -> List.of(1, 2, 1).forEach(deque::addFirst);
    assertTrue(deque.removeLastOccurrence(matching(1, arrive)));
    assertEquals(List.of(1, 2, 0), List.copyOf(deque));
  }

  @Test
  void searchOfABusyDequeLooksAgainOnlyAtTheEnds() {
    Deque<Integer> deque = new ConcurrentLinkedDeque<>(range(0, ROUNDS));
    var absent =
        new Object() {
          int comparisons;

          @Override
          public boolean equals(Object other) {
            assertTrue(++comparisons < 2 * ROUNDS, "The search keeps starting again");
            if (comparisons % 10 == 0) {
              deque.addFirst(-1);
            }
            return false;
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    Object key = absent;
    assertFalse(deque.remove(key));
    assertTrue(absent.comparisons > ROUNDS);
  }

  @Test
  void descendingIteratorCatchesUpWithPollsBehindIt() {
    Deque<Integer> deque = dequeOf(0, 1, 2, 3, 4);
    Iterator<Integer> iterator = deque.descendingIterator();
    List.of(4, 3, 2).forEach(expected -> assertEquals(expected, deque.pollLast()));
    assertEquals(List.of(4, 1, 0), Lists.newArrayList(iterator));
  }

  @Test
  void iteratorRepeatsNothingWhenItsNodeIsPolledFromTheFarEnd() {
    Deque<Integer> deque = dequeOf(0, 1, 2);
    Iterator<Integer> iterator = deque.iterator();
    assertEquals(0, iterator.next());
    deque.removeLast();
    deque.removeLast();
    assertEquals(List.of(1), Lists.newArrayList(iterator));
  }

  @Test
  void pollsFromTheLastEndLeaveFewNodes() {
    Deque<Integer> deque = new ConcurrentLinkedDeque<>(range(0, ROUNDS));
    Iterator<Integer> iterator = deque.descendingIterator();
    range(1, ROUNDS).forEach(unused -> deque.removeLast());
    assertRetainsLittle(iterator);
    assertEquals(List.of(0), List.copyOf(deque));
  }

  @Test
  void neitherEndLooksEmptyToAThreadThatHasPushed() {
    Deque<Integer> deque = dequeOf();
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 0; i < 10_000; i++) {
            assertTrue(thread < 2 ? deque.offerFirst(i) : deque.offerLast(i));
            assertFalse(deque.isEmpty());
            assertNotNull(deque.peekFirst());
            assertNotNull(deque.peekLast());
            assertNotNull(thread % 2 == 0 ? deque.pollFirst() : deque.pollLast());
          }
        });
    assertTrue(deque.isEmpty());
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void reversedIsALiveView() throws ReflectiveOperationException {
    Deque<Integer> deque = dequeOf(1, 2, 3);
    Deque<?> reversed = (Deque<?>) Deque.class.getMethod("reversed").invoke(deque);
    deque.addLast(4);
    assertEquals(List.of(4, 3, 2, 1), List.copyOf(reversed));
    assertEquals(4, reversed.pollFirst());
    assertTrue(reversed.remove(2));
    assertEquals(List.of(1, 3), List.copyOf(deque));
  }
}
