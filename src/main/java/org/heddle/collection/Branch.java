package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable AVL tree of map entries; null is the empty tree. A change copies the path to the
 * entry and shares the rest.
 *
 * <p>Entries are sorted by hash and then, where {@code ordered} is true, by {@code compareTo}.
 * Entries that tie may lie on both sides of each other, so a search that ties tries both.
 */
final class Branch<K, V> {
  private final int height;
  private final Node<K, V> node;
  private final @Nullable Branch<K, V> left;
  private final @Nullable Branch<K, V> right;

  private Branch(@Nullable Branch<K, V> left, Node<K, V> node, @Nullable Branch<K, V> right) {
    this(left, node, right, 1 + Math.max(heightOf(left), heightOf(right)));
  }

  private Branch(
      @Nullable Branch<K, V> left, Node<K, V> node, @Nullable Branch<K, V> right, int height) {
    this.left = left;
    this.node = node;
    this.right = right;
    this.height = height;
  }

  /** Builds a tree of a range of nodes that are already in order. */
  static <K, V> @Nullable Branch<K, V> ofSorted(List<Node<K, V>> nodes, int from, int to) {
    if (from == to) {
      return null;
    }
    int middle = (from + to) >>> 1;
    return new Branch<>(
        ofSorted(nodes, from, middle), nodes.get(middle), ofSorted(nodes, middle + 1, to));
  }

  /** Appends the nodes that pass the test, in order. */
  static <K, V> void collect(
      @Nullable Branch<K, V> tree, Predicate<Node<K, V>> test, List<Node<K, V>> out) {
    if (tree != null) {
      collect(tree.left, test, out);
      if (test.test(tree.node)) {
        out.add(tree.node);
      }
      collect(tree.right, test, out);
    }
  }

  /**
   * Returns this tree's nodes, each before those below it. The first is then the cheapest to reach
   * and to find again, which counts when a map is drained by its iterator's first key.
   */
  Iterator<Node<K, V>> preOrder() {
    return new PreOrder<>(this);
  }

  private static final class PreOrder<K, V> implements Iterator<Node<K, V>> {
    /** A stack of the right sides that are still to come. */
    private record Pending<K, V>(Branch<K, V> tree, @Nullable Pending<K, V> below) {}

    private @Nullable Branch<K, V> upcoming;
    private @Nullable Pending<K, V> pending;

    PreOrder(Branch<K, V> root) {
      upcoming = root;
    }

    @Override
    public boolean hasNext() {
      return upcoming != null;
    }

    @Override
    public Node<K, V> next() {
      Branch<K, V> branch = upcoming;
      if (branch == null) {
        throw new NoSuchElementException();
      }
      if (branch.left != null && branch.right != null) {
        pending = new Pending<>(branch.right, pending);
      }
      upcoming = branch.left != null ? branch.left : branch.right;
      if (upcoming == null && pending != null) {
        upcoming = pending.tree;
        pending = pending.below;
      }
      return branch.node;
    }
  }

  static <K, V> @Nullable Node<K, V> find(
      @Nullable Branch<K, V> tree, int hash, Object key, boolean ordered) {
    Branch<K, V> at = tree;
    while (at != null) {
      int direction = steer(hash, key, at.node, ordered);
      if (direction == 0) {
        Node<K, V> found = at.node.hasKey(hash, key) ? at.node : find(at.left, hash, key, ordered);
        if (found != null) {
          return found;
        }
      }
      at = direction < 0 ? at.left : at.right;
    }
    return null;
  }

  /** Returns the tree with one more node. Throws whatever {@code compareTo} throws. */
  static <K, V> Branch<K, V> insert(
      @Nullable Branch<K, V> tree, Node<K, V> added, boolean ordered) {
    if (tree == null) {
      return new Branch<>(null, added, null);
    }
    return compare(added.hash, added.key, tree.node, ordered) < 0
        ? tree.withLeft(insert(tree.left, added, ordered))
        : tree.withRight(insert(tree.right, added, ordered));
  }

