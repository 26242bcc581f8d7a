package org.heddle.collection;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A bin of many entries, kept in balanced trees. The model is {@code models/TreeBin}.
 *
 * <p>The trees are immutable. A writer builds the next version beside the current one and publishes
 * it in one write, so a reader searches one consistent version and never waits. Versions share
 * their {@link Node}s, whose values are written in place.
 */
final class TreeBin<K, V> extends EntryBin<K, V> {
  private volatile Forest<K, V> root;

  private TreeBin(Forest<K, V> root) {
    this.root = root;
  }

  /** Returns a tree of copies of the list's entries. The list stays whole for its readers. */
  static <K, V> TreeBin<K, V> copyOf(Node<K, V> list) {
    Forest<K, V> forest = Forest.with(null, list.copyBefore(null));
    for (Node<K, V> node = list.next; node != null; node = node.next) {
      forest = Forest.with(forest, node.copyBefore(null));
    }
    return new TreeBin<>(forest);
  }

  /** Returns the nodes of the current version. Takes no lock. */
  Iterator<Node<K, V>> nodes() {
    return root.iterator();
  }

  @Override
  @Nullable Node<K, V> find(int hash, Object key) {
    return root.find(hash, key);
  }

  @Override
  EntryBin<K, V> with(int hash, K key, V value) {
    Forest<K, V> grown = Forest.with(root, new Node<>(hash, key, value));
    root = grown; // Linearization point.
    return this;
  }

  @Override
  @Nullable EntryBin<K, V> without(Node<K, V> node, Tuning tuning) {
    Forest<K, V> rest = root.without(node);
    if (rest == null || rest.size <= tuning.listAt()) {
      return listOf(rest);
    }
    root = rest; // Linearization point.
    return this;
  }

  @Override
  @Nullable EntryBin<K, V> half(int bit, int side, Tuning tuning) {
    Forest<K, V> whole = root;
    Forest<K, V> half = whole.filter(node -> (node.hash & bit) == side);
    if (half != null && half.size == whole.size) {
      return this;
    }
    return half == null || half.size <= tuning.listAt() ? listOf(half) : new TreeBin<>(half);
  }

  private static <K, V> @Nullable Node<K, V> listOf(@Nullable Forest<K, V> forest) {
    if (forest == null) {
      return null;
    }
    Node<K, V> list = null;
    for (Node<K, V> node : forest) {
      list = node.copyBefore(list);
    }
    return list;
  }
}
