package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of a navigable map, on a range of a skip list: the whole of it, or a view's part. */
abstract class AbstractSkipListMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  /** Made on first use. Views have no state, so a race that makes two sets does no harm. */
  private transient volatile @Nullable Views<K, V> views;

  private record Views<K, V>(
      NavigableSet<K> keys, Collection<V> values, Set<Entry<K, V>> entries) {}

  abstract SkipListRange<K, V> range();

  /** Returns a live view of a range of the same list. */
  abstract AbstractSkipListMap<K, V> view(SkipListRange<K, V> range);

  @Override
  public int size() {
    SkipListRange<K, V> range = range();
    long size = 0;
    if (range.isWhole()) {
      size = range.list().size();
    } else {
      var cursor = new SkipListCursor<>(range.descending() ? range.reversed() : range);
      while (cursor.advance()) {
        size++;
      }
    }
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return range().firstKey() == null;
  }

  @Override
  public @Nullable V get(Object key) {
    return valueOf(key);
  }

  @Override
  public @Nullable V getOrDefault(Object key, @Nullable V defaultValue) {
    V value = valueOf(key);
    return value == null ? defaultValue : value;
  }

  @Override
  public boolean containsKey(Object key) {
    return valueOf(key) != null;
  }

  private @Nullable V valueOf(Object key) {
    SkipNode<K, V> node = range().find(asKey(key));
    return node == null ? null : node.value();
  }

  @SuppressWarnings("unchecked") // An object of another type fails when it is compared.
  private K asKey(Object key) {
    return (K) requireNonNull(key, "key");
  }

  @Override
  public boolean containsValue(Object value) {
    requireNonNull(value, "value");
    SkipListCursor<K, V> cursor = new SkipListCursor<>(range());
    while (cursor.advance()) {
      if (value.equals(cursor.value())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return SkipListUpdates.put(range(), key, value, /* overwrite= */ true);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return SkipListUpdates.put(range(), key, value, /* overwrite= */ false);
  }

  @Override
  public @Nullable V remove(Object key) {
    return SkipListUpdates.replace(range(), asKey(key), null, null);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    K typed = asKey(key);
    return value != null && SkipListUpdates.replace(range(), typed, value, null) != null;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    SkipListUpdates.requireCovered(range(), key);
    return SkipListUpdates.replace(range(), key, null, requireNonNull(value, "value"));
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    SkipListUpdates.requireCovered(range(), key);
    requireNonNull(oldValue, "oldValue");
    requireNonNull(newValue, "newValue");
    return SkipListUpdates.replace(range(), key, oldValue, newValue) != null;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "mappingFunction");
    V present = valueOf(key);
    if (present != null) {
      return present;
    }
    V made = function.apply(key);
    V rival = made == null ? null : SkipListUpdates.put(range(), key, made, /* overwrite= */ false);
    return rival == null ? made : rival;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "remappingFunction");
    return SkipListUpdates.compute(
        range(), key, old -> old == null ? null : function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "remappingFunction");
    return SkipListUpdates.compute(range(), key, old -> function.apply(key, old));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "remappingFunction");
    return SkipListUpdates.compute(
        range(), key, old -> old == null ? value : function.apply(old, value));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    SkipListUpdates.replaceAll(range(), requireNonNull(function, "function"));
  }

  /** Removes the entries one at a time. One that is added meanwhile may stay. */
  @Override
  public void clear() {
    SkipListUpdates.clear(range());
  }

  /** Removes each entry that passes the test, unless its value has changed since. */
  final boolean removeEntriesIf(BiPredicate<K, V> filter) {
    boolean changed = false;
    SkipListCursor<K, V> cursor = new SkipListCursor<>(range());
    while (cursor.advance()) {
      changed |= filter.test(cursor.key(), cursor.value()) && remove(cursor.key(), cursor.value());
    }
    return changed;
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action, "action");
    SkipListCursor<K, V> cursor = new SkipListCursor<>(range());
    while (cursor.advance()) {
      action.accept(cursor.key(), cursor.value());
    }
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return range().comparator();
  }

  @Override
  public K firstKey() {
    return orThrow(range().firstKey());
  }

  @Override
  public K lastKey() {
    return orThrow(range().reversed().firstKey());
  }

  static <K> K orThrow(@Nullable K key) {
    if (key == null) {
      throw new NoSuchElementException();
    }
    return key;
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return range().reversed().from(key, /* inclusive= */ false).firstKey();
  }

  @Override
  public @Nullable K floorKey(K key) {
    return range().reversed().from(key, /* inclusive= */ true).firstKey();
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return range().from(key, /* inclusive= */ true).firstKey();
  }

  @Override
  public @Nullable K higherKey(K key) {
    return range().from(key, /* inclusive= */ false).firstKey();
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return range().firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return range().reversed().firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return range().reversed().from(key, /* inclusive= */ false).firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return range().reversed().from(key, /* inclusive= */ true).firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return range().from(key, /* inclusive= */ true).firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return range().from(key, /* inclusive= */ false).firstEntry();
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    return range().pollFirstEntry();
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return range().reversed().pollFirstEntry();
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return view(range().reversed());
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    return view(range().between(from, fromInclusive, to, toInclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return view(range().head(to, inclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return view(range().tail(from, inclusive));
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableSet<K> keySet() {
    return views().keys();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return views().keys();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }

  /**
   * Returns a live view of the values. Its removals spare an entry whose value changed after it was
   * tested, except that an iterator removes by key.
   */
  @Override
  public Collection<V> values() {
    return views().values();
  }

  /** Returns a live view of immutable copies of the entries. It removes as {@link #values} does. */
  @Override
  public Set<Entry<K, V>> entrySet() {
    return views().entries();
  }

  private Views<K, V> views() {
    Views<K, V> made = views;
    if (made == null) {
      made =
          new Views<>(
              new SkipListKeySet<>(this), new SkipListValues<>(this), new SkipListEntrySet<>(this));
      views = made;
    }
    return made;
  }

  /** For a clone, which must not hand out the views of its original. */
  final void forgetViews() {
    views = null;
  }

  /** Whether each map has the other's entries. Sizes are not compared, as they may be estimates. */
  @Override
  public boolean equals(@Nullable Object other) {
    try {
      return other == this
          || (other instanceof Map<?, ?> map && includes(map, this) && includes(this, map));
    } catch (ClassCastException | NullPointerException cannotBeAnEntry) {
      return false;
    }
  }

  private static boolean includes(Map<?, ?> map, Map<?, ?> part) {
    for (Entry<?, ?> entry : part.entrySet()) {
      Object value = entry.getValue();
      if (value == null || !value.equals(map.get(entry.getKey()))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }
}
