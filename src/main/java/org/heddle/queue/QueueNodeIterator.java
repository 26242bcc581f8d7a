package org.heddle.queue;

import org.jspecify.annotations.Nullable;

/** The iterator of {@link ConcurrentLinkedQueue}. */
final class QueueNodeIterator<E> extends ReadAheadIterator<QueueNode<E>, E> {
  private final ConcurrentLinkedQueue<E> queue;

  /** The latest node that this iterator went past and left in the queue. */
  private @Nullable QueueNode<E> kept;

  QueueNodeIterator(ConcurrentLinkedQueue<E> queue) {
    this.queue = queue;
    readAhead(queue.firstLive());
  }

  @Override
  @Nullable E itemOf(QueueNode<E> node) {
    return node.item;
  }

  @Override
  @Nullable QueueNode<E> successorOf(QueueNode<E> node) {
    return queue.liveAfter(node);
  }

  @Override
  void passed(QueueNode<E> node) {
    kept = node;
  }

  @Override
  boolean removeNode(QueueNode<E> node) {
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
