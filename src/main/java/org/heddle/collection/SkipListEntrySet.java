package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.io.Serial;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries of a skip list map, or of one of its views. Each is an immutable copy. */
final class SkipListEntrySet<K, V> extends SkipListSetView<K, V, Map.Entry<K, V>> {
  @Serial private static final long serialVersionUID = 1L;

  SkipListEntrySet(AbstractSkipListMap<K, V> map) {
    super(map);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    if (!(element instanceof Map.Entry<?, ?> entry)) {
      return false;
    }
    V value = map.get(entry.getKey());
    return value != null && value.equals(entry.getValue());
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return element instanceof Map.Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter, "filter");
    return map.removeEntriesIf((key, value) -> filter.test(new SimpleImmutableEntry<>(key, value)));
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    if (unwanted.size() >= size()) {
      return removeIf(unwanted::contains);
    }
    boolean changed = false;
    for (Object element : unwanted) {
      changed |= remove(element);
    }
    return changed;
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeIf(entry -> !wanted.contains(entry));
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return new SkipListIterator<>(map, SimpleImmutableEntry::new);
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    SkipListRange<K, V> range = map.range();
    Comparator<Map.Entry<K, V>> ascending = Map.Entry.comparingByKey(range.list().order);
    return SkipListSpliterator.sorted(
        range, SimpleImmutableEntry::new, range.descending() ? ascending.reversed() : ascending);
  }
}
