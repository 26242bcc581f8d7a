package org.heddle.collection;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One immutable version of a {@link TreeBin}: a chain of {@link Branch} trees, one for each class
 * of comparable key and one for all other keys. Null is the empty forest.
 *
 * <p>Every tree is ordered by hash. A class's own tree breaks ties with {@code compareTo}, so a
 * look-up among colliding keys of one class is logarithmic. Keys of different classes may be equal,
 * so a look-up also tries the other trees, by hash and {@code equals} alone.
 *
 * <p>{@code compareTo} may tie unequal keys, and may throw: a key it cannot place joins the keys
 * that have no order. It must not tell equal keys apart.
 */
final class Forest<K, V> implements Iterable<Node<K, V>> {
  /** Stands for the class of the keys that have no order. */
  private static final Class<?> UNORDERED = Object.class;

  /** The number of entries in this tree and the rest. */
  final int size;

  private final Class<?> keyClass;
  private final Branch<K, V> tree;
  private final int treeSize;
  private final @Nullable Forest<K, V> rest;

  private Forest(Class<?> keyClass, Branch<K, V> tree, int treeSize, @Nullable Forest<K, V> rest) {
    this.keyClass = keyClass;
    this.tree = tree;
    this.rest = rest;
    this.treeSize = treeSize;
    this.size = treeSize + (rest == null ? 0 : rest.size);
  }

  /** Returns the forest with one more node, whose key is absent. */
  static <K, V> Forest<K, V> with(@Nullable Forest<K, V> forest, Node<K, V> node) {
    if (!(node.key instanceof Comparable<?>)) {
      return insert(forest, UNORDERED, node);
    }
    try {
      return insert(forest, node.key.getClass(), node);
    } catch (RuntimeException notComparableAfterAll) {
      return insert(forest, UNORDERED, node);
    }
  }

  private static <K, V> Forest<K, V> insert(
      @Nullable Forest<K, V> forest, Class<?> keyClass, Node<K, V> node) {
    boolean ordered = keyClass != UNORDERED;
    if (forest == null) {
      return new Forest<>(keyClass, Branch.insert(null, node, ordered), 1, null);
    }
    return forest.keyClass == keyClass
        ? new Forest<>(
            keyClass, Branch.insert(forest.tree, node, ordered), forest.treeSize + 1, forest.rest)
        : new Forest<>(
            forest.keyClass, forest.tree, forest.treeSize, insert(forest.rest, keyClass, node));
  }

  @Nullable Forest<K, V> without(Node<K, V> node) {
    boolean ordered = orders(node.key);
    Branch<K, V> pruned =
        ordered || keyClass == UNORDERED ? Branch.remove(tree, node, ordered) : tree;
    return pruned != tree
        ? rebuilt(pruned, treeSize - 1, rest)
        : rebuilt(tree, treeSize, rest == null ? null : rest.without(node));
  }

  /** Returns a forest of the nodes that pass the test. Calls no method of any key. */
  @Nullable Forest<K, V> filter(Predicate<Node<K, V>> test) {
    List<Node<K, V>> kept = new ArrayList<>();
    Branch.collect(tree, test, kept);
    return rebuilt(
        Branch.ofSorted(kept, 0, kept.size()),
        kept.size(),
        rest == null ? null : rest.filter(test));
  }

  private @Nullable Forest<K, V> rebuilt(
      @Nullable Branch<K, V> newTree, int newTreeSize, @Nullable Forest<K, V> newRest) {
    return newTree == null ? newRest : new Forest<>(keyClass, newTree, newTreeSize, newRest);
  }

  /** Walks one tree after another. It copies nothing, so its first node comes in constant time. */
  @Override
  public Iterator<Node<K, V>> iterator() {
    return new Iterator<>() {
      private Iterator<Node<K, V>> inTree = tree.preOrder();
      private @Nullable Forest<K, V> later = rest;

      @Override
      public boolean hasNext() {
        return inTree.hasNext() || later != null;
      }

      @Override
      public Node<K, V> next() {
        Forest<K, V> following = later;
        if (!inTree.hasNext() && following != null) {
          inTree = following.tree.preOrder();
          later = following.rest;
        }
        return inTree.next();
      }
    };
  }

  @Nullable Node<K, V> find(int hash, Object key) {
    // The key's own tree goes first, so that a hit there never pays for a scan of the others.
    Node<K, V> found = findAmong(hash, key, /* ordered= */ true);
    return found != null ? found : findAmong(hash, key, /* ordered= */ false);
  }

  private @Nullable Node<K, V> findAmong(int hash, Object key, boolean ordered) {
    Node<K, V> found = null;
    for (Forest<K, V> at = this; at != null && found == null; at = at.rest) {
      if (at.orders(key) == ordered) {
        found = Branch.find(at.tree, hash, key, ordered);
      }
    }
    return found;
  }

  /** Returns whether {@code compareTo} can steer a search for this key in the first tree. */
  private boolean orders(Object key) {
    return keyClass != UNORDERED && keyClass == key.getClass();
  }
}
