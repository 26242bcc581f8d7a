package org.heddle.collection;

import org.heddle.atomic.LongAdder;

/**
 * The number of entries in a hash map, striped so that writers do not contend on it. Writers count
 * after they change a bin, so it is exact at rest and an estimate otherwise.
 */
final class EntryCount {
  private final LongAdder net = new LongAdder();

  void countInsertion() {
    net.add(1);
  }

  void countRemoval() {
    net.add(-1);
  }

  /** Never negative, although a removal can be counted before the insertion it undid. */
  long get() {
    return Math.max(0, net.sum());
  }
}
