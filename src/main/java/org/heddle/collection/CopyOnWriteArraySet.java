package org.heddle.collection;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A set kept in a {@link CopyOnWriteArrayList}, for small sets that are read far more often than
 * they are written. It permits null, and iterates in the order of insertion.
 *
 * <p>It has the list's guarantees: every operation is linearizable, reads take no lock, and an
 * iterator is one read-only snapshot. Look-ups and changes take time linear in the size.
 *
 * @param <E> the type of elements
 */
public class CopyOnWriteArraySet<E extends @Nullable Object> extends AbstractSet<E>
    implements Serializable {
  @Serial private static final long serialVersionUID = 1L;

  /** The elements, without duplicates. This list is the serial form. */
  private final CopyOnWriteArrayList<E> elements;

  /** Creates an empty set. */
  public CopyOnWriteArraySet() {
    elements = new CopyOnWriteArrayList<>();
  }

  /** Creates a set of the collection's distinct elements. */
  public CopyOnWriteArraySet(Collection<? extends E> source) {
    if (source.getClass() == CopyOnWriteArraySet.class) {
      elements = new CopyOnWriteArrayList<>(source); // Known to be distinct.
    } else {
      elements = new CopyOnWriteArrayList<>();
      elements.addAllAbsent(source);
    }
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return elements.contains(element);
  }

  @Override
  public boolean containsAll(Collection<?> wanted) {
    return wanted == this || elements.containsAll(wanted);
  }

  @Override
  public boolean add(E element) {
    return elements.addIfAbsent(element);
  }

  @Override
  public boolean addAll(Collection<? extends E> source) {
    return elements.addAllAbsent(source) > 0;
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return elements.remove(element);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return elements.removeIf(filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return elements.removeAll(unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return elements.retainAll(wanted);
  }

  @Override
  public void clear() {
    elements.clear();
  }

  @Override
  public Iterator<E> iterator() {
    return elements.iterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(
        elements.snapshot(), Spliterator.IMMUTABLE | Spliterator.DISTINCT);
  }

  @Override
  public Object[] toArray() {
    return elements.toArray();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return elements.toArray(array);
  }

  /** Compares one snapshot of this set with one traversal of the other. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (other == this) {
      return true;
    }
    if (!(other instanceof Set<?> set)) {
      return false;
    }
    Object[] mine = elements.snapshot();
    BitSet matched = new BitSet(mine.length);
    for (Object element : set) {
      int index = Snapshots.indexOf(mine, element, 0);
      if (index < 0 || matched.get(index)) {
        return false;
      }
      matched.set(index);
    }
    return matched.cardinality() == mine.length;
  }

  @Override
  public int hashCode() {
    return super.hashCode(); // One iterator, and so one snapshot.
  }
}
