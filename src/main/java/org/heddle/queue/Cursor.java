package org.heddle.queue;

import org.jspecify.annotations.Nullable;

/**
 * A place in a queue that keeps its meaning while the queue changes. It starts before the front.
 */
interface Cursor<E> {
  /** Moves to the next element and returns it. After it returns null it is not called again. */
  @Nullable E advance();

  /** Removes the element that the last advance moved away from. Returns false if it is gone. */
  boolean removePrevious();
}
