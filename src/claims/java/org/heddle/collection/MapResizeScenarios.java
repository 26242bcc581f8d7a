package org.heddle.collection;

import static org.heddle.collection.TinyMapScenarios.FOUR_BINS;
import static org.heddle.collection.TinyMapScenarios.ROOMY_TREES;
import static org.heddle.collection.TinyMapScenarios.SPLITTING_TREES;
import static org.heddle.collection.TinyMapScenarios.TOO_SHORT_FOR_TREES;
import static org.heddle.collection.TinyMapScenarios.TWO_BINS;
import static org.heddle.collection.TinyMapScenarios.endsWithBins;
import static org.heddle.testbed.contract.MapOps.ITERATE;
import static org.heddle.testbed.contract.MapOps.SPLITERATE;
import static org.heddle.testbed.contract.MapOps.computeIfAbsent;
import static org.heddle.testbed.contract.MapOps.get;
import static org.heddle.testbed.contract.MapOps.merge;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;
import static org.heddle.testbed.contract.MapOps.toggle;
import static org.heddle.testbed.contract.TraversalOracle.weaklyConsistent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** A hash map's resize: what it keeps, that it ends, and the readers that cross it. */
final class MapResizeScenarios {
  private MapResizeScenarios() {}

  static Check keepsEveryKey() {
    Scenario<Map<Object, Object>> resizing =
        FOUR_BINS
            .holding("a writer meets a resize", 0, 4)
            .thread(put(3, 1).pausedAt("Resize.moveRange"))
            .reaching("Resize.copyHalf", "Store.helpAndFollow");
    return Interleavings.of(
            endsWith(resizing.thread(put(1, 1)), 0, 1, 3, 4),
            endsWith(resizing.thread(put(8, 1)), 0, 3, 4, 8),
            endsWith(resizing.thread(computeIfAbsent(2, 1)), 0, 2, 3, 4),
            endsWith(resizing.thread(remove(0), put(7, 1)), 3, 4, 7),
            endsWith(
                TWO_BINS
                    .holding("two writers share two resizes", 6)
                    .thread(put(1, 1))
                    .thread(put(2, 1))
                    .reaching("Store.helpAndFollow"),
                1,
                2,
                6),
            endsWith(
                TOO_SHORT_FOR_TREES
                    .holding("long lists grow the table", 0)
                    .thread(put(4, 1))
                    .thread(computeIfAbsent(8, 1))
                    .reaching("Store.growInsteadOfTree", "Store.helpAndFollow"),
                0,
                4,
                8))
        .deepAlso(endsWith(resizing.thread(put(8, 1)).thread(put(1, 1)), 0, 1, 3, 4, 8));
  }

  static Check finishes() {
    Op<Map<Object, Object>> growFromInside =
        Op.of(
            "compute(0, a function that puts 1)",
            map -> map.compute(0, (key, old) -> map.put(1, 1) == null ? 1 : 2));
    Scenario<Map<Object, Object>> lateHelper =
        FOUR_BINS
            .holding("a writer thinks of helping as the resize ends", 0, 4)
            .thread(put(3, 1).pausedAt("Resize.moveRange"))
            .thread(put(2, 1).pausedAt("Resize.help"))
            .reaching("Store.publish");
    return Interleavings.of(
            endsWithBins(8, lateHelper),
            endsWithBins(
                8,
                FOUR_BINS
                    .holding("two writers start one resize", 0, 4)
                    .thread(put(1, 1))
                    .thread(put(2, 1))
                    .reaching("Resize.countOff")),
            endsWithBins(
                8,
                TWO_BINS
                    .holding("the table fills up again during its resize", 6)
                    .thread(put(1, 1).pausedAt("Resize.moveRange"))
                    .thread(put(2, 1))
                    .reaching("Store.helpAndFollow")),
            endsWith(
                TWO_BINS
                    .holding("a function starts a resize that must pass a whole range over", 0)
                    .thread(growFromInside)
                    .thread(put(3, 1))
                    .reaching("Store.moveDeferred"),
                0,
                1,
                3),
            endsWith(
                FOUR_BINS
                    .holding("a function starts a resize that must pass its bin over", 0, 4)
                    .thread(growFromInside)
                    .thread(put(2, 1))
                    .reaching("Store.moveDeferred"),
                0,
                1,
                2,
                4))
        .deepAlso(endsWithBins(8, lateHelper.thread(put(4, 2))));
  }

  static Check readsNeverBlock() {
    return Interleavings.of(
        ROOMY_TREES
            .holding("reads pass a writer stalled in a tree", 16, 32, 48, 80)
            .thread(put(96, 1), toggle(16))
            .nonBlockingThread(get(80), ITERATE)
            .reaching("Branch.rotateLeft"),
        FOUR_BINS
            .holding("reads pass a stalled resize", 0, 4)
            .thread(put(3, 1))
            .nonBlockingThread(get(4), get(3), ITERATE)
            .reaching("Forward.follow", "Traversal.enterHalves"),
        SPLITTING_TREES
            .holding("reads pass a stalled split", 0, 4)
            .thread(put(8, 1))
            .nonBlockingThread(get(4), ITERATE)
            .reaching("Forest.filter", "Forward.follow"),
        FOUR_BINS
            .holding("a read passes a resize that a stalled function holds up", 0, 3)
            .thread(merge(3).pausedAt("Remapping.apply"))
            .thread(put(4, 1).pausedAt("Resize.moveRange"))
            .nonBlockingThread(get(4))
            .reaching("Forward.follow"));
  }

  static Check iteratesAcrossResizes() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (Op<Map<Object, Object>> traversal : List.of(ITERATE, SPLITERATE)) {
      scenarios.add(
          weaklyConsistent(
              crossing(FOUR_BINS, traversal, 0, 7).thread(put(4, 1)), Set.of(0, 7), Set.of(4)));
      scenarios.add(
          weaklyConsistent(
              crossing(SPLITTING_TREES, traversal, 0, 4)
                  .thread(put(8, 1))
                  .reaching("Forest.filter"),
              Set.of(0, 4),
              Set.of(8)));
    }
    scenarios.add(
        weaklyConsistent(
            endsWithBins(8, crossing(TWO_BINS, ITERATE, 7).thread(put(2, 1), put(1, 1))),
            Set.of(7),
            Set.of(1, 2)));
    return Interleavings.of(scenarios)
        .deepAlso(
            weaklyConsistent(
                crossing(FOUR_BINS, ITERATE, 0, 7).thread(put(4, 1)).thread(put(1, 1)),
                Set.of(0, 7),
                Set.of(1, 4)));
  }

  private static Scenario<Map<Object, Object>> crossing(
      TinyMapScenarios map, Op<Map<Object, Object>> traversal, int... keys) {
    return map.holding("a traversal crosses a resize", keys)
        .thread(traversal)
        .reaching("Traversal.enterHalves");
  }

  /** Expects a table of 8 bins, in which look-ups and an iterator find exactly these keys. */
  private static Scenario<Map<Object, Object>> endsWith(
      Scenario<Map<Object, Object>> scenario, int... keys) {
    return endsWithBins(
        8,
        scenario.expect(
            "the map holds exactly the keys " + Arrays.toString(keys),
            (map, history) -> holdsExactly(map, keys)));
  }

  private static boolean holdsExactly(Map<Object, Object> map, int[] keys) {
    for (int key : keys) {
      if (!map.containsKey(key)) {
        return false;
      }
    }
    return map.keySet().toArray().length == keys.length && map.size() == keys.length;
  }
}
