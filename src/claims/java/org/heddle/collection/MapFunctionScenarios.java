package org.heddle.collection;

import static org.heddle.collection.TinyMapScenarios.FOUR_BINS;
import static org.heddle.collection.TinyMapScenarios.ROOMY_TREES;
import static org.heddle.testbed.contract.MapOps.countedComputeIfAbsent;
import static org.heddle.testbed.contract.MapOps.countedIncrement;
import static org.heddle.testbed.contract.MapOps.put;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;

/** The functions that a hash map runs with a bin locked: how often, and when they go wrong. */
final class MapFunctionScenarios {
  /** The keys that make bin 0 of {@link TinyMapScenarios#ROOMY_TREES} empty, a list and a tree. */
  private static final int[][] BINS = {{}, {0, 16}, {0, 16, 32}};

  private MapFunctionScenarios() {}

  static Check runOnceInEveryShape() {
    Scenario<Map<Object, Object>> resizing =
        FOUR_BINS
            .holding("functions meet a resize", 0, 4)
            .thread(countedComputeIfAbsent(3, 1).pausedAt("Resize.moveRange"))
            .reaching("Store.helpAndFollow");
    return MapShapeScenarios.linearizable(
        List.of(
            resizing.thread(countedComputeIfAbsent(1, 2)),
            resizing.thread(countedIncrement(4)),
            ROOMY_TREES
                .holding("three callers, one of which makes a tree", 0, 16)
                .thread(countedComputeIfAbsent(32, 2))
                .thread(countedComputeIfAbsent(32, 3))
                .thread(countedComputeIfAbsent(32, 4))
                .reaching("TreeBin.copyOf")),
        0,
        1,
        3,
        4,
        32);
  }

  static Check throwingLeavesTheBinUsable() {
    return inEveryBin(
        "a function throws in an empty bin, a list and a tree",
        ArithmeticException.class,
        List.of(
            map -> map.compute(0, (key, old) -> fail()),
            map -> map.compute(64, (key, old) -> fail()),
            map -> map.computeIfAbsent(64, key -> fail())));
  }

  static Check throwingFreesWaitingWriters() {
    Op<Map<Object, Object>> failing =
        Op.<Map<Object, Object>>of(
                "compute(64, throw)", map -> map.compute(64, (key, old) -> fail()))
            .catching(ArithmeticException.class);
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (int[] keys : BINS) {
      scenarios.add(
          ROOMY_TREES
              .holding("a function throws while a writer waits for its bin", keys)
              .thread(failing)
              .thread(put(48, 2))
              .expect(
                  "the caller gets the exception, and only the put changes the map",
                  (map, history) ->
                      history.gave(1, 0, new Thrown(ArithmeticException.class))
                          && map.containsKey(48)
                          && !map.containsKey(64)
                          && map.size() == keys.length + 1));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(failing));
  }

  static Check recursiveUpdateThrows() {
    return inEveryBin(
        "a function updates its own bin: an empty one, a list and a tree",
        IllegalStateException.class,
        List.of(
            map -> map.computeIfAbsent(64, key -> map.computeIfAbsent(128, inner -> 1)),
            map -> map.computeIfAbsent(64, key -> map.computeIfAbsent(64, inner -> 1)),
            map -> map.compute(64, (key, old) -> map.put(128, 1)),
            map -> map.compute(0, (key, old) -> map.remove(16))));
  }

  /** Each call must throw, change nothing, and leave bin 0 open to the next update. */
  private static Check inEveryBin(
      String what, Class<? extends Exception> thrown, List<Consumer<Map<Object, Object>>> calls) {
    return new PlainCheck(
        what,
        1,
        rounds -> {
          for (int[] keys : BINS) {
            Map<Object, Object> map = ROOMY_TREES.factory().get();
            for (int key : keys) {
              map.put(key, 1);
            }
            Map<Object, Object> before = new HashMap<>(map);
            for (int round = 0; round < rounds; round++) {
              for (Consumer<Map<Object, Object>> call : calls) {
                assertThrows(thrown, () -> call.accept(map));
                assertEquals(before, map, "the failed call changed the map");
                map.put(64, 2);
                assertEquals(2, map.remove(64), "the bin lost a later entry");
              }
            }
          }
        });
  }

  private static Object fail() {
    throw new ArithmeticException("the function fails");
  }
}
