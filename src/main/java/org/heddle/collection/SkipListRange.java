package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.heddle.internal.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a skip list between two cuts, in one direction. The whole map is a range, and so is
 * each view.
 *
 * <p>All navigation asks for the first entry of a range: the floor of a key is the first in the
 * reversed range from that key. A search finds the gap at the near end, and the answer is the node
 * beside it. The gap had no key in it at one instant, and the call must show that the node was in
 * the map at that same instant.
 */
record SkipListRange<K, V>(SkipList<K, V> list, Cut<K> low, Cut<K> high, boolean descending) {
  /** A split is at the median of this many keys or more, if the range has them. */
  private static final int SPLIT_SAMPLE = 8;

  static <K, V> SkipListRange<K, V> allOf(SkipList<K, V> list) {
    return new SkipListRange<>(list, Cut.beforeAll(), Cut.afterAll(), /* descending= */ false);
  }

  boolean isWhole() {
    return low.key == null && high.key == null;
  }

  boolean covers(K key) {
    requireNonNull(key, "key");
    return low.precedes(key, list.order) && !high.precedes(key, list.order);
  }

  @Nullable Comparator<? super K> comparator() {
    return descending ? Collections.reverseOrder(list.comparator) : list.comparator;
  }

  SkipListRange<K, V> reversed() {
    return new SkipListRange<>(list, low, high, !descending);
  }

  /** The part from the key on, which is all of it if the key comes before the range. */
  SkipListRange<K, V> from(K key, boolean inclusive) {
    Cut<K> start = startAt(key, inclusive);
    return widens(start) ? this : startingAt(start);
  }

  /** The part from the key on, for a view, which may not reach beyond this range. */
  SkipListRange<K, V> tail(K key, boolean inclusive) {
    Cut<K> start = startAt(key, inclusive);
    if (widens(start)) {
      throw new IllegalArgumentException("the bound lies outside the range of this view");
    }
    SkipListRange<K, V> tail = startingAt(start);
    K lowKey = tail.low.key;
    K highKey = tail.high.key;
    if (lowKey != null && highKey != null && list.order.compare(lowKey, highKey) > 0) {
      throw new IllegalArgumentException("the range would end before it starts");
    }
    return tail;
  }

  /** The part up to the key, for a view. */
  SkipListRange<K, V> head(K key, boolean inclusive) {
    return reversed().tail(key, inclusive).reversed();
  }

  /** The part between two keys, for a view. */
  SkipListRange<K, V> between(K from, boolean fromInclusive, K to, boolean toInclusive) {
    requireNonNull(to, "key");
    return tail(from, fromInclusive).head(to, toInclusive);
  }

  private Cut<K> startAt(K key, boolean inclusive) {
    return new Cut<>(requireNonNull(key, "key"), descending == inclusive);
  }

  private boolean widens(Cut<K> start) {
    return descending ? high.precedesCut(start, list.order) : start.precedesCut(low, list.order);
  }

  private SkipListRange<K, V> startingAt(Cut<K> start) {
    return new SkipListRange<>(
        list, descending ? low : start, descending ? start : high, descending);
  }

  /** Returns the key's node, which may have been removed since, or null if it has none here. */
  @Nullable SkipNode<K, V> find(K key) {
    return covers(key) ? list.seek(key, 0).match() : null;
  }

  @Nullable K firstKey() {
    while (true) {
      SkipNode<K, V> node = beside(gapAtStart()); // Linearization point.
      if (node == null) {
        return null;
      }
      if (node.value() != null) { // Removal is for good, so it was in the map then too.
        return node.key;
      }
    }
  }

  Map.@Nullable Entry<K, V> firstEntry() {
    while (true) {
      Gap<K, V> gap = gapAtStart();
      SkipNode<K, V> node = beside(gap);
      if (node == null) {
        return null;
      }
      V value = node.valueBeside(gap);
      if (value != null) {
        return new AbstractMap.SimpleImmutableEntry<>(node.key, value);
      }
    }
  }

  Map.@Nullable Entry<K, V> pollFirstEntry() {
    while (true) {
      Gap<K, V> gap = gapAtStart();
      SkipNode<K, V> node = beside(gap);
      if (node == null) {
        return null;
      }
      V value = node.tryPollBeside(gap);
      if (value != null) {
        list.retire(node);
        return new AbstractMap.SimpleImmutableEntry<>(node.key, value);
      }
      Backoff.pause();
    }
  }

  /** Returns the node after the given one, or the first for null. It may have been removed. */
  @Nullable SkipNode<K, V> nodeAfter(@Nullable SkipNode<K, V> node) {
    if (node == null) {
      return beside(gapAtStart());
    }
    return descending ? beside(list.seek(node.key, 0)) : unlessPastEnd(list.successorOf(node));
  }

  private Gap<K, V> gapAtStart() {
    return list.seek(descending ? high : low);
  }

  /** Returns the node that follows the gap in this direction, if it is in the range. */
  private @Nullable SkipNode<K, V> beside(Gap<K, V> gap) {
    SkipLink<K, V> link = descending ? gap.left() : gap.right();
    return link == null || link.isSentinel() ? null : unlessPastEnd(link.node());
  }

  private @Nullable SkipNode<K, V> unlessPastEnd(@Nullable SkipNode<K, V> node) {
    Cut<K> end = descending ? low : high;
    return node != null && end.precedes(node.key, list.order) == descending ? node : null;
  }

  /**
   * Returns a key that has about half of the range before it, or null if there are not two keys. It
   * samples the highest level that has enough, so it takes polylogarithmic time.
   */
  @Nullable K middleKey() {
    List<K> sample = List.of();
    for (int level = list.top().level(); level >= 0 && sample.size() < SPLIT_SAMPLE; level--) {
      sample = keysAt(level);
    }
    int before = sample.size() / 2;
    return before == 0 ? null : sample.get(descending ? sample.size() - 1 - before : before);
  }

  /** The keys of one level that are in the range, ascending. A marker cuts the sample short. */
  private List<K> keysAt(int level) {
    List<K> keys = new ArrayList<>();
    SkipLink<K, V> link = list.search(list.top(), low.key, low.after, level).right();
    while (link != null && !link.isSentinel() && !high.precedes(link.key, list.order)) {
      keys.add(link.key);
      link = link.next();
    }
    return keys;
  }
}
