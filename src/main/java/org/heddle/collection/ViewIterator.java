package org.heddle.collection;

import java.util.Enumeration;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The iterator and enumeration of a hash map's views. It stays one node ahead of its caller. */
@SuppressWarnings("JdkObsolete") // The map's keys() and elements() return enumerations.
final class ViewIterator<K, V, E> implements Iterator<E>, Enumeration<E> {
  private final MapView<K, V, E> view;
  private final Traversal<K, V> traversal;
  private @Nullable Node<K, V> upcoming;
  private @Nullable K removable;

  ViewIterator(MapView<K, V, E> view) {
    this.view = view;
    this.traversal = view.map.traverse();
    this.upcoming = traversal.next();
  }

  @Override
  public boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public E next() {
    Node<K, V> node = upcoming;
    if (node == null) {
      throw new NoSuchElementException();
    }
    upcoming = traversal.next();
    removable = node.key;
    return view.element(node.key, node.value);
  }

  @Override
  public void remove() {
    K key = removable;
    if (key == null) {
      throw new IllegalStateException("remove needs a call of next before it");
    }
    removable = null;
    view.map.remove(key);
  }

  @Override
  public boolean hasMoreElements() {
    return hasNext();
  }

  @Override
  public E nextElement() {
    return next();
  }
}
