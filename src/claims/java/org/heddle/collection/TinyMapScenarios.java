package org.heddle.collection;

import java.util.Map;
import java.util.function.Supplier;
import org.heddle.testbed.contract.MapContract;
import org.heddle.testbed.scenario.Scenario;

/** Hash maps so small that a few keys change their shape. A small integer is its own hash. */
enum TinyMapScenarios {
  /** Grows at its second key, its third and its sixth. A helper claims one bin at a time. */
  TWO_BINS(2, 1, 8, 6, 64),
  /** Grows at its third key and its sixth. The first resize has two ranges. */
  FOUR_BINS(4, 2, 8, 6, 64),
  /** As {@link #FOUR_BINS}, and two keys in a bin make a tree. */
  SPLITTING_TREES(4, 2, 2, 1, 1),
  /** Too short for trees, so that two keys in a bin make it grow. */
  TOO_SHORT_FOR_TREES(4, 2, 2, 1, 8),
  /** Does not grow. Three multiples of 16 make a tree, which is a list again at two. */
  ROOMY_TREES(16, 16, 3, 2, 1);

  private final int bins;
  private final int stride;
  private final int treeAt;
  private final int listAt;
  private final int minTreeBins;

  TinyMapScenarios(int bins, int stride, int treeAt, int listAt, int minTreeBins) {
    this.bins = bins;
    this.stride = stride;
    this.treeAt = treeAt;
    this.listAt = listAt;
    this.minTreeBins = minTreeBins;
  }

  Supplier<Map<Object, Object>> factory() {
    return () -> new ConcurrentHashMap<>(bins, stride, treeAt, listAt, minTreeBins);
  }

  /** A scenario with no threads yet, on such a map in which each of the keys has the value 1. */
  Scenario<Map<Object, Object>> holding(String title, int... keys) {
    return new MapContract(factory()).scenario(title, keys);
  }

  /** Expects a table of this length at the end, with no resize left over. */
  static Scenario<Map<Object, Object>> endsWithBins(
      int length, Scenario<Map<Object, Object>> scenario) {
    return scenario.expect(
        "the table has " + length + " bins, and no resize is unfinished",
        (map, history) ->
            map instanceof ConcurrentHashMap<?, ?> ours
                && ours.tableLength() == length
                && !ours.isResizing());
  }
}
