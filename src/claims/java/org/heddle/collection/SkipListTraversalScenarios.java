package org.heddle.collection;

import static org.heddle.collection.SkipListScenarios.POLL_FIRST;
import static org.heddle.collection.SkipListScenarios.scenario;
import static org.heddle.testbed.contract.MapOps.ITERATE;
import static org.heddle.testbed.contract.MapOps.SPLITERATE;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.Spliterator;
import java.util.stream.IntStream;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.TraversalOracle;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/** What walks over a skip list map: its iterators, its spliterators and clone. */
final class SkipListTraversalScenarios {
  private static final int LARGE = 4_000;

  private SkipListTraversalScenarios() {}

  static Check weaklyConsistentAndInOrder() {
    Op<NavigableMap<Object, Object>> backwards =
        Op.of(
            "iterate down from 30, and reverse the keys",
            map -> {
              List<Object> keys = new ArrayList<>();
              map.headMap(30, true).descendingKeySet().forEach(key -> keys.add(0, key));
              return keys;
            });
    List<Scenario<NavigableMap<Object, Object>>> scenarios = new ArrayList<>();
    for (Op<? super NavigableMap<Object, Object>> traversal :
        List.<Op<? super NavigableMap<Object, Object>>>of(ITERATE, backwards, SPLITERATE)) {
      scenarios.add(
          inOrder(
              TraversalOracle.weaklyConsistent(
                  scenario("a key leaves and returns under a traversal", 1, 10, 30)
                      .thread(traversal)
                      .thread(remove(10), put(10, 2)),
                  Set.of(1, 30),
                  Set.of(10))));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(put(10, 3)));
  }

  private static <T> Scenario<T> inOrder(Scenario<T> scenario) {
    return scenario.expect(
        "the keys come in order",
        (Scenario.HistoryCondition<T>)
            history ->
                history.result(1, 0) instanceof List<?> keys
                    && keys.equals(keys.stream().sorted().toList()));
  }

  /** A call that walks over a view finds the key 30, whatever happens to a key on the way. */
  static Check bulkCallsPassOtherChanges() {
    Map.Entry<Object, Object> entry = Map.entry(30, 1);
    Set<Object> others = Set.of(Map.entry(1, 2), Map.entry(10, 2));
    List<Op<NavigableMap<Object, Object>>> calls =
        List.of(
            Op.of("entrySet().removeAll([30=1])", map -> map.entrySet().removeAll(Set.of(entry))),
            Op.of("entrySet().retainAll(others)", map -> map.entrySet().retainAll(others)),
            Op.of("values().retainAll([2])", map -> map.values().retainAll(Set.of(2))),
            Op.of("keySet().removeIf(is 30)", map -> map.keySet().removeIf(entry.getKey()::equals)),
            Op.of("tailMap(30).hashCode()", map -> map.tailMap(30).hashCode()),
            Op.of("tailMap(30).keySet().hashCode()", map -> map.tailMap(30).keySet().hashCode()),
            Op.of("estimateSize() > 1", map -> map.values().spliterator().estimateSize() > 1),
            Op.of("tailMap(30).equals({30=1})", map -> map.tailMap(30).equals(Map.of(30, 1))),
            Op.of(
                "tailMap(30).entrySet().equals([30=1])",
                map -> map.tailMap(30).entrySet().equals(Set.of(entry))));
    Workload<NavigableMap<Object, Object>> workload = SkipListScenarios.workload();
    for (Op<NavigableMap<Object, Object>> call : calls) {
      workload =
          workload.aimedAt(
              scenario("a bulk call passes a key that leaves", 30)
                  .before(put(1, 2), put(10, 2))
                  .thread(call)
                  .thread(remove(10)));
    }
    return SkipListScenarios.linearizable(workload);
  }

  static Check splitsEvenly() {
    return new PlainCheck(
        "split the views of a map of 4,000 keys, of a range of it and of its reverse, three deep",
        1,
        rounds -> {
          var map =
              new ConcurrentSkipListMap<Integer, Integer>(
                  null, key -> Integer.numberOfTrailingZeros(key + 1) / 2);
          IntStream.range(0, LARGE).forEach(key -> map.put(key, key));
          for (Map<Integer, Integer> view :
              List.of(map, map.subMap(100, 900), map.descendingMap(), map.clone())) {
            for (Collection<?> all : List.of(view.keySet(), view.values(), view.entrySet())) {
              List<Object> seen = new ArrayList<>();
              split(all.spliterator(), 3, all.size() / 4, seen);
              assertEquals(new ArrayList<>(all), seen, "the parts are not the whole, in order");
            }
          }
        });
  }

  private static void split(Spliterator<?> spliterator, int depth, int most, List<Object> seen) {
    if (depth == 0) {
      int before = seen.size();
      spliterator.forEachRemaining(seen::add);
      assertTrue(seen.size() - before <= most, "one of eight parts has over a quarter of the keys");
      return;
    }
    Spliterator<?> prefix = spliterator.trySplit();
    assertNotNull(prefix, "the spliterator does not split");
    split(prefix, depth - 1, most, seen);
    split(spliterator, depth - 1, most, seen);
  }

  static Check cloneHasItsOwnSize() {
    Op<NavigableMap<Object, Object>> cloneAndPut =
        Op.of(
            "clone(), and put(5, 1) in the clone",
            map -> {
              var copy = ((ConcurrentSkipListMap<Object, Object>) map).clone();
              copy.put(5, 1);
              return copy;
            });
    Scenario<NavigableMap<Object, Object>> scenario =
        scenario("a clone is made and changed while the original is", 1, 10, 31, 32, 33)
            .thread(cloneAndPut)
            .thread(remove(1), put(3, 1))
            .expect(
                "the clone has the key that stayed, only it has 5, and each map counts its own keys",
                (map, history) ->
                    history.result(1, 0) instanceof Map<?, ?> copy
                        && copy.keySet().containsAll(List.of(5, 10))
                        && !map.containsKey(5)
                        && countsItsKeys(copy)
                        && countsItsKeys(map));
    return Interleavings.of(scenario).deepAlso(scenario.thread(remove(3)));
  }

  /** Polls and clear count too, and only what they removed themselves. */
  static Check sizeIsExactAfterPolls() {
    Scenario<NavigableMap<Object, Object>> scenario =
        scenario("a poll against a removal", 1, 10, 30)
            .thread(POLL_FIRST)
            .thread(remove(1))
            .expect("size() agrees with the keys", (map, history) -> countsItsKeys(map));
    return Interleavings.of(scenario).deepAlso(scenario.thread(POLL_FIRST));
  }

  private static boolean countsItsKeys(Map<?, ?> map) {
    return map.size() == map.keySet().toArray().length;
  }
}
