package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sequential container inside a {@link SingleLockQueue}, used only under its lock. A method
 * that throws has changed nothing.
 */
interface Store<E> {
  int size();

  /** Returns the element that would leave next, or null if there is none. */
  @Nullable E first();

  /** Adds an element, for which there must be room. */
  void add(E element);

  /** Removes the first element, which must exist. */
  E removeFirst();

  /** Adds the first element to the target, and removes it only if that succeeds. */
  default void moveFirstTo(Collection<? super E> target) {
    E element = requireNonNull(first());
    target.add(element);
    if (first() == element) { // The lock is reentrant, so the target may have removed it.
      removeFirst();
    }
  }

  boolean contains(Object wanted);

  /** Removes the first element that equals the argument. */
  boolean remove(Object unwanted);

  default void clear() {
    for (int left = size(); left > 0; left--) {
      removeFirst();
    }
  }

  List<E> toList();

  Cursor<E> cursor();
}
