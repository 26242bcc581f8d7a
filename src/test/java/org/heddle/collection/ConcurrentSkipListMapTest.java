package org.heddle.collection;

import static java.util.Spliterator.CONCURRENT;
import static java.util.Spliterator.DISTINCT;
import static java.util.Spliterator.NONNULL;
import static java.util.Spliterator.ORDERED;
import static java.util.Spliterator.SORTED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The corners of the skip list map's contract. Those that take a maker also run on the JDK's. */
class ConcurrentSkipListMapTest {
  interface Maker {
    ConcurrentNavigableMap<Object, Object> copyOf(SortedMap<Object, Object> source);

    default ConcurrentNavigableMap<Object, Object> holding(int size) {
      return copyOf(identity(size, null));
    }
  }

  static Stream<Named<Maker>> makers() {
    return Stream.of(
        Named.of("heddle", source -> new ConcurrentSkipListMap<>(source)),
        Named.of("jdk", source -> new java.util.concurrent.ConcurrentSkipListMap<>(source)));
  }

  @ParameterizedTest
  @MethodSource("makers")
  void aKeyThatCannotBeComparedDoesNotGetIntoAnEmptyMap(Maker maker) {
    Map<Object, Object> map = maker.holding(0);
    assertNull(map.get(new Object()));
    assertThrows(ClassCastException.class, () -> map.put(new Object(), 1));
    assertEquals(Map.of(), map);
  }

  @ParameterizedTest
  @MethodSource("makers")
  void aSortedMapIsCopiedWithoutAComparisonAndThenSearchedInFew(Maker maker) {
    Counting order = new Counting();
    SortedMap<Object, Object> source = identity(1 << 14, order);
    order.calls = 0;
    NavigableMap<Object, Object> map = maker.copyOf(source);
    assertEquals(0, order.calls);
    assertSame(order, map.comparator());
    assertEquals(source.size(), map.size());
    assertLogarithmic(map, order);
  }

  @Test
  void searchesStayShortAfterPutsAndRemovalsAndInCopies() {
    Counting order = new Counting();
    var map = new ConcurrentSkipListMap<Object, Object>(order);
    IntStream.range(0, 1 << 15).forEach(key -> map.put(key, key));
    map.tailMap(1 << 14).clear();
    assertLogarithmic(map, order);
    assertLogarithmic(map.clone(), order);
    var read = Serialization.roundTrip(map);
    assertLogarithmic(read, (Counting) read.comparator());
  }

  /** A search of 16,384 keys takes about 28 comparisons, and thousands without an index. */
  private static void assertLogarithmic(NavigableMap<Object, Object> map, Counting order) {
    order.calls = 0;
    for (int key = 0; key < map.size(); key++) {
      assertEquals(key, map.floorKey(key));
    }
    assertTrue(order.calls < 200L * map.size(), order.calls + " comparisons");
  }

  @ParameterizedTest
  @MethodSource("makers")
  void aSourceWithANullIsRefused(Maker maker) {
    SortedMap<Object, Object> source = new TreeMap<>(Comparator.nullsFirst(new Counting()));
    source.put(1, null);
    assertThrows(NullPointerException.class, () -> maker.copyOf(source));
    source.put(1, 1);
    source.put(null, 1);
    assertThrows(NullPointerException.class, () -> maker.copyOf(source));
  }

  @Test
  void aSourceThatIsPassedAsAPlainMapGivesTheNaturalOrder() {
    Map<Object, Object> source = identity(3, new Counting().reversed());
    assertEquals("{0=0, 1=1, 2=2}", new ConcurrentSkipListMap<>(source).toString());
  }

