package org.heddle.collection;

import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.SortedSet;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A sorted set on a lock-free skip list: the keys of a {@link ConcurrentSkipListMap}. Elements are
 * never null.
 *
 * <p><b>Guarantees.</b> These are linearizable, in the set and in its subsets and descending views:
 * {@code add}, {@code remove}, {@code contains} and {@code isEmpty}; first, last, lower, floor,
 * ceiling and higher; and the polls. No call waits for another thread. What the map says of
 * visibility, traversals, retention and a comparator that throws holds here too.
 *
 * <p><b>Not guaranteed.</b> {@code size}, {@code clear} and the calls that take a collection are
 * not atomic. They are exact when no update runs beside them.
 *
 * <p>The model is {@code models/SkipList}.
 *
 * @param <E> the type of elements
 */
public class ConcurrentSkipListSet<E> extends SkipListKeySet<E, Boolean>
    implements NavigableSet<E>, Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  /** Creates an empty set in the natural order of its elements. */
  public ConcurrentSkipListSet() {
    super(new ConcurrentSkipListMap<>());
  }

  /** Creates an empty set in the comparator's order, or in the natural order for null. */
  public ConcurrentSkipListSet(@Nullable Comparator<? super E> comparator) {
    super(new ConcurrentSkipListMap<>(comparator));
  }

  /** Creates a set with the elements of {@code source}, in their natural order. */
  public ConcurrentSkipListSet(Collection<? extends E> source) {
    this();
    source.forEach(element -> map.putIfAbsent(element, true));
  }

  /** Creates a set with the elements and the order of {@code source}, in linear time. */
  public ConcurrentSkipListSet(SortedSet<E> source) {
    super(
        new ConcurrentSkipListMap<>(
            ConcurrentSkipListMap.<E, Boolean>sorted(
                source.comparator(),
                appender -> source.forEach(element -> appender.append(element, true)))));
  }

  /** Creates a set that is a live view of the map's keys. */
  ConcurrentSkipListSet(AbstractSkipListMap<E, Boolean> map) {
    super(map);
  }

  @Override
  final NavigableSet<E> keysOf(AbstractSkipListMap<E, Boolean> view) {
    return new ConcurrentSkipListSet<>(view);
  }

  @Override
  public boolean add(E element) {
    return map.putIfAbsent(element, true) == null;
  }

  /** Removes each of the given elements in turn, so this set's order says which are the same. */
  @Override
  public boolean removeAll(Collection<?> unwanted) {
    boolean changed = false;
    for (Object element : unwanted) {
      changed |= remove(element);
    }
    return changed;
  }

  /** Returns an independent set of the same elements in the same order, with no bounds. */
  @Override
  @SuppressWarnings("unchecked") // A clone is of its original's class.
  public ConcurrentSkipListSet<E> clone() {
    try {
      ConcurrentSkipListSet<E> copy = (ConcurrentSkipListSet<E>) super.clone();
      Fields.restore(SkipListSetView.class, copy, "map", new ConcurrentSkipListMap<>(map));
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError("the set is Cloneable", e);
    }
  }

  // These narrow a return type. They are declared again so that their bridges are in a public
  // class, where reflection can call them.

  @Override
  public NavigableSet<E> subSet(E from, E to) {
    return super.subSet(from, to);
  }

  @Override
  public NavigableSet<E> headSet(E to) {
    return super.headSet(to);
  }

  @Override
  public NavigableSet<E> tailSet(E from) {
    return super.tailSet(from);
  }
}
