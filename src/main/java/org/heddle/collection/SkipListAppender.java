package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/**
 * Fills a new skip list from ascending keys, in constant time for each. Every fourth link of a
 * level gets a storey above it.
 */
final class SkipListAppender<K, V> {
  private final SkipList<K, V> list;

  /** The last link that was put in each index level, from level 1 up. */
  private final List<SkipLink<K, V>> lastIndexes = new ArrayList<>();

  private SkipNode<K, V> last;
  private long appended;

  SkipListAppender(SkipList<K, V> list) {
    this.list = list;
    this.last = list.head;
  }

  /** Adds an entry whose key is known to be above all others. Nobody else may use the list yet. */
  void append(K key, V value) {
    SkipNode<K, V> node =
        new SkipNode<>(requireNonNull(key, "key"), requireNonNull(value, "value"), null);
    last.setNext(node);
    last = node;
    appended++;
    SkipLink<K, V> storey = node;
    for (int below = 0; below < Long.numberOfTrailingZeros(appended) / 2; below++) {
      if (below == lastIndexes.size()) {
        list.addLevel(below);
        lastIndexes.add(list.top());
      }
      storey = new SkipIndex<>(storey, null);
      lastIndexes.set(below, storey).setNext(storey);
    }
  }

  /** Counts what was appended, and returns the list. Call it once, at the end. */
  SkipList<K, V> finish() {
    list.count.add(appended);
    return list;
  }
}
