package org.heddle.collection;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectStreamConstants;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heddle.testing.Serialization;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

/** The map's growth, mapping functions, views and serial form. */
class ConcurrentHashMapTest {
  private static ConcurrentHashMap<Integer, Integer> filled(
      ConcurrentHashMap<Integer, Integer> map, int... keys) {
    Arrays.stream(keys).forEach(key -> map.put(key, key));
    return map;
  }

  /** Maps in which bin 0, where keys 0, 64 and 128 belong, is empty, a list and a tree. */
  private static List<ConcurrentHashMap<Integer, Integer>> everyKindOfBin() {
    var tree = filled(new ConcurrentHashMap<>(16, 1, 2, 1, 1), 0, 16, 32);
    assertTrue(tree.isTreeBin(0));
    return List.of(new ConcurrentHashMap<>(), filled(new ConcurrentHashMap<>(), 0, 16), tree);
  }

  @Test
  void constructorsRejectBadSizes() {
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentHashMap<>(-1));
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentHashMap<>(1, Float.NaN));
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentHashMap<>(1, 1, 0));
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentHashMap<>(3, 1, 2, 1, 1));
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentHashMap<>(4, 0, 2, 1, 1));
    assertThrows(IllegalArgumentException.class, () -> new ConcurrentHashMap<>(4, 1, 2, 2, 1));
  }

  @Test
  void aPresizedMapDoesNotResize() {
    for (int capacity = 1; capacity < 100; capacity++) {
      var map = filled(new ConcurrentHashMap<>(capacity), 0);
      assertEquals(Tuning.sizedFor(capacity, 0.75f, 1).initialBins(), map.tableLength());
      int length = map.tableLength();
      assertEquals(length, filled(map, IntStream.range(0, capacity).toArray()).tableLength());
      assertEquals(map, new ConcurrentHashMap<>(map));
    }
  }

  @Test
  void theTableIsCreatedLateAndDoublesAtThreeQuarters() {
    var map = new ConcurrentHashMap<Integer, Integer>(2, 1, 8, 6, 64);
    List<Integer> lengths = new ArrayList<>(List.of(map.tableLength()));
    IntStream.range(0, 6).forEach(key -> lengths.add(filled(map, key).tableLength()));
    assertEquals(List.of(0, 2, 4, 8, 8, 8, 16), lengths);
  }

  @Test
  void aThrowingFunctionLeavesTheMappingAndTheBin() {
    for (int key : new int[] {0, 64}) {
      for (var map : everyKindOfBin()) {
        var before = new HashMap<>(map);
        assertThrows(
            ArithmeticException.class, () -> map.compute(key, (k, v) -> Math.floorDiv(k, key - k)));
        assertEquals(before, map);
        assertEquals(7, map.compute(key, (k, v) -> 7));
        assertEquals(7, map.remove(key));
      }
    }
  }

  @Test
  void aRecursiveUpdateOfTheSameBinThrowsAndChangesNothing() {
    List<Function<Map<Integer, Integer>, Integer>> updates =
        List.of(
            m -> m.put(128, 1),
            m -> m.remove(0),
            m -> m.computeIfAbsent(128, k -> 1),
            m -> m.merge(64, 1, Integer::sum));
    for (var update : updates) {
      for (var map : everyKindOfBin()) {
        var before = new HashMap<>(map);
        assertThrows(
            IllegalStateException.class, () -> map.computeIfAbsent(64, k -> update.apply(map)));
        assertEquals(before, map);
        assertNull(map.put(64, 1));
      }
    }
  }

  @Test
  void aResizeStartedInsideAFunctionEndsAfterIt() {
    for (var map : everyKindOfBin()) {
      var expected = new HashMap<>(map);
      int[] odd = IntStream.range(0, 40).map(i -> 2 * i + 1).toArray();
      map.computeIfAbsent(64, k -> filled(map, odd).isResizing() ? 64 : -1);
      Arrays.stream(odd).forEach(key -> expected.put(key, key));
      expected.put(64, 64);
      assertEquals(expected, map);
      assertFalse(map.isResizing());
      assertEquals(64, map.tableLength());
    }
  }

  @Test
  void readsPassAWriterStalledInABinAndTheResizeBehindIt() {
    for (var map : everyKindOfBin()) {
      var expected = new HashMap<>(map);
      var release = new CountDownLatch(1);
      var stalled =
          Threads.call(() -> map.compute(64, (k, v) -> afterRelease(release, k))).awaitBlocked();
      var grower = Threads.start(() -> filled(map, IntStream.range(1, 16).toArray()));
      Threads.await(
          "the resize meets the bin",
          () -> map.isResizing() && grower.thread().getState() == Thread.State.BLOCKED);
      assertNull(map.get(64));
      expected.forEach((key, value) -> assertEquals(value, map.get(key)));
      assertTrue(new ArrayList<>(map.keySet()).containsAll(expected.keySet()));
      release.countDown();
      assertEquals(64, stalled.join());
      grower.join();
      assertEquals(expected.size() + 16, map.size());
      assertEquals(64, map.get(64));
    }
  }

  private static int afterRelease(CountDownLatch release, int result) {
    try {
      release.await();
      return result;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void contendedMergesAllCountAcrossResizesAndTrees() {
    var map = new ConcurrentHashMap<Integer, Integer>(1, 1, 3, 1, 1);
    Threads.runTogether(
        4,
        thread -> {
          for (int i = 0; i < 20_000; i++) {
            map.merge(i * 32, 1, Integer::sum);
            int own = -(i * 4 + thread + 1) * 32;
            assertNull(map.put(own, i));
            assertEquals(i, map.remove(own));
          }
        });
    assertEquals(20_000, map.size());
    assertEquals(Collections.nCopies(20_000, 4), new ArrayList<>(map.values()));
  }

  @Test
  void anIteratorReturnsEachLastingKeyOnceAcrossResizes() {
    for (int pause = 0; pause < 8; pause++) {
      var map = filled(new ConcurrentHashMap<>(16, 1, 3, 1, 1), 0, 16, 32, 48, 1, 17, 5, 47);
      var lasting = map.keySet().stream().sorted().toList();
      List<Integer> seen = new ArrayList<>();
      for (int key : map.keySet()) {
        if (seen.size() == pause) {
          filled(map, IntStream.range(100, 200).toArray());
        }
        seen.add(key);
      }
      assertTrue(map.tableLength() >= 128);
      assertEquals(lasting, seen.stream().filter(key -> key < 100).sorted().toList());
      assertEquals(seen.size(), new HashSet<>(seen).size());
    }
  }

  @Test
  void removeIfSparesAValueThatChangedAfterItsTest() {
    var map = filled(new ConcurrentHashMap<>(), 0);
    assertFalse(map.values().removeIf(value -> map.put(0, 1) != null));
    assertFalse(map.entrySet().removeIf(entry -> map.put(0, 2) != null));
    assertEquals(Map.of(0, 2), map);
    assertTrue(map.keySet().removeIf(key -> map.put(0, 3) != null));
    assertEquals(Map.of(), map);
  }

  @Test
  void onlyViewsThatHaveAKeyAndAValueCanAdd() {
    var map = filled(new ConcurrentHashMap<>(), 0);
    assertThrows(UnsupportedOperationException.class, () -> map.keySet().add(1));
    assertThrows(UnsupportedOperationException.class, () -> map.keySet().addAll(List.of(1)));
    assertThrows(UnsupportedOperationException.class, () -> map.values().add(1));
    assertThrows(UnsupportedOperationException.class, () -> map.values().addAll(List.of(1)));
    assertThrows(NullPointerException.class, () -> map.keySet(null));
    assertTrue(map.keySet(9).addAll(List.of(0, 1)));
    assertTrue(map.entrySet().add(Map.entry(2, 5)));
    assertEquals(Map.of(0, 0, 1, 9, 2, 5), map);
    assertEquals(9, map.keySet(9).getMappedValue());
    assertSame(map, map.keySet().getMap());
  }

  @Test
  void legacyMethodsAndParallelStreamsSeeEverything() {
    var map = filled(new ConcurrentHashMap<>(), IntStream.range(0, 1000).toArray());
    assertEquals(map.keySet(), new HashSet<>(Collections.list(map.keys())));
    assertEquals(1000, Collections.list(map.elements()).size());
    assertTrue(map.contains(999));
    assertEquals(499_500, map.values().parallelStream().mapToInt(v -> v).sum());
    int common = Spliterator.CONCURRENT | Spliterator.NONNULL;
    assertEquals(common, map.values().spliterator().characteristics());
    assertEquals(common | Spliterator.DISTINCT, map.entrySet().spliterator().characteristics());
    assertEquals(500, map.keySet().spliterator().trySplit().estimateSize());
  }

  @Test
  void aMapThatContainsItselfSurvivesSerialization() {
    var map = new ConcurrentHashMap<String, Object>();
    map.put("self", map);
    var copy = Serialization.roundTrip(map);
    assertSame(copy, copy.get("self"));
    assertEquals(1, copy.size());
  }

  @Test
  void aStreamWithANullValueIsRejected() throws IOException {
    byte[] bytes = Serialization.toBytes(new ConcurrentHashMap<>(Map.of("k", "v")));
    bytes[bytes.length - 6] = ObjectStreamConstants.TC_NULL; // Where the value starts.
    assertThrows(InvalidObjectException.class, () -> Serialization.fromBytes(bytes));
  }
}
