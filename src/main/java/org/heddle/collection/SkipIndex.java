package org.heddle.collection;

import org.jspecify.annotations.Nullable;

/**
 * One storey of the tower above a node: a short cut for searches. It says nothing of whether the
 * key is in the map. A tower is linked from the foot up, so what is below has been linked already.
 */
final class SkipIndex<K, V> extends SkipLink<K, V> {
  final SkipLink<K, V> below;
  private final SkipNode<K, V> node;
  private final int level;

  SkipIndex(SkipLink<K, V> below, @Nullable SkipLink<K, V> next) {
    super(below.key, next);
    this.below = below;
    this.node = below.node();
    this.level = below.level() + 1;
  }

  @Override
  SkipNode<K, V> node() {
    return node;
  }

  @Override
  int level() {
    return level;
  }
}
