package org.heddle.collection;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A copy-on-write list, or one of its views, in reverse order. */
final class ReversedSnapshotList<E extends @Nullable Object> extends SnapshotList<E> {
  private final SnapshotList<E> parent;

  ReversedSnapshotList(SnapshotList<E> parent) {
    this.parent = parent;
  }

  @Override
  CopyOnWriteArrayList<E> root() {
    return parent.root();
  }

  @Override
  Object[] snapshot() {
    return Snapshots.reverse(parent.snapshot());
  }

  @Override
  void publish(Object[] elements) {
    parent.publish(Snapshots.reverse(elements));
  }

  @Override
  public int size() {
    return parent.size();
  }

  @Override
  public E get(int index) {
    Object[] elements = parent.snapshot();
    return Snapshots.at(elements, elements.length - 1 - Objects.checkIndex(index, elements.length));
  }

  @Override
  public List<E> reversed() {
    return parent;
  }
}
