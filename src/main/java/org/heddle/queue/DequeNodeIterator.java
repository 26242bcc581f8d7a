package org.heddle.queue;

import org.jspecify.annotations.Nullable;

/** The ascending or descending iterator of {@link ConcurrentLinkedDeque}. */
final class DequeNodeIterator<E> extends ReadAheadIterator<DequeNode<E>, E> {
  private final ConcurrentLinkedDeque<E> deque;
  private final DequeEnd from;

  DequeNodeIterator(ConcurrentLinkedDeque<E> deque, DequeEnd from) {
    this.deque = deque;
    this.from = from;
    readAhead(deque.settledAnchor().nodeAt(from));
  }

  @Override
  @Nullable E itemOf(DequeNode<E> node) {
    return node.item;
  }

  @Override
  @Nullable DequeNode<E> successorOf(DequeNode<E> node) {
    DequeNode<E> inward = node.linkToward(from.opposite());
    // A node popped from the starting end had nothing left before it.
    // Starting again therefore repeats nothing.
    return inward == node ? deque.settledAnchor().nodeAt(from) : inward;
  }

  @Override
  boolean removeNode(DequeNode<E> node) {
    while (true) {
      DequeAnchor<E> now = deque.settledAnchor();
      if (node.item == null) {
        return false;
      }
      if (deque.commit(now, now.without(node))) { // Linearization point.
        return true;
      }
    }
  }
}
