package org.heddle.queue;

import java.util.Iterator;

/** An iterator that tells whether its removal won against other threads. */
interface RemovingIterator<E> extends Iterator<E> {
  /**
   * Removes the element that {@link #next} last returned, and returns false if it was already gone.
   *
   * @throws IllegalStateException unless {@code next} was called since the last removal
   */
  boolean tryRemove();

  @Override
  default void remove() {
    tryRemove();
  }
}
