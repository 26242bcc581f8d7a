package org.heddle.collection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamConstants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.stream.IntStream;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** What the copy-on-write collections add to the contracts of List and Set. */
class CopyOnWriteTest {
  private final CopyOnWriteArrayList<Integer> list = new CopyOnWriteArrayList<>(List.of(1, 2, 3));

  @Test
  void traversalsAreSnapshots() {
    ListIterator<Integer> iterator = list.listIterator(1);
    Spliterator<Integer> spliterator = list.subList(0, 2).spliterator();
    list.set(1, 9);
    list.clear();
    List<Integer> seen = new ArrayList<>();
    iterator.forEachRemaining(seen::add);
    spliterator.forEachRemaining(seen::add);
    assertEquals(List.of(2, 3, 1, 2), seen);
    assertThrows(UnsupportedOperationException.class, iterator::remove);
    assertThrows(UnsupportedOperationException.class, () -> iterator.set(1));
    assertThrows(UnsupportedOperationException.class, () -> iterator.add(1));
  }

  @Test
  void aBulkChangeThatThrowsChangesNothing() {
    assertThrows(ArithmeticException.class, () -> list.replaceAll(x -> 6 / (3 - x)));
    assertThrows(ArithmeticException.class, () -> list.removeIf(x -> 6 / (3 - x) > 0));
    assertEquals(List.of(1, 2, 3), list);
  }

  @Test
  void aFunctionsOwnChangeIsReportedAndKept() {
    assertThrows(
        ConcurrentModificationException.class, () -> list.removeIf(x -> list.addIfAbsent(4)));
    assertEquals(List.of(1, 2, 3, 4), list);
  }

  @Test
  void aSubListFailsOnlyAfterAForeignChangeOfSize() {
    List<Integer> outer = list.subList(1, 3);
    outer.subList(0, 1).add(7);
    list.set(1, 8);
    assertEquals(List.of(8, 7, 3), outer);
    assertEquals(List.of(1, 8, 7, 3), list);
    list.add(4);
    assertThrows(ConcurrentModificationException.class, () -> outer.get(0));
    assertThrows(ConcurrentModificationException.class, outer::clear);
    assertEquals(5, list.size());
  }

  @Test
  void theEndsCanBeReadAndChanged() {
    list.addFirst(0);
    list.addLast(4);
    assertEquals(List.of(4, 3, 2, 1, 0), list.reversed());
    assertEquals(
        List.of(0, 4, 0, 4),
        List.of(list.getFirst(), list.getLast(), list.removeFirst(), list.removeLast()));
    assertEquals(List.of(1, 2, 3), list);
    list.clear();
    assertThrows(NoSuchElementException.class, list::getFirst);
    assertThrows(NoSuchElementException.class, list::getLast);
    assertThrows(NoSuchElementException.class, list::removeFirst);
    assertThrows(NoSuchElementException.class, list::removeLast);
  }

  @Test
  void everyMethodOfThisJdksListReachesOurs() {
    List<String> inherited =
        Arrays.stream(CopyOnWriteArrayList.class.getMethods())
            .filter(method -> method.isDefault() && !method.isBridge())
            .map(method -> method.getName())
            .sorted()
            .toList();
    // These four work through one iterator, spliterator or toArray, and so see one snapshot.
    assertEquals(List.of("forEach", "parallelStream", "stream", "toArray"), inherited);
  }

  @Test
  void racingAdditionsAddEachElementOnce() {
    var set = new CopyOnWriteArraySet<Integer>();
    Threads.runTogether(4, thread -> IntStream.range(0, 500).forEach(set::add));
    assertEquals(IntStream.range(0, 500).boxed().toList(), new ArrayList<>(set));
  }

  @Test
  void copiesAreIndependent() {
    Integer[] source = {1, 2};
    var fromArray = new CopyOnWriteArrayList<Object>(source);
    source[0] = 9;
    fromArray.add("any type");
    assertEquals(List.of(1, 2, "any type"), fromArray);
    var clone = (CopyOnWriteArrayList<?>) list.clone();
    list.clear();
    assertEquals(List.of(1, 2, 3), clone);
    assertNotSame(list.writeLock(), clone.writeLock());
    assertEquals(
        "[2, 1]",
        new CopyOnWriteArraySet<>(new CopyOnWriteArraySet<>(List.of(2, 1, 2))).toString());
  }

  @Test
  void aListThatContainsItselfSurvivesSerialization() {
    var loop = new CopyOnWriteArrayList<Object>();
    loop.add(loop);
    var copy = Serialization.roundTrip(loop);
    assertSame(copy, copy.get(0));
    assertEquals("[(this Collection)]", copy.toString());
  }

  @Test
  void aStreamWithANegativeSizeIsRejected() throws IOException {
    byte[] bytes = Serialization.toBytes(new CopyOnWriteArrayList<>());
    assertEquals(ObjectStreamConstants.TC_ENDBLOCKDATA, bytes[bytes.length - 1]);
    bytes[bytes.length - 5] = -1; // The size's high byte.
    assertThrows(InvalidObjectException.class, () -> Serialization.fromBytes(bytes));
  }
}
