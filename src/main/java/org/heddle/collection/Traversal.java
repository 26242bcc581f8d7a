package org.heddle.collection;

import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A splittable walk over a range of a hash map's bins, for one thread. It takes no lock.
 *
 * <p>A forwarded bin is replaced by its two halves in the next table, as often as needed. The bins
 * that are walked therefore partition the hashes of the range, and each is entered once, while it
 * is live. So the walk returns every key that stays in the map, and no key twice.
 */
final class Traversal<K, V> {
  private final @Nullable Table<K, V> base;
  private int index;
  private int end;

  /** A stack of the upper halves of forwarded bins, still to be entered. */
  private @Nullable Pending<K, V> pending;

  private @Nullable Node<K, V> restOfList;
  private @Nullable Iterator<Node<K, V>> restOfTree;

  /** Starts a walk over the whole table; null stands for a map that has none yet. */
  Traversal(@Nullable Table<K, V> base) {
    this(base, 0, base == null ? 0 : base.length());
  }

  private Traversal(@Nullable Table<K, V> base, int index, int end) {
    this.base = base;
    this.index = index;
    this.end = end;
  }

  /**
   * Hands over the upper half of the bins not yet entered, or returns null if there are too few.
   */
  @Nullable Traversal<K, V> split() {
    if (end - index < 2) {
      return null;
    }
    int middle = (index + end) >>> 1;
    Traversal<K, V> upper = new Traversal<>(base, middle, end);
    end = middle;
    return upper;
  }

  /** Returns the next node, or null at the end. */
  @Nullable Node<K, V> next() {
    while (true) {
      Node<K, V> node = restOfList;
      if (node != null) {
        restOfList = node.next;
        return node;
      }
      if (restOfTree != null && restOfTree.hasNext()) {
        return restOfTree.next();
      }
      Pending<K, V> half = pending;
      if (half != null) {
        pending = half.below;
        enter(half.table, half.index);
      } else if (base != null && index < end) {
        enter(base, index++);
      } else {
        return null;
      }
    }
  }

  void forEachRemaining(Consumer<? super Node<K, V>> action) {
    for (Node<K, V> node = next(); node != null; node = next()) {
      action.accept(node);
    }
  }

  private void enter(Table<K, V> table, int slot) {
    Bin<K, V> bin = table.get(slot);
    if (bin instanceof Node<K, V> list) {
      restOfList = list;
    } else if (bin instanceof TreeBin<K, V> tree) {
      restOfTree = tree.nodes();
    } else if (bin instanceof Forward<K, V> forward) {
      enterHalves(forward.resize.target, slot, slot + table.length());
    }
  }

  private void enterHalves(Table<K, V> target, int lower, int upper) {
    pending = new Pending<>(target, upper, pending);
    enter(target, lower);
  }

  private record Pending<K, V>(Table<K, V> table, int index, @Nullable Pending<K, V> below) {}
}
