package org.heddle.queue;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent iterator. Its cursor runs one element ahead, so that what {@code hasNext}
 * promised is there for {@code next} even if another thread has removed it.
 */
final class CursorIterator<E> implements RemovingIterator<E> {
  private final Cursor<E> cursor;
  private @Nullable E upcoming;
  private boolean mayRemove;

  CursorIterator(Cursor<E> cursor) {
    this.cursor = cursor;
    upcoming = cursor.advance();
  }

  @Override
  public boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public E next() {
    E element = upcoming;
    if (element == null) {
      throw new NoSuchElementException("The iterator has no more elements");
    }
    upcoming = cursor.advance();
    mayRemove = true;
    return element;
  }

  @Override
  public boolean tryRemove() {
    if (!mayRemove) {
      throw new IllegalStateException("Each remove() needs a call of next() before it");
    }
    mayRemove = false;
    return cursor.removePrevious();
  }
}
