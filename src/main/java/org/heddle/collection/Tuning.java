package org.heddle.collection;

/**
 * The sizes at which a hash map changes shape. Checks pass small ones to reach the rare paths with
 * a handful of keys.
 *
 * @param initialBins the length of the first table, a power of two
 * @param stride how many bins a helper claims at a time during a resize
 * @param treeAt the number of entries at which a list becomes a tree
 * @param listAt the number of entries at or below which a shrinking or splitting tree becomes a
 *     list
 * @param minTreeBins the shortest table that holds trees; a shorter one doubles instead
 */
record Tuning(int initialBins, int stride, int treeAt, int listAt, int minTreeBins) {
  static final Tuning DEFAULT = new Tuning(16, 64, 8, 6, 64);

  Tuning {
    if (initialBins < 1 || Integer.bitCount(initialBins) != 1) {
      throw new IllegalArgumentException("initialBins is not a power of two: " + initialBins);
    }
    if (stride < 1 || stride > Table.MAX_BINS) {
      throw new IllegalArgumentException("stride is out of range: " + stride);
    }
    if (treeAt < 2 || listAt < 0 || listAt >= treeAt) {
      throw new IllegalArgumentException(
          "need 0 <= listAt < treeAt and 2 <= treeAt: listAt " + listAt + ", treeAt " + treeAt);
    }
  }

  /**
   * Returns the default sizes, with a first table that has room for {@code entries} at the given
   * load.
   */
  static Tuning sizedFor(int entries, float loadFactor, int writers) {
    if (entries < 0) {
      throw new IllegalArgumentException("initialCapacity is negative: " + entries);
    }
    if (!(loadFactor > 0)) {
      throw new IllegalArgumentException("loadFactor is not positive: " + loadFactor);
    }
    if (writers <= 0) {
      throw new IllegalArgumentException("concurrencyLevel is not positive: " + writers);
    }
    double wanted = Math.max(entries, writers) / (double) loadFactor;
    int bins = 2;
    while (bins <= wanted && bins < Table.MAX_BINS) {
      bins *= 2;
    }
    return new Tuning(bins, DEFAULT.stride, DEFAULT.treeAt, DEFAULT.listAt, DEFAULT.minTreeBins);
  }
}