  @ParameterizedTest
  @MethodSource("makers")
  void aFunctionMayUpdateTheMap(Maker maker) {
    Map<Object, Object> map = maker.holding(0);
    assertEquals(12_586_269_025L, fibonacci(map, 50));
    int[] runs = {0};
    map.compute(100, (key, old) -> map.merge(101 + runs[0]++, 1, (a, b) -> a));
    assertEquals(1, runs[0], "a new neighbour does not rerun the function");
    assertEquals(7, map.compute(100, (key, old) -> map.put(key, old) == null ? 0 : 7));
    assertEquals(8, map.computeIfAbsent(200, key -> map.put(key, 8) == null ? 9 : 0));
    assertEquals(11, map.compute(300, (key, old) -> map.put(key, 10) == null ? 0 : 11));
    assertNull(map.computeIfPresent(300, (key, old) -> map.remove(key)));
  }

  private static long fibonacci(Map<Object, Object> memo, int n) {
    return n < 2
        ? n
        : (Long) memo.computeIfAbsent(n, key -> fibonacci(memo, n - 1) + fibonacci(memo, n - 2));
  }

  @ParameterizedTest
  @MethodSource("makers")
  void callsThatTestAValueSpareOneThatHasChanged(Maker maker) {
    Map<Object, Object> map = maker.holding(2);
    assertFalse(map.values().removeIf(value -> map.put(value, "new") != null));
    assertFalse(map.entrySet().removeIf(entry -> map.put(entry.getKey(), "newer") != null));
    map.replaceAll(
        (key, old) -> key.equals(0) ? map.remove(key) : map.put(key, "newest") + " and last");
    assertEquals(Map.of(1, "newest and last"), map);
  }

  @Test
  void aCallSearchesAgainIfItsKeyLeavesJustAsItIsFound() {
    List<Function<NavigableMap<Integer, Integer>, Object>> calls =
        List.of(
            map -> map.ceilingKey(0),
            map -> map.ceilingEntry(0).getKey(),
            map -> map.tailMap(0, true).pollFirstEntry().getKey(),
            map -> map.put(1, 5) == null ? map.higherKey(1) : null);
    for (var call : calls) {
      List<Runnable> pending = new ArrayList<>();
      Comparator<Integer> order =
          (sought, found) -> {
            if (found == 1 && !pending.isEmpty()) {
              pending.remove(0).run();
            }
            return sought.compareTo(found);
          };
      var map = new ConcurrentSkipListMap<Integer, Integer>(order, key -> 0);
      map.putAll(Map.of(1, 1, 2, 2));
      pending.add(() -> map.remove(1));
      assertEquals(2, call.apply(map));
    }
  }

