package org.heddle.collection;

import static org.heddle.testbed.contract.MapOps.get;
import static org.heddle.testbed.contract.MapOps.put;
import static org.heddle.testbed.contract.MapOps.remove;

import java.util.List;
import java.util.Map;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * The runs of {@link ConcurrentHashMap} that its model must follow. As in the model, writer n puts
 * the value n, and the writers are in the order of their keys.
 */
final class SharedResizeScenarios {
  private static final int KEY = 2;
  private static final int OLD_VALUE = 9;
  private static final Op<Map<Object, Object>> GET = get(KEY);
  private static final Op<Map<Object, Object>> REMOVE = remove(KEY);

  private SharedResizeScenarios() {}

  static Conformance conformance() {
    return Conformance.to("SharedResize")
        .within(
            "Safety",
            List.of("1", "2", "reader"),
            List.of(
                counted("a bin splits beside an overwrite", 1)
                    .thread(put(1, 1))
                    .thread(put(KEY, 2))
                    .thread(GET),
                counted("a bin moves whole beside a removal", 1)
                    .thread(put(0, 1))
                    .thread(REMOVE)
                    .thread(GET),
                uncounted("two writers share two resizes")
                    .thread(put(0, 1))
                    .thread(put(1, 2))
                    .thread(GET),
                uncounted("two writers insert one key").thread(put(1, 1)).thread(put(1, 2)),
                counted("a key leaves and returns", 1)
                    .thread(REMOVE)
                    .thread(put(KEY, 2))
                    .thread(GET)))
        .within(
            "Safety.deep",
            List.of("1", "2", "3"),
            1,
            List.of(
                counted("a removal misses in a bin", 2)
                    .thread(put(0, 1))
                    .thread(REMOVE)
                    .thread(REMOVE)));
  }

  /** One insertion takes this map to four bins. A second would take it beyond the model's bound. */
  private static Scenario<Map<Object, Object>> counted(String title, int bins) {
    return Scenario.of(
        title,
        () -> {
          ConcurrentHashMap<Object, Object> map = holdingTheKey(bins);
          map.store.count.countInsertion();
          return map;
        });
  }

  /** The key's writer has yet to count it, so it takes two insertions to reach four bins. */
  private static Scenario<Map<Object, Object>> uncounted(String title) {
    return Scenario.of(title, () -> holdingTheKey(1));
  }

  /** Fills the slot directly, since a put would at once double a table of one bin. */
  private static ConcurrentHashMap<Object, Object> holdingTheKey(int bins) {
    Tuning usual = Tuning.DEFAULT;
    ConcurrentHashMap<Object, Object> map =
        new ConcurrentHashMap<>(
            bins, /* stride= */ 1, usual.treeAt(), usual.listAt(), usual.minTreeBins());
    Table<Object, Object> table = map.store.ensureTable();
    int hash = Table.hashOf(KEY);
    table.set(table.indexOf(hash), new Node<>(hash, KEY, OLD_VALUE));
    return map;
  }
}
