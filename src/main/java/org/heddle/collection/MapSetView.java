package org.heddle.collection;

import java.io.Serial;
import java.util.Collection;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A view of a hash map whose elements are distinct: its keys or its entries. */
abstract class MapSetView<K, V, E> extends MapView<K, V, E> implements Set<E> {
  @Serial private static final long serialVersionUID = 1L;

  MapSetView(ConcurrentHashMap<K, V> map) {
    super(map);
  }

  @Override
  public Spliterator<E> spliterator() {
    return super.spliterator();
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    if (unwanted instanceof Set<?> && unwanted.size() > size()) {
      return super.removeAll(unwanted);
    }
    boolean changed = false;
    for (Object element : unwanted) {
      changed |= element != null && remove(element);
    }
    return changed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other == this) {
      return true;
    }
    if (!(other instanceof Set<?> set)) {
      return false;
    }
    for (Object element : set) {
      if (element == null || !contains(element)) {
        return false;
      }
    }
    return set.containsAll(this);
  }

  @Override
  public int hashCode() {
    int sum = 0;
    for (E element : this) {
      sum += element.hashCode();
    }
    return sum;
  }
}
