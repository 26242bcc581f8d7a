package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the key, value and entry views of a hash map have in common. Its serial form is the map. */
abstract class MapView<K, V, E> extends AbstractCollection<E> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;

  final ConcurrentHashMap<K, V> map;

  MapView(ConcurrentHashMap<K, V> map) {
    this.map = map;
  }

  /** Returns what this view shows of an entry. */
  abstract E element(K key, V value);

  /** Removes an entry that was chosen for its element, unless that element has changed since. */
  boolean removeTested(K key, V value) {
    return map.remove(key, value);
  }

  /** Returns the map behind this view. */
  public ConcurrentHashMap<K, V> getMap() {
    return map;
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
  public void clear() {
    map.clear();
  }

  @Override
  public Iterator<E> iterator() {
    return new ViewIterator<>(this);
  }

  @Override
  public Spliterator<E> spliterator() {
    return new ViewSpliterator<>(this, map.traverse(), map.mappingCount());
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    requireNonNull(action, "action");
    map.traverse().forEachRemaining(node -> action.accept(element(node.key, node.value)));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    boolean changed = false;
    Traversal<K, V> traversal = map.traverse();
    for (Node<K, V> node = traversal.next(); node != null; node = traversal.next()) {
      V tested = node.value;
      if (filter.test(element(node.key, tested))) {
        changed |= removeTested(node.key, tested);
      }
    }
    return changed;
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeIf(element -> !wanted.contains(element));
  }
}
