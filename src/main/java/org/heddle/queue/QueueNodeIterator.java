package org.heddle.queue;

import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The iterator of {@link ConcurrentLinkedQueue}. It reads one element ahead, so that {@code next}
 * can deliver what {@code hasNext} promised even if that element has since been removed.
 */
final class QueueNodeIterator<E> implements RemovingIterator<E> {
  private final ConcurrentLinkedQueue<E> queue;
  private @Nullable QueueNode<E> upcoming;
  private @Nullable E upcomingItem;

  /** The node last returned, until it is removed through this iterator. */
  private @Nullable QueueNode<E> current;

  /** The latest node before {@link #current} that this iterator left in the queue. */
  private @Nullable QueueNode<E> kept;

  QueueNodeIterator(ConcurrentLinkedQueue<E> queue) {
    this.queue = queue;
    readAhead(queue.firstLive());
  }

  private void readAhead(@Nullable QueueNode<E> from) {
    for (QueueNode<E> node = from; node != null; node = queue.liveAfter(node)) {
      E item = node.item;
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
  public boolean hasNext() {
    return upcoming != null;
  }

  @Override
  public E next() {
    QueueNode<E> node = upcoming;
    E item = upcomingItem;
    if (node == null || item == null) {
      throw new NoSuchElementException();
    }
    if (current != null) {
      kept = current;
    }
    current = node;
    readAhead(queue.liveAfter(node));
    return item;
  }

  @Override
  public boolean tryRemove() {
    QueueNode<E> node = current;
    if (node == null) {
      throw new IllegalStateException("Each remove needs a call of next before it");
    }
    current = null;
    E item = node.item;
    if (item == null) {
      return false;
    }
    if (kept != null && kept.item == null) {
      kept = liveBefore(node); // A sweep from a node that is itself unlinked would free nothing.
    }
    if (!node.claim(item)) {
      return false;
    }
    queue.sweepAfter(kept);
    return true;
  }

  /** Returns the live node before the target, or null if the target is first or dies meanwhile. */
  private @Nullable QueueNode<E> liveBefore(QueueNode<E> target) {
    QueueNode<E> previous = null;
    QueueNode<E> node = queue.firstLive();
    while (node != target) {
      if (node == null || target.item == null) {
        return null;
      }
      previous = node;
      node = queue.liveAfter(node);
    }
    return previous;
  }
}
