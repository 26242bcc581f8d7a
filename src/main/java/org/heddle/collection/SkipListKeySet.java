package org.heddle.collection;

import java.io.Serial;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a skip list map, or of one of its views. A {@link ConcurrentSkipListSet} is one that
 * can also add.
 */
class SkipListKeySet<K, V> extends SkipListSetView<K, V, K> implements NavigableSet<K> {
  @Serial private static final long serialVersionUID = 1L;

  SkipListKeySet(AbstractSkipListMap<K, V> map) {
    super(map);
  }

  /** Returns a set of this kind over another view of the map. */
  NavigableSet<K> keysOf(AbstractSkipListMap<K, V> view) {
    return new SkipListKeySet<>(view);
  }

  @Override
  public boolean contains(Object element) {
    return map.containsKey(element);
  }

  @Override
  public boolean remove(Object element) {
    return map.remove(element) != null;
  }

  @Override
  public Iterator<K> iterator() {
    return new SkipListIterator<>(map, (key, value) -> key);
  }

  @Override
  public Iterator<K> descendingIterator() {
    return new SkipListIterator<>(map.view(map.range().reversed()), (key, value) -> key);
  }

  @Override
  public Spliterator<K> spliterator() {
    SkipListRange<K, V> range = map.range();
    return SkipListSpliterator.sorted(range, (key, value) -> key, range.comparator());
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return map.comparator();
  }

  @Override
  public K first() {
    return map.firstKey();
  }

  @Override
  public K last() {
    return map.lastKey();
  }

  @Override
  public @Nullable K lower(K element) {
    return map.lowerKey(element);
  }

  @Override
  public @Nullable K floor(K element) {
    return map.floorKey(element);
  }

  @Override
  public @Nullable K ceiling(K element) {
    return map.ceilingKey(element);
  }

  @Override
  public @Nullable K higher(K element) {
    return map.higherKey(element);
  }

  @Override
  public @Nullable K pollFirst() {
    Map.Entry<K, V> entry = map.pollFirstEntry();
    return entry == null ? null : entry.getKey();
  }

  @Override
  public @Nullable K pollLast() {
    Map.Entry<K, V> entry = map.pollLastEntry();
    return entry == null ? null : entry.getKey();
  }

  /**
   * Removes the first element at one instant. From Java 21 this overrides a default that tests for
   * emptiness and then polls, and so can return null.
   *
   * @throws NoSuchElementException if the set is empty
   */
  @SuppressWarnings("MissingOverride") // Java 17 has nothing to override.
  public K removeFirst() {
    return AbstractSkipListMap.orThrow(pollFirst());
  }

  /** As {@link #removeFirst}, at the other end. */
  @SuppressWarnings("MissingOverride") // Java 17 has nothing to override.
  public K removeLast() {
    return AbstractSkipListMap.orThrow(pollLast());
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return keysIn(map.range().reversed());
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return keysIn(map.range().between(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return keysIn(map.range().head(to, inclusive));
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return keysIn(map.range().tail(from, inclusive));
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }

  private NavigableSet<K> keysIn(SkipListRange<K, V> range) {
    return keysOf(map.view(range));
  }
}
