package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.HappensBeforeScenarios.storeBuffering;
import static org.heddle.testbed.contract.MapOps.ITERATE;
import static org.heddle.testbed.contract.MapOps.SIZE;
import static org.heddle.testbed.contract.MapOps.SPLITERATE;
import static org.heddle.testbed.contract.MapOps.computeIfAbsent;
import static org.heddle.testbed.contract.MapOps.computeIfPresent;
import static org.heddle.testbed.contract.MapOps.containsKey;
import static org.heddle.testbed.contract.MapOps.countedComputeIfAbsent;
import static org.heddle.testbed.contract.MapOps.countedIncrement;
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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.heddle.stress.MapStress;
import org.heddle.stress.Parcel;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.workload.Workload;

/**
 * The contract {@code map}: what a concurrent {@link Map} can be checked for. The keys are
 * integers, and no order of iteration is assumed.
 *
 * @param factory makes an empty map
 */
public record MapContract(Supplier<? extends Map<Object, Object>> factory) {
  /** Shares a bin with the key 1 in a hash table of up to 64 bins. */
  private static final int COLLIDING = 65;

  /** Up to this many entries, each size is tried as the one at which the map grows. */
  private static final int GROWTH_SIZES = 16;

  /** The calls on one key: absent, alone in its bin, and in front of and behind a neighbour. */
  public Workload<Map<Object, Object>> workload() {
    return Workload.<Map<Object, Object>>of(factory)
        .ops(
            get(1),
            containsKey(1),
            put(1, 2),
            putIfAbsent(1, 3),
            remove(1),
            remove(1, 1),
            replace(1, 4),
            replace(1, 1, 5),
            computeIfAbsent(1, 6),
            computeIfPresent(1),
            toggle(1),
            merge(1),
            put(COLLIDING, 2),
            remove(COLLIDING))
        .from()
        .from(holding(1))
        .from(holding(1, COLLIDING))
        .observedBy(getEach(1, COLLIDING), SIZE)
        .aimedAt(
            scenario("a remove against a replace", 1)
                .thread(remove(1), get(1))
                .thread(replace(1, 2)),
            scenario("a look-up while both neighbours leave", 1, COLLIDING, 129)
                .thread(get(1))
                .thread(remove(COLLIDING))
                .thread(remove(129)),
            storeBuffering(scenario("an insertion beside a flag", 2), put(1, 2), get(1)),
            storeBuffering(
                scenario("a colliding insertion beside a flag", COLLIDING), put(1, 2), get(1)),
            storeBuffering(scenario("a replacement beside a flag", 1), put(1, 2), get(1)),
            storeBuffering(scenario("a removal beside a flag", 1, COLLIDING), remove(1), get(1)),
            storeBuffering(scenario("a removal beside a flag", COLLIDING, 1), remove(1), get(1)));
  }

  public Check linearizable() {
    return Linearizability.of(workload(), HashMap::new);
  }

  /** On real threads, one of two calls of putIfAbsent succeeds, and the other gets its value. */
  public Check oneWinnerOnRealThreads() {
    return StressCheck.of(MapStress.TwoPutsIfAbsent.class, factory);
  }

  /** An insertion against an update, at each small size, so that one meets the map as it grows. */
  public Check keepsEveryKeyAsItGrows() {
    Workload<Map<Object, Object>> workload = Workload.of(factory);
    for (int size = 1; size <= GROWTH_SIZES; size++) {
      int[] keys = IntStream.range(0, size).map(i -> 3 * i).toArray();
      int last = keys[size - 1];
      Scenario<Map<Object, Object>> growing =
          scenario("an insertion into a map of " + size, keys).thread(put(1, 1));
      workload =
          workload.aimedAt(growing.thread(put(last, 2), get(0)).after(getEach(keys), get(1), SIZE));
    }
    return Linearizability.of(
        workload.aimedAt(
            scenario("three insertions")
                .thread(put(0, 1))
                .thread(put(1, 1))
                .thread(put(2, 1))
                .after(getEach(0, 1, 2), SIZE)),
        HashMap::new);
  }

  /** For a map that promises it: a function runs once if its result is needed, and else not. */
  public Check runsFunctionsAtMostOnce() {
    return Linearizability.of(
        Workload.<Map<Object, Object>>of(factory)
            .ops(countedComputeIfAbsent(1, 2), countedIncrement(1), put(COLLIDING, 2), remove(1))
            .from()
            .from(holding(1))
            .from(holding(COLLIDING))
            .observedBy(getEach(1, COLLIDING))
            .randomScenarios(5),
        HashMap::new);
  }

