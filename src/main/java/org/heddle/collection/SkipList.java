package org.heddle.collection;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ToIntFunction;
import org.heddle.atomic.LongAdder;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free skip list (Pugh, "Skip Lists", 1990; Fraser, "Practical Lock-Freedom", 2004; Herlihy
 * and Shavit, "The Art of Multiprocessor Programming", chapter 14).
 *
 * <pre>
 * level 2   top ----------------> 5
 * level 1    | ------> 2 -------> 5 -------> 8
 * level 0   head -> 1 -> 2 -> 4 -> 5 -> 7 -> 8
 * </pre>
 *
 * <p>The map is level 0, whose keys strictly ascend. An insertion takes effect as its node is
 * linked there, and any other update as it changes the node's slot. The rest is tidying that
 * follows: raising a tower above a new node, or unlinking a removed node and its tower. A search
 * unlinks each removed link that it meets (Michael, "High Performance Dynamic Lock-Free Hash Tables
 * and List-Based Sets", 2002), so nobody waits for a remover, and a remover tidies by searching.
 *
 * <p>The model is {@code models/SkipList}.
 */
final class SkipList<K, V> {
  private static final VarHandle TOP = Fields.handle(MethodHandles.lookup(), "top", SkipLink.class);

  /** Null for the natural order. */
  final @Nullable Comparator<? super K> comparator;

  /** The order in force, whichever it is. */
  final Comparator<? super K> order;

  final SkipNode<K, V> head = SkipNode.sentinel(null);

  /** Writers count after they take effect, so this is exact only at rest. */
  final LongAdder count = new LongAdder();

  /** How many index levels a new node should have. */
  private final ToIntFunction<? super K> heights;

  /** The head of the highest level. Levels are added, and never taken away. */
  private volatile SkipLink<K, V> top = head;

  /** Creates an empty list in which each level has about a quarter of the keys of the one below. */
  SkipList(@Nullable Comparator<? super K> comparator) {
    this(
        comparator,
        key -> Integer.numberOfTrailingZeros(ThreadLocalRandom.current().nextInt()) / 2);
  }

  @SuppressWarnings("unchecked") // A key that is not comparable fails when it is compared.
  SkipList(@Nullable Comparator<? super K> comparator, ToIntFunction<? super K> heights) {
    this.comparator = comparator;
    this.order = comparator != null ? comparator : (Comparator<K>) Comparator.naturalOrder();
    this.heights = heights;
  }

  SkipLink<K, V> top() {
    return top;
  }

  /** Never negative, although a removal can be counted before the insertion that it undid. */
  long size() {
    return Math.max(0, count.sum());
  }

  /** Returns the gap between the nodes in which the cut lies. */
  Gap<K, V> seek(Cut<K> cut) {
    return search(cut.key == null && !cut.after ? head : top, cut.key, cut.after, 0);
  }

  /** Returns the gap of a level that lies just before the key. */
  Gap<K, V> seek(K key, int level) {
    return search(top, key, /* after= */ false, level);
  }

  /**
   * Goes right and down from a head, to the gap of a level in which a {@link Cut} lies. The gap's
   * instant is the last read of {@code left.next()}.
   */
  Gap<K, V> search(SkipLink<K, V> start, @Nullable K key, boolean after, int level) {
    SkipLink<K, V> left = start;
    while (true) {
      SkipLink<K, V> right = left.next();
      boolean exact = false;
      if (right != null) {
        if (right.isSentinel()) {
          left = start; // The link under foot is marked, and no longer says what follows it.
          continue;
        }
        if (right.node().isRemoved()) {
          left.unlink(right);
          continue;
        }
        int sign = key == null ? 0 : order.compare(key, right.key);
        exact = sign == 0;
        if (exact ? after : sign > 0) {
          left = right;
          continue;
        }
      }
      if (left instanceof SkipIndex<K, V> index && index.level() > level) {
        left = index.below;
      } else {
        return new Gap<>(left, right, exact);
      }
    }
  }

  /** Returns the node after this one, which need not be in the list any more. */
  @Nullable SkipNode<K, V> successorOf(SkipNode<K, V> node) {
    SkipLink<K, V> next = node.next();
    if (next != null && next.isSentinel()) {
      next = search(top, node.key, /* after= */ true, 0).right();
    }
    return next == null ? null : next.node();
  }

  /** Maps an absent key, and a present one if told to. Returns the value that it had. */
  @Nullable V put(K key, V value, boolean overwrite) {
    while (true) {
      Gap<K, V> gap = seek(key, 0);
      SkipNode<K, V> node = gap.match();
      if (node != null) {
        V old = node.value();
        if (old != null && (!overwrite || node.compareAndSet(old, value))) {
          return old;
        }
      } else if (tryInsert(gap, key, value)) {
        return null;
      }
    }
  }

  private boolean tryInsert(Gap<K, V> gap, K key, V value) {
    if (gap.left() == head && gap.right() == null) {
      int unused = order.compare(key, key); // A key that cannot be compared must not get in.
    }
    SkipNode<K, V> node = new SkipNode<>(key, value, gap.right());
    if (!gap.tryFill(node)) { // Linearization point.
      return false;
    }
    count.increment();
    int height = heights.applyAsInt(key);
    if (height > 0) {
      tidy(() -> raiseTower(node, height));
    }
    return true;
  }

  /** Replaces a node's value if it is that very object. An update of null removes the entry. */
  boolean tryUpdate(SkipNode<K, V> node, V expected, @Nullable V update) {
    boolean updated = node.compareAndSet(expected, update);
    if (updated && update == null) {
      retire(node);
    }
    return updated;
  }

  /** Counts and unlinks a node that the caller has removed. */
  void retire(SkipNode<K, V> node) {
    count.decrement();
    tidy(() -> seek(node.key, 0));
  }

  /** Removes the entries one at a time, in linear time and with no comparison. */
  void clear() {
    SkipLink<K, V> link = head.next();
    while (link != null) {
      V value = link.node().value();
      if (value == null) {
        // A marker may have lost its successor, so after one only the head is safe to go on from.
        link = link.isSentinel() ? seek(Cut.beforeAll()).right() : link.next();
      } else if (link.node().compareAndSet(value, null)) {
        count.decrement();
      }
    }
    SkipLink<K, V> level = top;
    while (level instanceof SkipIndex<K, V> index) {
      search(index, null, /* after= */ true, index.level());
      level = index.below;
    }
    search(head, null, /* after= */ true, 0);
  }

  private void raiseTower(SkipNode<K, V> node, int wanted) {
    int levels = top.level();
    // The size bounds the levels, or a small map would gain them as keys come and go.
    int height = wanted > levels && size() >= 1L << levels ? addLevel(levels) : levels;
    SkipLink<K, V> storey = node;
    while (storey.level() < Math.min(wanted, height)) {
      Gap<K, V> gap = seek(node.key, storey.level() + 1);
      SkipIndex<K, V> above = new SkipIndex<>(storey, gap.right());
      if (gap.tryFill(above)) {
        storey = above;
      }
      if (node.isRemoved()) {
        seek(node.key, 0); // The remover may have passed before the last storey was there.
        return;
      }
    }
  }

  /** Sees to it that there is a level above the given one, and returns its number. */
  int addLevel(int below) {
    SkipLink<K, V> highest = top;
    if (highest.level() == below) {
      TOP.compareAndSet(this, highest, new SkipIndex<>(highest, null));
    }
    return below + 1;
  }

  /**
   * Runs the searches that follow an update. The update has taken effect, so its caller must get
   * its result even if the comparator fails now.
   */
  private static void tidy(Runnable searches) {
    try {
      searches.run();
    } catch (RuntimeException comparisonFailed) {
      // A short tower is as correct as a tall one, and the next search unlinks what is left.
    }
  }
}
