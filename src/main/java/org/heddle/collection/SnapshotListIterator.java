package org.heddle.collection;

import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A read-only iterator over one snapshot of a copy-on-write list. */
final class SnapshotListIterator<E extends @Nullable Object> implements ListIterator<E> {
  private final Object[] elements;
  private int position;

  SnapshotListIterator(Object[] elements, int position) {
    Snapshots.checkPosition(elements, position);
    this.elements = elements;
    this.position = position;
  }

  @Override
  public boolean hasNext() {
    return position < elements.length;
  }

  @Override
  public E next() {
    if (!hasNext()) {
      throw new NoSuchElementException("at the end of the snapshot");
    }
    return Snapshots.at(elements, position++);
  }

  @Override
  public int nextIndex() {
    return position;
  }

  @Override
  public boolean hasPrevious() {
    return position > 0;
  }

  @Override
  public E previous() {
    if (position == 0) {
      throw new NoSuchElementException("at the start of the snapshot");
    }
    return Snapshots.at(elements, --position);
  }

  @Override
  public int previousIndex() {
    return position - 1;
  }

  @Override
  public void add(E element) {
    throw readOnly();
  }

  @Override
  public void set(E element) {
    throw readOnly();
  }

  @Override
  public void remove() {
    throw readOnly();
  }

  private static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException("a snapshot cannot be changed");
  }
}