  @ParameterizedTest
  @MethodSource("makers")
  void aConditionalRemovalTestsAValueThatArrivesDuringItsTest(Maker maker) {
    Map<Object, Object> map = maker.holding(1);
    Object zero =
        new Object() {
          @Override
          public boolean equals(Object other) {
            map.put(0, "new");
            return other.equals(0);
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    assertFalse(map.remove(0, zero));
    assertEquals(Map.of(0, "new"), map);
  }

  @ParameterizedTest
  @MethodSource("makers")
  void anIteratorGoesOnFromAnEntryThatHasBeenRemoved(Maker maker) {
    NavigableMap<Object, Object> map = maker.holding(6);
    Iterator<Object> up = map.keySet().iterator();
    Iterator<Object> down = map.descendingKeySet().iterator();
    map.keySet().retainAll(Set.of(2, 3));
    assertEquals(List.of(0, 2, 3), rest(up));
    assertEquals(List.of(5, 3, 2), rest(down));
  }

  @ParameterizedTest
  @MethodSource("makers")
  void equalsToleratesKeysAndValuesThatTheMapCannotHold(Maker maker) {
    Map<Object, Object> map = maker.holding(1);
    for (Object key : new Object[] {"text", null, 1}) {
      Map<Object, Object> other = new HashMap<>(map);
      other.put(key, key == null || key.equals("text") ? 1 : null);
      assertNotEquals(map, other);
      assertNotEquals(map.keySet(), other.keySet());
      assertNotEquals(map.entrySet(), other.entrySet());
    }
  }

  @ParameterizedTest
  @MethodSource("makers")
  void spliteratorsReportTheirOrder(Maker maker) {
    Comparator<Object> order = new Counting().reversed();
    Map<Object, Object> map = maker.copyOf(identity(3, order));
    int unsorted = CONCURRENT | NONNULL | ORDERED;
    assertEquals(unsorted, map.values().spliterator().characteristics());
    assertEquals(unsorted | SORTED | DISTINCT, map.keySet().spliterator().characteristics());
    assertEquals(unsorted | SORTED | DISTINCT, map.entrySet().spliterator().characteristics());
    assertSame(order, map.keySet().spliterator().getComparator());
    assertNull(maker.holding(3).keySet().spliterator().getComparator());
    assertThrows(IllegalStateException.class, map.values().spliterator()::getComparator);
    var byKey = map.entrySet().spliterator().getComparator();
    assertTrue(byKey.compare(Map.entry(2, 0), Map.entry(1, 5)) < 0);
  }

  @Test
  void aDescendingViewIsNotTakenForNaturallySorted() {
    var view = new ConcurrentSkipListMap<>(identity(3, null)).descendingMap();
    assertEquals(List.of(0, 1, 2), view.keySet().stream().sorted().toList());
    var byKey = view.entrySet().spliterator().getComparator();
    assertTrue(byKey.compare(Map.entry(2, 0), Map.entry(1, 5)) < 0);
  }

  @Test
  void aSpliteratorSplitsWhatIsLeftAndThenStaysAtItsEnd() {
    var map = new ConcurrentSkipListMap<>(identity(5, null));
    Spliterator<Object> suffix = map.keySet().spliterator();
    assertEquals(5, suffix.estimateSize());
    List<Object> seen = new ArrayList<>();
    assertTrue(suffix.tryAdvance(seen::add));
    Spliterator<Object> prefix = suffix.trySplit();
    map.remove(3); // The key at which they part.
    prefix.forEachRemaining(seen::add);
    assertEquals(List.of(0, 1, 2), seen);
    suffix.forEachRemaining(seen::add);
    map.putAll(identity(9, null));
    assertFalse(suffix.tryAdvance(seen::add));
    assertNull(suffix.trySplit());
    assertEquals(0, suffix.estimateSize());
    assertEquals(List.of(0, 1, 2, 4), seen);
  }

  @Test
  void aCloneHasItsOwnEntriesSizeAndViews() {
    ConcurrentSkipListMap<Object, Object> map = new Subclass();
    map.putAll(identity(3, null));
    Set<Object> keys = map.keySet();
    var copy = map.clone();
    copy.keySet().remove(0);
    map.put(3, 3);
    assertEquals(Subclass.class, copy.getClass());
    assertSame(keys, map.keySet());
    assertEquals(List.of(4, 2), List.of(map.size(), copy.size()));
    assertEquals("[0, 1, 2, 3] [1, 2]", keys + " " + copy.keySet());
  }

  @Test
  void viewsAreSerializedWithTheirMapAndStayLive() {
    var map = new ConcurrentSkipListMap<>(identity(6, null));
    var view = map.subMap(1, false, 4, true).descendingMap();
    List<Object> read =
        Serialization.roundTrip(
            new ArrayList<>(List.of(view, view.keySet(), view.values(), view.entrySet(), map)));
    ((Map<?, ?>) read.get(4)).remove(3);
    assertEquals("[{4=4, 2=2}, [4, 2], [4, 2], [4=4, 2=2]]", read.subList(0, 4).toString());
    ((Collection<?>) read.get(2)).clear();
    assertEquals(Map.of(0, 0, 1, 1, 5, 5), read.get(4));
  }

  @Test
  void aValueMayReferToItsMapAndUseItWhileItIsRead() {
    var map = new ConcurrentSkipListMap<Object, Object>();
    map.put(1, map.tailMap(2));
    map.put(2, new Registrant(map));
    var copy = Serialization.roundTrip(map);
    assertEquals(List.of(1, 2, 3), List.copyOf(copy.keySet()));
    assertEquals(Set.of(2, 3), ((Map<?, ?>) copy.get(1)).keySet());
    assertEquals(3, copy.size());
  }

  @Test
  void keysThatSortDifferentlyWhenReadAreSortedAgain() throws Exception {
    byte[] bytes = written(Map.of("a", 1, "b", 2, "c", 3), "a", "z");
    assertEquals("{b=2, c=3, z=1}", Serialization.fromBytes(bytes).toString());
  }

  @Test
  void aStreamWithANullValueIsRefused() throws Exception {
    byte[] bytes = written(Map.of("a", "value"), "value", null);
    assertThrows(InvalidObjectException.class, () -> Serialization.fromBytes(bytes));
  }

  @Test
  void racingPollsTakeEachKeyOnceAndEachThreadsKeysInOrder() {
    int size = 40_000;
    var map = new ConcurrentSkipListMap<>(identity(size, null));
    List<List<Integer>> taken = Stream.<List<Integer>>generate(ArrayList::new).limit(4).toList();
    Threads.runTogether(
        4,
        thread -> {
          NavigableMap<Object, Object> view = thread == 0 ? map.descendingMap() : map;
          for (var entry = view.pollFirstEntry(); entry != null; entry = view.pollFirstEntry()) {
            taken.get(thread).add((Integer) entry.getKey());
          }
        });
    Collections.reverse(taken.get(0));
    taken.forEach(keys -> assertEquals(keys.stream().sorted().toList(), keys));
    assertEquals(
        IntStream.range(0, size).boxed().toList(),
        taken.stream().flatMap(List::stream).sorted().toList());
    assertEquals(0, map.size());
  }

  @Test
  void racingUpdatesLoseNothingAndLeaveEveryLevelSortedAndTidy() {
    var map = new ConcurrentSkipListMap<Integer, Integer>(null, key -> key % 4);
    int rounds = 20_000;
    int[] removed = new int[4];
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 0; i < rounds; i++) {
            map.merge(i * 7 % 16, 1, Integer::sum);
            Map.Entry<Integer, Integer> polled = map.tailMap(i % 16).pollFirstEntry();
            removed[thread] += polled == null ? 0 : polled.getValue();
          }
        });
    SkipLink<Integer, Integer> head = map.range().list().top();
    while (head != null) {
      int previous = -1;
      for (var link = head.next(); link != null; link = link.next()) {
        assertFalse(link.node().isRemoved(), "level " + head.level() + " has a removed link");
        assertTrue(previous < link.key);
        previous = link.key;
      }
      head = head instanceof SkipIndex<Integer, Integer> index ? index.below : null;
    }
    int left = map.values().stream().mapToInt(Integer::intValue).sum();
    assertEquals(4 * rounds, left + IntStream.of(removed).sum());
    assertEquals(rest(map.keySet().iterator()).size(), map.size());
  }

  /** The serial form of a skip list map of the entries, with one object put in another's place. */
  private static byte[] written(Map<String, ?> entries, Object old, Object substitute)
      throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            return old.equals(object) ? substitute : object;
          }
        }) {
      out.writeObject(new ConcurrentSkipListMap<>(entries));
    }
    return bytes.toByteArray();
  }

  private static SortedMap<Object, Object> identity(int size, Comparator<Object> order) {
    SortedMap<Object, Object> map = new TreeMap<>(order);
    IntStream.range(0, size).forEach(key -> map.put(key, key));
    return map;
  }

  private static List<Object> rest(Iterator<?> iterator) {
    List<Object> seen = new ArrayList<>();
    iterator.forEachRemaining(seen::add);
    return seen;
  }

  private static final class Counting implements Comparator<Object>, Serializable {
    private static final long serialVersionUID = 1L;
    long calls;

    @Override
    public int compare(Object left, Object right) {
      calls++;
      return Integer.compare((Integer) left, (Integer) right);
    }
  }

  private static final class Subclass extends ConcurrentSkipListMap<Object, Object> {
    private static final long serialVersionUID = 1L;
  }

  /** Adds the key 3 to its map as it is deserialized. */
  private static final class Registrant implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Map<Object, Object> map;

    Registrant(Map<Object, Object> map) {
      this.map = map;
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      map.put(3, "registered");
    }
  }
}
