package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a skip list map, or of one of its views. Its serial form is the map. */
final class SkipListValues<K, V> extends AbstractCollection<V> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;

  private final AbstractSkipListMap<K, V> map;

  SkipListValues(AbstractSkipListMap<K, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public Iterator<V> iterator() {
    return new SkipListIterator<>(map, (key, value) -> value);
  }

  @Override
  public Spliterator<V> spliterator() {
    return SkipListSpliterator.ofValues(map.range());
  }

  @Override
  public boolean remove(@Nullable Object value) {
    SkipListCursor<K, V> cursor = new SkipListCursor<>(map.range());
    while (value != null && cursor.advance()) {
      if (value.equals(cursor.value()) && map.remove(cursor.key(), cursor.value())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    requireNonNull(filter, "filter");
    return map.removeEntriesIf((key, value) -> filter.test(value));
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeIf(value -> !wanted.contains(value));
  }
}
