package org.heddle.collection;

import static org.heddle.collection.SkipListScenarios.POLL_FIRST;
import static org.heddle.collection.SkipListScenarios.scenario;
import static org.heddle.testbed.contract.MapOps.CLEAR;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** What a skip list map is left as: after removals, and after a callback has thrown. */
final class SkipListUpkeepScenarios {
  private static final int ROUNDS = 100;

  /** Room for the heads of a few levels, and a removed node with its marker. */
  private static final int SLACK = 8;

  private SkipListUpkeepScenarios() {}

  /** The keys are small integers, so the one that is looked for is the one that was put. */
  static Check racingRemovalsLeaveNothing() {
    List<Scenario<NavigableMap<Object, Object>>> scenarios =
        List.of(
            released(
                scenario("a key is removed while its tower is raised", 30)
                    .thread(put(20, 1))
                    .thread(remove(20))),
            released(
                scenario("neighbouring towers are removed", 10, 20, 21)
                    .thread(POLL_FIRST)
                    .thread(remove(20))),
            released(
                scenario("a tower is raised beside one that is removed", 10, 20)
                    .thread(put(11, 1))
                    .thread(remove(20))),
            released(
                scenario("a clear meets a tower that is raised", 10)
                    .thread(put(20, 1))
                    .thread(CLEAR)));
    return Interleavings.of(scenarios).deepAlso(scenarios.get(1).thread(remove(21)));
  }

  private static Scenario<NavigableMap<Object, Object>> released(
      Scenario<NavigableMap<Object, Object>> scenario) {
    return scenario.expect(
        "no key that has left the map can be reached from it",
        (map, history) -> {
          // Before any search, which would unlink what it meets.
          List<Integer> reached =
              IntStream.of(10, 20, 21).boxed().filter(key -> Heap.retains(map, key)).toList();
          return map.keySet().containsAll(reached);
        });
  }

  static Check everyRemovalReleases() {
    List<BiConsumer<NavigableMap<Integer, Object>, Integer>> removals =
        List.of(
            (map, key) -> map.remove(key),
            (map, key) -> map.pollLastEntry(),
            (map, key) -> map.tailMap(key, true).pollFirstEntry(),
            (map, key) -> map.compute(key, (same, old) -> null),
            (map, key) -> map.keySet().removeIf(key::equals),
            (map, key) -> map.tailMap(key).clear(),
            (map, key) -> map.clear());
    return new PlainCheck(
        "put, overwrite and remove in seven ways, with towers of every height",
        ROUNDS,
        rounds -> {
          for (var removal : removals) {
            var map = new ConcurrentSkipListMap<Integer, Object>(null, key -> key % 16);
            map.put(0, "kept");
            int before = Heap.count(map);
            for (int round = 0; round < rounds; round++) {
              Integer key = 1_000 + round;
              Object first = new Object();
              Object second = new Object();
              map.put(key, first);
              map.put(key, second);
              assertFalse(Heap.retains(map, first), "an overwritten value is still reachable");
              removal.accept(map, key);
              assertFalse(Heap.retains(map, key), "a removed key is still reachable");
              assertFalse(Heap.retains(map, second), "a removed value is still reachable");
            }
            assertTrue(Heap.count(map) <= before + SLACK, "a map of one key has grown");
          }
        });
  }

  static Check oldIteratorRetainsLittle() {
    return new PlainCheck(
        "put and poll past an abandoned iterator",
        ROUNDS,
        rounds -> {
          var map = new ConcurrentSkipListMap<Integer, Object>(null, key -> 0);
          map.put(0, "value");
          Iterator<Integer> abandoned = map.keySet().iterator();
          int before = Heap.count(abandoned);
          for (int key = 1; key <= rounds; key++) {
            map.put(key, "value");
            map.pollFirstEntry();
          }
          int after = Heap.count(abandoned);
          assertTrue(after <= before + SLACK, "the iterator keeps " + after + " objects alive");
        });
  }

  static Check throwingComparatorLosesNothing() {
    List<Function<NavigableMap<Integer, Integer>, @Nullable Object>> calls =
        List.of(
            map -> map.put(5, 5),
            map -> map.put(6, 0),
            map -> map.remove(6),
            map -> map.merge(7, 1, Integer::sum),
            map -> map.compute(4, (key, old) -> null),
            map -> map.pollLastEntry(),
            map -> map.subMap(1, true, 7, true).pollFirstEntry(),
            map -> map.floorKey(5));
    return new PlainCheck(
        "each comparison of eight calls throws in turn",
        1,
        rounds -> {
          for (var call : calls) {
            int allowed = 0;
            while (failsAfter(allowed, call)) {
              allowed++;
            }
            assertTrue(allowed > 0, "the call compares nothing");
          }
        });
  }

  /** Returns whether the call needed more comparisons than it was allowed. */
  private static boolean failsAfter(
      int allowed, Function<NavigableMap<Integer, Integer>, @Nullable Object> call) {
    FailingOrder order = new FailingOrder();
    NavigableMap<Integer, Integer> map = new ConcurrentSkipListMap<>(order, key -> key % 4);
    NavigableMap<Integer, Integer> expected = new TreeMap<>(Map.of(2, 2, 4, 4, 6, 6, 10, 10));
    map.putAll(expected);
    order.left = allowed;
    try {
      Object result = call.apply(map);
      assertEquals(call.apply(expected), result, "the call returned a wrong result");
    } catch (ArithmeticException e) {
      // The call threw, so the expected map stays as it was.
    }
    boolean failed = order.left < 0;
    order.left = Integer.MAX_VALUE;
    assertEquals(expected.toString(), map.toString(), "the map and the call's outcome disagree");
    for (int key = 0; key <= 10; key++) {
      assertEquals(expected.put(key, 1), map.put(key, 1), "a later put goes wrong");
    }
    assertEquals(expected.size(), map.size(), "the size is wrong");
    return failed;
  }

  static Check throwingFunctionChangesNothing() {
    List<Consumer<Map<Integer, Integer>>> calls =
        List.of(
            map -> map.compute(1, (key, old) -> fail()),
            map -> map.compute(2, (key, old) -> fail()),
            map -> map.computeIfAbsent(2, key -> fail()),
            map -> map.computeIfPresent(1, (key, old) -> fail()),
            map -> map.merge(1, 1, (old, given) -> fail()),
            map -> map.replaceAll((key, old) -> fail()));
    return new PlainCheck(
        "the function of each call throws",
        1,
        rounds -> {
          for (var call : calls) {
            Map<Integer, Integer> map = new ConcurrentSkipListMap<>(Map.of(1, 1));
            assertThrows(ArithmeticException.class, () -> call.accept(map));
            assertEquals(Map.of(1, 1), map, "the failed call changed the map");
            map.putAll(Map.of(1, 3, 2, 3));
            assertEquals(Map.of(1, 3, 2, 3), map, "a later put goes wrong");
          }
        });
  }

  private static int fail() {
    throw new ArithmeticException("the callback fails");
  }

  /** Throws from when its comparisons have run out. */
  private static final class FailingOrder implements Comparator<Integer> {
    int left = Integer.MAX_VALUE;

    @Override
    public int compare(Integer first, Integer second) {
      left--;
      return left < 0 ? fail() : first.compareTo(second);
    }
  }
}
