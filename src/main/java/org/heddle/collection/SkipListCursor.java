package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent walk over a range. Each step goes to a key strictly beyond the last, across a
 * gap that was empty at some instant. So it meets no key twice, and misses none that stays.
 */
final class SkipListCursor<K, V> {
  private final SkipListRange<K, V> range;

  /** Null before the first step. */
  private @Nullable SkipNode<K, V> node;

  private @Nullable V value;

  SkipListCursor(SkipListRange<K, V> range) {
    this.range = range;
  }

  /** Moves to the next entry. If there is none, or the comparator throws, it stays where it is. */
  boolean advance() {
    for (SkipNode<K, V> next = range.nodeAfter(node); next != null; next = range.nodeAfter(next)) {
      V found = next.value();
      if (found != null) {
        node = next;
        value = found;
        return true;
      }
    }
    return false;
  }

  SkipNode<K, V> node() {
    return requireNonNull(node);
  }

  K key() {
    return node().key;
  }

  /** The value that the entry had when the cursor came to it. */
  V value() {
    return requireNonNull(value);
  }

  /** The part of the range that is still to come. */
  SkipListRange<K, V> remainder() {
    return node == null ? range : range.from(node.key, /* inclusive= */ false);
  }
}
