package org.heddle.collection;

import static org.heddle.testbed.contract.MapOps.ITERATE;
import static org.heddle.testbed.contract.MapOps.SIZE;
import static org.heddle.testbed.contract.MapOps.computeIfAbsent;
import static org.heddle.testbed.contract.MapOps.get;
import static org.heddle.testbed.contract.MapOps.getEach;
import static org.heddle.testbed.contract.MapOps.holding;
import static org.heddle.testbed.contract.MapOps.merge;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.putIfAbsent;
import static org.heddle.testbed.contract.MapOps.remove;
import static org.heddle.testbed.contract.MapOps.replace;
import static org.heddle.testbed.contract.MapOps.toggle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.contract.HappensBeforeScenarios;
import org.heddle.testbed.contract.TraversalOracle;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/** Linearizability of a hash map in each change of its shape. */
final class MapShapeScenarios {
  private MapShapeScenarios() {}

  static Check duringTableCreation() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    Scenario<Map<Object, Object>> creating =
        TinyMapScenarios.FOUR_BINS.holding("the first insertion").reaching("Store.createTable");
    for (Op<Map<Object, Object>> first : List.of(put(0, 1), computeIfAbsent(0, 1))) {
      for (Op<Map<Object, Object>> other : List.of(put(1, 2), put(0, 2), merge(0), remove(0))) {
        scenarios.add(creating.thread(first).thread(other, get(0)));
      }
    }
    scenarios.add(creating.thread(put(0, 1)).thread(merge(1)).thread(get(0), get(1)));
    return linearizable(scenarios, 0, 1);
  }

  /** The list of 0 and 4 splits in the first range, and the second range is left for a helper. */
  static Check duringResize() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    Scenario<Map<Object, Object>> resizing =
        TinyMapScenarios.FOUR_BINS
            .holding("a call meets a resize", 0, 4)
            .thread(put(3, 1).pausedAt("Resize.moveRange"));
    scenarios.add(resizing.thread(get(4), get(0), get(3), get(8)).reaching("Forward.follow"));
    for (Op<Map<Object, Object>> update :
        List.of(put(4, 2), put(8, 2), remove(0), replace(4, 1, 2), merge(4), toggle(1))) {
      scenarios.add(resizing.thread(update, get(4)).reaching("Store.helpAndFollow", "Resize.help"));
    }
    scenarios.add(
        resizing
            .thread(put(4, 2))
            .thread(get(4))
            .reaching("Store.helpAndFollow", "Forward.follow"));
    return linearizable(scenarios, 0, 1, 3, 4, 8);
  }

  /**
   * The key 6 moves from bin 0 of 2 to bin 2 of 4, and on to bin 6 of 8. The call on it has read
   * the first table when the race begins.
   */
  static Check acrossTwoResizes() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    Scenario<Map<Object, Object>> start =
        TinyMapScenarios.endsWithBins(
            8, TinyMapScenarios.TWO_BINS.holding("a call spans two resizes", 6));
    scenarios.add(
        start
            .thread(put(1, 1), put(3, 1))
            .thread(get(6).pausedAt("Table.indexOf"), get(1))
            .reaching("Forward.follow"));
    for (Op<Map<Object, Object>> update : List.of(put(6, 2), merge(6), put(2, 2))) {
      scenarios.add(
          start
              .thread(put(1, 1), put(3, 1))
              .thread(update.pausedAt("Table.indexOf"))
              .reaching("Store.helpAndFollow"));
    }
    scenarios.add(
        start
            .thread(put(1, 1), put(3, 1), put(2, 1))
            .thread(remove(6).pausedAt("Table.indexOf"))
            .reaching("Store.helpAndFollow"));
    scenarios.add(
        start
            .thread(put(1, 1).pausedAt("Store.publish"))
            .thread(put(3, 1))
            .thread(get(6).pausedAt("Table.indexOf"))
            .reaching("Forward.follow", "Resize.copyHalf"));
    return linearizable(scenarios, 1, 2, 3, 6);
  }

  /** The third key in bin 0 makes a tree of it. */
  static Check whileBinBecomesTree() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    Scenario<Map<Object, Object>> list =
        TinyMapScenarios.ROOMY_TREES
            .holding("a call meets a list that becomes a tree", 0, 16)
            .reaching("TreeBin.copyOf");
    for (Op<Map<Object, Object>> third : List.of(put(32, 1), computeIfAbsent(32, 1))) {
      for (Op<Map<Object, Object>> other :
          List.of(
              get(32),
              put(0, 2),
              put(48, 2),
              putIfAbsent(32, 2),
              remove(0),
              remove(16),
              merge(16))) {
        scenarios.add(list.thread(third).thread(other, get(0)));
      }
    }
    scenarios.add(list.thread(put(32, 1)).thread(put(0, 2)).thread(get(0)));
    return linearizable(scenarios, 0, 16, 32, 48);
  }

  /** Rotations to both sides, on insertion and on removal, and the way back to a list. */
  static Check insideTree() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    Scenario<Map<Object, Object>> leaningRight =
        TinyMapScenarios.ROOMY_TREES.holding("a call meets a rotation", 16, 32, 48, 80);
    Scenario<Map<Object, Object>> leaningLeft =
        TinyMapScenarios.ROOMY_TREES.holding("a call meets a rotation", 48, 64, 80, 32);
    Scenario<Map<Object, Object>> smallest =
        TinyMapScenarios.ROOMY_TREES.holding("a call meets a tree that becomes a list", 16, 32, 48);
    for (Op<Map<Object, Object>> other :
        List.of(get(80), get(48), put(48, 2), put(0, 2), remove(48), merge(32), toggle(96))) {
      scenarios.add(leaningRight.thread(put(96, 1)).thread(other).reaching("Branch.rotateLeft"));
      scenarios.add(leaningRight.thread(remove(16)).thread(other).reaching("Branch.rotateLeft"));
      scenarios.add(leaningLeft.thread(put(16, 1)).thread(other).reaching("Branch.rotateRight"));
      scenarios.add(smallest.thread(remove(16)).thread(other, get(48)).reaching("TreeBin.listOf"));
    }
    scenarios.add(
        leaningRight
            .thread(put(64, 1))
            .thread(remove(32))
            .thread(get(80))
            .reaching("Branch.rotateLeft", "Branch.rotateRight"));
    scenarios.add(HappensBeforeScenarios.storeBuffering(leaningRight, put(96, 1), get(96)));
    scenarios.add(HappensBeforeScenarios.storeBuffering(leaningRight, remove(16), get(16)));
    return linearizable(scenarios, 0, 16, 32, 48, 64, 80, 96);
  }

  /** A tree splits into a tree and a list, either way round, or into two lists, or moves whole. */
  static Check whileTreeSplits() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (int[] keys : new int[][] {{0, 4, 12}, {0, 4, 8}, {0, 4, 1}, {0, 8, 1}}) {
      Scenario<Map<Object, Object>> splitting =
          TinyMapScenarios.SPLITTING_TREES
              .holding("a call meets a tree that splits", keys[0], keys[1])
              .thread(put(keys[2], 1).pausedAt("Resize.moveRange"))
              .reaching("Forest.filter");
      scenarios.add(splitting.thread(get(0), get(keys[1])).reaching("Forward.follow"));
      for (Op<Map<Object, Object>> update : List.of(put(0, 2), remove(keys[1]), merge(20))) {
        scenarios.add(splitting.thread(update).reaching("Store.helpAndFollow"));
      }
    }
    scenarios.add(
        TinyMapScenarios.SPLITTING_TREES
            .holding("a reader and a writer meet a tree that splits", 0, 4)
            .thread(put(12, 1).pausedAt("Resize.copyHalf"))
            .thread(put(4, 2))
            .thread(get(4))
            .reaching("Forest.filter"));
    return linearizable(scenarios, 0, 1, 4, 8, 12, 20);
  }

  /** A key leaves and comes back while a traversal is in its bin: a list, and then a tree. */
  static Check iteratesPastReturningKey() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (int[] keys : new int[][] {{0, 16}, {16, 0}, {0, 16, 32, 48}}) {
      Set<Integer> staying = keys.length == 2 ? Set.of(16) : Set.of(16, 32, 48);
      scenarios.add(
          TraversalOracle.weaklyConsistent(
              TinyMapScenarios.ROOMY_TREES
                  .holding("a key comes back during a traversal", keys)
                  .thread(ITERATE)
                  .thread(remove(0), put(0, 2)),
              staying,
              Set.of(0)));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(put(16, 2)));
  }

  /** Random calls that take a tiny map through resizes, trees and splits. */
  static OneThreadCheck everyShapeOnOneThread() {
    List<Op<Map<Object, Object>>> ops = new ArrayList<>(holding(0, 4, 8, 12, 16, 32, 48, 1));
    ops.addAll(List.of(remove(0), remove(16), toggle(8), merge(64), get(4), get(32)));
    return Linearizability.of(
        Workload.of(TinyMapScenarios.SPLITTING_TREES.factory())
            .ops(ops)
            .observedBy(getEach(0, 1, 4, 8, 12, 16, 32, 48, 64), SIZE),
        HashMap::new);
  }

  /** Checks the scenarios, each of which ends by looking at these keys and the size. */
  static Check linearizable(List<Scenario<Map<Object, Object>>> scenarios, int... keys) {
    Workload<Map<Object, Object>> workload =
        Workload.<Map<Object, Object>>of(scenarios.get(0).state()).observedBy(getEach(keys), SIZE);
    for (Scenario<Map<Object, Object>> scenario : scenarios) {
      workload = workload.aimedAt(scenario);
    }
    return Linearizability.of(workload, HashMap::new);
  }
}