  /** Returns the tree without this very node, or the same tree if the node is not in it. */
  static <K, V> @Nullable Branch<K, V> remove(
      @Nullable Branch<K, V> tree, Node<K, V> removed, boolean ordered) {
    if (tree == null) {
      return null;
    }
    if (tree.node == removed) {
      return join(tree.left, tree.right);
    }
    int direction = steer(removed.hash, removed.key, tree.node, ordered);
    Branch<K, V> left = direction <= 0 ? remove(tree.left, removed, ordered) : tree.left;
    if (left != tree.left) {
      return tree.withLeft(left);
    }
    Branch<K, V> right = direction >= 0 ? remove(tree.right, removed, ordered) : tree.right;
    return right == tree.right ? tree : tree.withRight(right);
  }

  /** Joins the two children of a removed node, under the first node of the right one. */
  private static <K, V> @Nullable Branch<K, V> join(
      @Nullable Branch<K, V> left, @Nullable Branch<K, V> right) {
    if (right == null) {
      return left;
    }
    Branch<K, V> first = right;
    while (first.left != null) {
      first = first.left;
    }
    return balance(left, first.node, right.withoutFirst());
  }

  private @Nullable Branch<K, V> withoutFirst() {
    return left == null ? right : withLeft(left.withoutFirst());
  }

  /** Most of a path keeps its heights, and there the other side need not be looked at. */
  private Branch<K, V> withLeft(@Nullable Branch<K, V> newLeft) {
    return heightOf(newLeft) == heightOf(left)
        ? new Branch<>(newLeft, node, right, height)
        : balance(newLeft, node, right);
  }

  private Branch<K, V> withRight(@Nullable Branch<K, V> newRight) {
    return heightOf(newRight) == heightOf(right)
        ? new Branch<>(left, node, newRight, height)
        : balance(left, node, newRight);
  }

  /** Builds a balanced tree from subtrees whose heights differ by two at most. */
  private static <K, V> Branch<K, V> balance(
      @Nullable Branch<K, V> left, Node<K, V> node, @Nullable Branch<K, V> right) {
    if (left != null && left.height > heightOf(right) + 1) {
      boolean heavyInside = heightOf(left.right) > heightOf(left.left);
      return new Branch<>(heavyInside ? left.rotateLeft() : left, node, right).rotateRight();
    }
    if (right != null && right.height > heightOf(left) + 1) {
      boolean heavyInside = heightOf(right.left) > heightOf(right.right);
      return new Branch<>(left, node, heavyInside ? right.rotateRight() : right).rotateLeft();
    }
    return new Branch<>(left, node, right);
  }

  private Branch<K, V> rotateLeft() {
    Branch<K, V> pivot = requireNonNull(right);
    Branch<K, V> lowered = new Branch<>(left, node, pivot.left);
    return new Branch<>(lowered, pivot.node, pivot.right);
  }

  private Branch<K, V> rotateRight() {
    Branch<K, V> pivot = requireNonNull(left);
    Branch<K, V> lowered = new Branch<>(pivot.right, node, right);
    return new Branch<>(pivot.left, pivot.node, lowered);
  }

  private static int heightOf(@Nullable Branch<?, ?> tree) {
    return tree == null ? 0 : tree.height;
  }

  /** Compares for a search, where a tie is always a safe answer. */
  private static int steer(int hash, Object key, Node<?, ?> other, boolean ordered) {
    try {
      return compare(hash, key, other, ordered);
    } catch (RuntimeException notComparableAfterAll) {
      return 0;
    }
  }

  @SuppressWarnings("unchecked") // Callers handle a compareTo that rejects its argument.
  private static int compare(int hash, Object key, Node<?, ?> other, boolean ordered) {
    if (hash != other.hash || !ordered) {
      return Integer.compare(hash, other.hash);
    }
    return ((Comparable<Object>) key).compareTo(other.key);
  }
}
