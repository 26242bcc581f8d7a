package org.heddle.collection;

import static org.heddle.collection.SkipListScenarios.FIRST_ENTRY;
import static org.heddle.collection.SkipListScenarios.LAST_ENTRY;
import static org.heddle.collection.SkipListScenarios.POLL_FIRST;
import static org.heddle.collection.SkipListScenarios.POLL_LAST;
import static org.heddle.collection.SkipListScenarios.ceilingKey;
import static org.heddle.collection.SkipListScenarios.linearizable;
import static org.heddle.collection.SkipListScenarios.lowerKey;
import static org.heddle.collection.SkipListScenarios.scenario;
import static org.heddle.collection.SkipListScenarios.workload;
import static org.heddle.testbed.contract.HappensBeforeScenarios.storeBuffering;
import static org.heddle.testbed.contract.MapOps.containsKey;
import static org.heddle.testbed.contract.MapOps.get;
import static org.heddle.testbed.contract.MapOps.holding;
import static org.heddle.testbed.contract.MapOps.merge;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;
import static org.heddle.testbed.scenario.Op.race;

import java.util.NavigableMap;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.MapOps;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.scenario.Op;

/** The calls of a skip list map whose results depend on the order of its keys. */
final class SkipListOrderScenarios {
  private SkipListOrderScenarios() {}

  /** Searches that go through towers as those are raised and taken down. */
  static Check throughTheIndex() {
    return linearizable(
        workload()
            .ops(get(21), put(11, 2), put(22, 2), remove(10), remove(21))
            .from(holding(10, 21))
            .aimedAt(
                scenario("the tower under a search is removed", 10, 30)
                    .thread(get(30))
                    .thread(remove(10)),
                scenario("two insertions add the first level")
                    .thread(put(10, 1))
                    .thread(put(11, 1)),
                scenario("two insertions add the second level", 10)
                    .thread(put(20, 1))
                    .thread(put(21, 1)),
                scenario("a key leaves and returns while its tower is raised", 1)
                    .thread(put(10, 1).pausedAt("SkipList.raiseTower"))
                    .thread(remove(10), put(10, 2), get(10))));
  }

  static Check navigationByKey() {
    return linearizable(
        workload()
            .ops(
                lowerKey(11),
                ceilingKey(3),
                Op.of("descendingMap().higherKey(3)", map -> map.descendingMap().higherKey(3)),
                Op.of("floorKey(10)", map -> map.floorKey(10)),
                put(3, 1),
                remove(2),
                remove(10))
            .from(holding(2, 10))
            .aimedAt(
                scenario("the last key but one leaves, and then the last", 1, 2)
                    .thread(lowerKey(5))
                    .thread(remove(1))
                    .thread(containsKey(1), remove(2)),
                scenario("a poll has taken effect, and has not emptied the slot", 2)
                    .thread(POLL_FIRST)
                    .thread(put(1, 1), lowerKey(5)),
                scenario("a key is found before it is counted")
                    .thread(put(1, 1))
                    .thread(get(1), Op.of("isEmpty()", map -> map.isEmpty())),
                scenario("the only key of a view leaves", 2, 4)
                    .thread(Op.of("headMap(3).firstKey()", map -> map.headMap(3).firstKey()))
                    .thread(remove(2)),
                scenario("the last key is replaced by a greater one", 1, 2)
                    .thread(Op.of("lastKey()", map -> map.lastKey()))
                    .thread(put(3, 1), remove(2))));
  }

  static Check navigationByEntry() {
    Op<NavigableMap<Object, Object>> inView =
        Op.of(
            "descendingMap().tailMap(4).higherEntry(9)",
            map -> map.descendingMap().tailMap(4, true).higherEntry(9));
    return linearizable(
        workload()
            .ops(FIRST_ENTRY, inView, put(2, 2), put(3, 1), remove(2))
            .from(holding(2, 10))
            .aimedAt(
                scenario("the value changes once its key is no longer first", 2)
                    .thread(FIRST_ENTRY)
                    .thread(put(1, 1), put(2, 2)),
                scenario("the value changes once its key is no longer last", 2)
                    .thread(LAST_ENTRY)
                    .thread(put(3, 1), put(2, 2)),
                scenario("the link changes and changes back", 2)
                    .thread(Op.of("ceilingEntry(0)", map -> map.ceilingEntry(0)))
                    .thread(put(1, 1), put(2, 2), put(2, 3), remove(1))));
  }

  /** The key 2 has the value 2 only while it is not first, but each of its reads finds that. */
  static Check valueAndLinkBothChangeBack() {
    return linearizable(
        workload()
            .preemptions(3)
            .aimedAt(
                scenario("the link and the value both change back", 2)
                    .thread(FIRST_ENTRY.pausedAt("SkipNode.valueBeside"))
                    .thread(
                        put(1, 1), put(2, 2), race(), put(2, 1), remove(1), put(1, 1), put(2, 2))));
  }

  static Check polls() {
    Op<NavigableMap<Object, Object>> inView =
        Op.of("headMap(3).pollLastEntry()", map -> map.headMap(3, false).pollLastEntry());
    return linearizable(
        workload()
            .ops(POLL_FIRST, POLL_LAST, put(1, 1), merge(2), remove(2))
            .from(holding(2))
            .from(holding(2, 10))
            .aimedAt(
                scenario("a new first key arrives", 2).thread(POLL_FIRST).thread(put(1, 1), get(2)),
                scenario("a new last key arrives", 2).thread(POLL_LAST).thread(put(3, 1), get(2)),
                scenario("a new last key arrives in a view", 1, 4)
                    .thread(inView)
                    .thread(put(2, 1), get(1)),
                scenario("a helper finishes the poll, and then the link changes", 2)
                    .thread(POLL_FIRST)
                    .thread(get(2), put(1, 1)),
                scenario("a helper refuses the poll, and then the link changes back", 2)
                    .thread(POLL_FIRST.pausedAt("SkipNode.tryPollBeside"))
                    .thread(put(1, 1), race(), get(2), remove(1)),
                scenario("two helpers disagree", 2)
                    .thread(POLL_FIRST.pausedAt("Gap.isIntact"))
                    .thread(get(2))
                    .thread(put(1, 1), get(2)),
                storeBuffering(scenario("a poll beside a flag", 2), POLL_FIRST, get(2))));
  }

  static Check lockFree() {
    return NonBlocking.lockFree(
        workload()
            .ops(put(10, 2), put(11, 2), remove(10), POLL_FIRST, LAST_ENTRY, MapOps.CLEAR)
            .from(holding(10))
            .randomScenarios(2));
  }
}
