package org.heddle.collection;

import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A range of a copy-on-write list, or of one of its views. The list's lock guards its state. */
final class SnapshotSubList<E extends @Nullable Object> extends SnapshotList<E> {
  private final SnapshotList<E> parent;
  private final int offset;
  private int size;
  private long expectedSizeChanges;

  /** The caller holds the lock. */
  SnapshotSubList(SnapshotList<E> parent, int offset, int size) {
    this.parent = parent;
    this.offset = offset;
    this.size = size;
    this.expectedSizeChanges = parent.root().sizeChanges();
  }

  @Override
  CopyOnWriteArrayList<E> root() {
    return parent.root();
  }

  @Override
  Object[] snapshot() {
    synchronized (lock()) {
      int end = offset + size();
      return Arrays.copyOfRange(parent.snapshot(), offset, end);
    }
  }

  @Override
  void publish(Object[] elements) {
    int end = offset + size();
    parent.publish(Snapshots.splice(parent.snapshot(), offset, end, elements));
    size = elements.length;
    expectedSizeChanges = root().sizeChanges();
  }

  @Override
  public int size() {
    synchronized (lock()) {
      if (root().sizeChanges() != expectedSizeChanges) {
        throw new ConcurrentModificationException("the list changed size behind this sublist");
      }
      return size;
    }
  }

  @Override
  public E get(int index) {
    synchronized (lock()) {
      return parent.get(offset + Objects.checkIndex(index, size()));
    }
  }
}
