package org.heddle.collection;

import static org.heddle.testbed.contract.MapOps.holding;

import java.util.ArrayList;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/**
 * Skip lists whose shape follows from their keys, and the calls that scenarios make on them. The
 * keys from 10 to 19 have a tower of one storey, those from 20 to 29 of two, and others none. The
 * second level can be added once the map has two keys.
 */
final class SkipListScenarios {
  static final Op<NavigableMap<Object, Object>> FIRST_ENTRY =
      Op.of("firstEntry()", map -> map.firstEntry());
  static final Op<NavigableMap<Object, Object>> LAST_ENTRY =
      Op.of("lastEntry()", map -> map.lastEntry());
  static final Op<NavigableMap<Object, Object>> POLL_FIRST =
      Op.of("pollFirstEntry()", map -> map.pollFirstEntry());
  static final Op<NavigableMap<Object, Object>> POLL_LAST =
      Op.of("pollLastEntry()", map -> map.pollLastEntry());

  /** Shows all of a map at rest: along level 0, through the index, and by its counter. */
  private static final Op<NavigableMap<Object, Object>> CONTENTS =
      Op.of(
          "the entries, the descending keys and the size",
          map -> {
            var contents = new ArrayList<Object>();
            map.forEach((key, value) -> contents.add(Map.entry(key, value)));
            map.descendingKeySet().forEach(contents::add);
            contents.add(map.size());
            return contents;
          });

  private SkipListScenarios() {}

  static <V> ConcurrentSkipListMap<Object, V> newMap() {
    return new ConcurrentSkipListMap<>(null, key -> heightOf((Integer) key));
  }

  private static int heightOf(int key) {
    return key < 30 ? key / 10 : 0;
  }

  /** A scenario with no threads yet, on a map in which each of the keys has the value 1. */
  static Scenario<NavigableMap<Object, Object>> scenario(String title, int... keys) {
    return Scenario.<NavigableMap<Object, Object>>of(title, () -> newMap()).before(holding(keys));
  }

  /** A workload with no ops yet, whose scenarios end with a look at the whole map. */
  static Workload<NavigableMap<Object, Object>> workload() {
    return Workload.<NavigableMap<Object, Object>>of(() -> newMap())
        .observedBy(CONTENTS)
        .randomScenarios(4);
  }

  static Check linearizable(Workload<NavigableMap<Object, Object>> workload) {
    return Linearizability.of(workload, TreeMap::new);
  }

  static Op<NavigableMap<Object, Object>> lowerKey(Integer key) {
    return Op.of("lowerKey(" + key + ")", map -> map.lowerKey(key));
  }

  static Op<NavigableMap<Object, Object>> ceilingKey(Integer key) {
    return Op.of("ceilingKey(" + key + ")", map -> map.ceilingKey(key));
  }
}
