package org.heddle.queue;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over linked nodes that other threads may empty at any time. It reads one element
 * ahead, so that {@code next} can deliver what {@code hasNext} promised.
 *
 * @param <N> the type of the nodes
 */
abstract class ReadAheadIterator<N, E> implements RemovingIterator<E> {
  private @Nullable N upcoming;
  private @Nullable E upcomingItem;

  /** The node last returned, until it is removed through this iterator. */
  private @Nullable N current;

  /** Returns the node's element, or null if it has been removed. */
  abstract @Nullable E itemOf(N node);

  /** Returns the node to look at after this one, which may have been removed; null at the end. */
  abstract @Nullable N successorOf(N node);

  /** Removes the node's element, and returns false if it was already gone. */
  abstract boolean removeNode(N node);

  /** Told of each node that was returned and then left behind without a call of remove. */
  void passed(N node) {}

  /** Finds the next element, at or after the given node. A subclass's constructor calls it. */
  final void readAhead(@Nullable N from) {
    for (N node = from; node != null; node = successorOf(node)) {
      E item = itemOf(node);
      if (item != null) {
        upcoming = node;
        upcomingItem = item;
        return;
      }
    }
    upcoming = null;
    upcomingItem = null;
  }

  @Override
  public final boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public final E next() {
    N node = upcoming;
    E item = upcomingItem;
    if (node == null || item == null) {
      throw new NoSuchElementException();
    }
    if (current != null) {
      passed(current);
    }
    current = node;
    readAhead(successorOf(node));
    return item;
  }

  @Override
  public final boolean tryRemove() {
    N node = current;
    if (node == null) {
      throw new IllegalStateException("Each remove needs a call of next before it");
    }
    current = null;
    return removeNode(node);
  }
}
