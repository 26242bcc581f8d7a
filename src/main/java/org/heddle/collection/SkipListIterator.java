package org.heddle.collection;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The iterator of a skip list's views. It stays one entry ahead of its caller. */
final class SkipListIterator<K, V, E> implements Iterator<E> {
  private final AbstractSkipListMap<K, V> map;
  private final BiFunction<K, V, E> element;
  private final SkipListCursor<K, V> cursor;
  private boolean hasNext;
  private @Nullable K removable;

  SkipListIterator(AbstractSkipListMap<K, V> map, BiFunction<K, V, E> element) {
    this.map = map;
    this.element = element;
    this.cursor = new SkipListCursor<>(map.range());
    this.hasNext = cursor.advance();
  }

  @Override
  public boolean hasNext() {
    return hasNext;
  }

  @Override
  public E next() {
    if (!hasNext) {
      throw new NoSuchElementException();
    }
    K key = cursor.key();
    V value = cursor.value();
    hasNext = cursor.advance();
    removable = key;
    return element.apply(key, value);
  }

  @Override
  public void remove() {
    if (removable == null) {
      throw new IllegalStateException("remove needs a call of next before it");
    }
    map.remove(removable);
    removable = null;
  }
}
