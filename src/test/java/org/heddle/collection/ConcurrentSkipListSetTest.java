package org.heddle.collection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.InvocationTargetException;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.heddle.testing.Serialization;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** What the skip list set adds to the map, and the sequenced methods that both inherit. */
class ConcurrentSkipListSetTest {
  @Test
  void aSortedSourceGivesItsOrderAndAnyOtherTheNaturalOne() {
    TreeSet<String> source = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    source.addAll(List.of("a", "B"));
    var sorted = new ConcurrentSkipListSet<>(source);
    assertSame(String.CASE_INSENSITIVE_ORDER, sorted.comparator());
    assertEquals("[a, B]", sorted.toString());
    assertEquals("[B, a]", new ConcurrentSkipListSet<>((Collection<String>) source).toString());
  }

  @Test
  void removeAllGoesByThisSetsOrderWhateverTheSizes() {
    var set = new ConcurrentSkipListSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(List.of("a", "b"));
    assertTrue(set.removeAll(List.of("A", "x", "y")));
    assertEquals(Set.of("b"), set);
  }

  @Test
  void theCloneOfAViewIsIndependentAndUnbounded() {
    var set = new ConcurrentSkipListSet<>(List.of(1, 2, 3));
    var copy = ((ConcurrentSkipListSet<Integer>) set.headSet(3).descendingSet()).clone();
    copy.add(9);
    set.remove(1);
    assertEquals("[2, 3] [9, 2, 1]", set + " " + copy);
    assertEquals(List.of(2, 3), List.of(set.size(), copy.size()));
  }

  @Test
  void aSerializedViewKeepsItsBounds() {
    var view = Serialization.roundTrip(new ConcurrentSkipListSet<>(List.of(1, 3)).tailSet(2));
    assertTrue(view.add(2));
    assertThrows(IllegalArgumentException.class, () -> view.add(1));
    assertEquals(Set.of(2, 3), view);
  }

  @Test
  void removingAnEndOfAnEmptySetThrows() {
    var set = new ConcurrentSkipListSet<>(List.of(1, 2));
    assertEquals(2, set.removeLast());
    assertEquals(1, set.removeFirst());
    assertThrows(NoSuchElementException.class, set::removeFirst);
    assertThrows(NoSuchElementException.class, set::removeLast);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void theSetsSequencedMethodsBehaveLikeTheJdks() {
    List<Integer> elements = List.of(1, 2, 3);
    Call<NavigableSet<Integer>> removeFirst = inherited(NavigableSet.class, "removeFirst");
    Differential.<NavigableSet<Integer>>assertAlike(
        new ConcurrentSkipListSet<>(elements),
        new java.util.concurrent.ConcurrentSkipListSet<>(elements),
        List.of(
            inherited(NavigableSet.class, "reversed"),
            inherited(NavigableSet.class, "getFirst"),
            inherited(NavigableSet.class, "getLast"),
            Call.method("addFirst", 0),
            Call.method("addLast", 4),
            inherited(NavigableSet.class, "removeLast"),
            removeFirst,
            removeFirst,
            removeFirst),
        Set::toString);
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void theMapsSequencedMethodsBehaveLikeTheJdks() {
    TreeMap<Integer, Integer> entries = new TreeMap<>();
    List.of(1, 2, 3).forEach(key -> entries.put(key, -key));
    Differential.<NavigableMap<Integer, Integer>>assertAlike(
        new ConcurrentSkipListMap<>(entries),
        new java.util.concurrent.ConcurrentSkipListMap<>(entries),
        List.of(
            inherited(NavigableMap.class, "reversed"),
            inherited(NavigableMap.class, "sequencedKeySet"),
            inherited(NavigableMap.class, "sequencedValues"),
            inherited(NavigableMap.class, "sequencedEntrySet"),
            Call.method("putFirst", 0, 0),
            Call.method("putLast", 4, 4)),
        NavigableMap::toString);
  }

  /** Gives the result as text. A missing method is an error, and no outcome to be compared. */
  private static <T> Call<T> inherited(Class<?> type, String name) {
    return Call.of(
        name,
        target -> {
          try {
            return type.getMethod(name).invoke(target).toString();
          } catch (InvocationTargetException e) {
            throw (Exception) e.getCause();
          } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot call " + name, e);
          }
        });
  }
}