  /** For a map that promises it: a reader finishes wherever a writer has stopped. */
  public Check readsNeverBlock() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (int[] keys : List.of(new int[0], new int[] {1, COLLIDING})) {
      for (Op<Map<Object, Object>> change : List.of(put(1, 2), toggle(1))) {
        scenarios.add(
            scenario("reads pass a stalled writer", keys)
                .thread(change)
                .nonBlockingThread(get(1), containsKey(COLLIDING), ITERATE));
      }
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(toggle(COLLIDING)));
  }

  /** A traversal returns each key that stays once, and no key twice. */
  public Check iteratesWeaklyConsistently() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (Op<Map<Object, Object>> traversal : List.of(ITERATE, SPLITERATE)) {
      Scenario<Map<Object, Object>> reading =
          scenario("a traversal against changes", 1, COLLIDING, 129, 2).thread(traversal);
      scenarios.add(
          TraversalOracle.weaklyConsistent(
              reading.thread(remove(COLLIDING), remove(129), put(3, 1)),
              Set.of(1, 2),
              Set.of(3, COLLIDING, 129)));
      scenarios.add(
          TraversalOracle.weaklyConsistent(
              reading.thread(put(COLLIDING, 2), remove(1)), Set.of(2, COLLIDING, 129), Set.of(1)));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(remove(3)));
  }

  /** Once the writers have returned, size and isEmpty agree with the keys that are there. */
  public Check sizeIsExactAtRest() {
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (Scenario<Map<Object, Object>> writers :
        List.of(
            scenario("two insertions", 0).thread(put(1, 1)).thread(put(2, 1)),
            scenario("two insertions of one key").thread(put(1, 1)).thread(merge(1)),
            scenario("two removals of one key", 1, 2).thread(remove(1)).thread(toggle(1)),
            scenario("a removal undoes an insertion").thread(put(1, 1)).thread(remove(1)),
            scenario("clear against changes", 1, 2)
                .thread(MapOps.CLEAR)
                .thread(remove(2), put(3, 1)),
            scenario("three writers", 0).thread(put(1, 1)).thread(toggle(2)).thread(remove(0)))) {
      scenarios.add(
          writers.expect(
              "size() and isEmpty() agree with the keys that an iterator finds",
              (map, history) -> {
                int found = ElementOps.rest(map.keySet().iterator()).size();
                return map.size() == found && map.isEmpty() == (found == 0);
              }));
    }
    return Interleavings.of(scenarios);
  }

  /** A removal that tests values leaves alone an entry whose value changed after the test. */
  public Check removalSparesChangedValues() {
    List<Op<Map<Object, Object>>> removals =
        List.of(
            Op.of(
                "values().removeIf(is 1)", map -> map.values().removeIf(value -> value.equals(1))),
            Op.of(
                "entrySet().removeIf(value is 1)",
                map -> map.entrySet().removeIf(entry -> entry.getValue().equals(1))));
    List<Scenario<Map<Object, Object>>> scenarios = new ArrayList<>();
    for (Op<Map<Object, Object>> removal : removals) {
      scenarios.add(
          scenario("a removal by value against a put", 1)
              .thread(removal)
              .thread(put(1, 2))
              .expect("the map ends as {1=2}", (map, history) -> map.equals(Map.of(1, 2))));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(removals.get(1)));
  }

  /** A reader never finds an entry before the value that belongs in it. */
  public Check publishesWholeValues() {
    Op<Map<Object, Object>> put = Op.run("put(1, parcel)", map -> map.put(1, Parcel.packed()));
    Op<Map<Object, Object>> compute =
        Op.run("compute(65, parcel)", map -> map.compute(COLLIDING, (key, old) -> Parcel.packed()));
    Scenario<Map<Object, Object>> reading =
        TraversalOracle.nothingTorn(
            scenario("a reader passes by while parcels are stored")
                .thread(Op.of("open all", map -> TraversalOracle.allWhole(map.values()))));
    return Interleavings.of(
            reading.thread(put, compute, put), reading.thread(compute, put, compute))
        .deepAlso(reading.thread(put).thread(compute));
  }

  /** On real threads, what was written before the put is visible after the get. */
  public Check publishesOnRealThreads() {
    return StressCheck.of(MapStress.Publication.class, factory);
  }

  /** A scenario with no threads yet, on a new map in which each of the keys has the value 1. */
  public Scenario<Map<Object, Object>> scenario(String title, int... keys) {
    return Scenario.<Map<Object, Object>>of(title, factory).before(holding(keys));
  }
}
