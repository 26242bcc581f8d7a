package org.heddle.collection;

import org.jspecify.annotations.Nullable;

/**
 * Where a search of a skip list ended: two links that were neighbours in their level at one instant
 * of the search.
 *
 * @param left the head of the level, if no key is below the gap
 * @param right null, if no key is above the gap
 * @param exact whether {@code right} has the key that was sought
 */
record Gap<K, V>(SkipLink<K, V> left, @Nullable SkipLink<K, V> right, boolean exact) {
  /** The node with the key that was sought, if there was one. */
  @Nullable SkipNode<K, V> match() {
    return right != null && exact ? right.node() : null;
  }

  /** Whether the two are neighbours now. They may have been parted in between. */
  boolean isIntact() {
    return left.next() == right;
  }

  /** Puts a new link, whose successor is {@code right}, between the two if they are neighbours. */
  boolean tryFill(SkipLink<K, V> link) {
    return left.trySetNext(right, link);
  }
}
