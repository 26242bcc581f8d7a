package org.heddle.collection;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map on a lock-free skip list. Keys and values are never null. A call on one key takes
 * logarithmic time on average, and so does each step of a descending traversal.
 *
 * <p><b>Guarantees.</b> These are linearizable, in the map and in its sub-maps and descending
 * views: every operation on a single key, the compute family and {@code merge} included; {@code
 * isEmpty}; first, last, lower, floor, ceiling and higher, where an entry has the value of that
 * same instant; and {@code pollFirstEntry} and {@code pollLastEntry}. No call waits for another
 * thread. What a thread did before it stored a value happens-before what another does after reading
 * it. A traversal goes in order, returns every key that stays in the map, returns no key twice, and
 * never throws {@link java.util.ConcurrentModificationException}. The spliterators of all views
 * split. Once its calls have returned, the map keeps no removed key or value alive.
 *
 * <p><b>Not guaranteed.</b> Nothing else that spans keys is atomic: not {@code size}, {@code
 * containsValue}, {@code clear}, {@code putAll}, {@code equals} or {@code clone}. They are exact
 * when no update runs beside them. The map's {@code size} reads a counter, while that of a sub-map
 * visits its entries. Entries are copies, and do not support {@code setValue}.
 *
 * <p><b>Functions and comparators</b> run with nothing locked. A function may run again if the
 * value changes under it, and racing calls of {@code computeIfAbsent} may each run theirs, though
 * all return the one value that is stored. A call on one key that fails with an exception from
 * either has changed nothing. If the comparator throws a {@link RuntimeException} only after the
 * call has taken effect, the call returns its result, and a key that it removed stays reachable
 * until another call passes by.
 *
 * <p>To read the algorithm, start with {@code SkipList}, then {@code SkipListRange} and {@code
 * SkipNode}. The model is {@code models/SkipList}.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public class ConcurrentSkipListMap<K, V> extends AbstractSkipListMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  /** Null for the natural order. The list has it too, but is not in the serial form. */
  private final @Nullable Comparator<? super K> comparator;

  private final transient SkipListRange<K, V> range;

  /** Creates an empty map in the natural order of its keys. */
  public ConcurrentSkipListMap() {
    this(new SkipList<>(null));
  }

  /** Creates an empty map in the comparator's order, or in the natural order for null. */
  public ConcurrentSkipListMap(@Nullable Comparator<? super K> comparator) {
    this(new SkipList<>(comparator));
  }

  /** Creates a map with the entries of {@code source}, in the natural order of their keys. */
  public ConcurrentSkipListMap(Map<? extends K, ? extends V> source) {
    this();
    source.forEach((key, value) -> SkipListUpdates.put(range, key, value, /* overwrite= */ true));
  }

  /** Creates a map with the entries and the order of {@code source}, in linear time. */
  public ConcurrentSkipListMap(SortedMap<K, ? extends V> source) {
    this(sorted(source.comparator(), appender -> source.forEach(appender::append)));
  }

  /** Creates an empty map in which a key's tower has a given height, as far as the size allows. */
  ConcurrentSkipListMap(
      @Nullable Comparator<? super K> comparator, ToIntFunction<? super K> heights) {
    this(new SkipList<>(comparator, heights));
  }

  ConcurrentSkipListMap(SkipList<K, V> list) {
    this.comparator = list.comparator;
    this.range = SkipListRange.allOf(list);
  }

  /** Returns a new list of what the source appends, which must be in ascending order. */
  static <K, V> SkipList<K, V> sorted(
      @Nullable Comparator<? super K> comparator, Consumer<SkipListAppender<K, V>> source) {
    SkipListAppender<K, V> appender = new SkipListAppender<>(new SkipList<K, V>(comparator));
    source.accept(appender);
    return appender.finish();
  }

  @Override
  final SkipListRange<K, V> range() {
    return range;
  }

  @Override
  final AbstractSkipListMap<K, V> view(SkipListRange<K, V> part) {
    return new SkipListSubMap<>(this, part);
  }

  /** Returns an independent map of the same keys and values, in linear time. */
  @Override
  @SuppressWarnings("unchecked") // A clone is of its original's class.
  public ConcurrentSkipListMap<K, V> clone() {
    try {
      ConcurrentSkipListMap<K, V> copy = (ConcurrentSkipListMap<K, V>) super.clone();
      copy.forgetViews();
      copy.adopt(sorted(comparator, appender -> super.forEach(appender::append)));
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError("the map is Cloneable", e);
    }
  }

  private void adopt(SkipList<K, V> list) {
    Fields.restore(ConcurrentSkipListMap.class, this, "range", SkipListRange.allOf(list));
  }

  // These narrow a return type. They are declared again so that their bridges are in a public
  // class, where reflection can call them.

  @Override
  public NavigableSet<K> keySet() {
    return super.keySet();
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return super.descendingMap();
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    return super.subMap(from, fromInclusive, to, toInclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return super.headMap(to, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return super.tailMap(from, inclusive);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return super.subMap(from, to);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return super.headMap(to);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return super.tailMap(from);
  }

  /**
   * Writes the comparator and the entries.
   *
   * @serialData each key followed by its value, in ascending order, then null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SkipListCursor<K, V> cursor = new SkipListCursor<>(range);
    while (cursor.advance()) {
      out.writeObject(cursor.key());
      out.writeObject(cursor.value());
    }
    out.writeObject(null);
  }

  @Serial
  @SuppressWarnings("unchecked") // A stream carries no type arguments.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    adopt(new SkipList<>(comparator)); // A key or value may use the map while it is read.
    List<K> keys = new ArrayList<>();
    List<V> values = new ArrayList<>();
    for (Object key = in.readObject(); key != null; key = in.readObject()) {
      Object value = in.readObject();
      if (value == null) {
        throw new InvalidObjectException("a key of the map has a null value");
      }
      keys.add((K) key);
      values.add((V) value);
    }
    // Keys can sort differently from when they were written, as in another locale.
    boolean canAppend = range.firstKey() == null;
    for (int i = 1; canAppend && i < keys.size(); i++) {
      canAppend = range.list().order.compare(keys.get(i - 1), keys.get(i)) < 0;
    }
    SkipListAppender<K, V> appender = new SkipListAppender<>(range.list());
    for (int i = 0; i < keys.size(); i++) {
      if (canAppend) {
        appender.append(keys.get(i), values.get(i));
      } else {
        range.list().put(keys.get(i), values.get(i), /* overwrite= */ true);
      }
    }
    adopt(appender.finish()); // Again, so that the final field publishes what was appended.
  }
}
