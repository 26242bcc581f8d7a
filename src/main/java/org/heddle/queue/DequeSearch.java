package org.heddle.queue;

import org.jspecify.annotations.Nullable;

/**
 * Linearizable searches of a {@link ConcurrentLinkedDeque}.
 *
 * <p>One walk is not enough, because a match can be pushed behind it. Walking the whole deque again
 * after every change would starve on a long, busy one. But nodes enter only at the ends: after k
 * pushes, all new nodes are among the outermost k at each end. So a search goes in rounds, each
 * over what was pushed since the round before, until it reads an anchor with no new push. Removals
 * never cost it a round, unless they take its match.
 */
final class DequeSearch {
  private DequeSearch() {}

  static <E> boolean contains(ConcurrentLinkedDeque<E> deque, Object wanted) {
    long searched = 0;
    while (true) {
      DequeAnchor<E> now = deque.settledAnchor(); // Linearization point when absent.
      if (now.pushes == searched) {
        return false;
      }
      // A node that has its item after this point was in the deque at some moment since.
      if (find(deque, now, DequeEnd.FIRST, searched, wanted) != null
          || (searched > 0 && find(deque, now, DequeEnd.LAST, searched, wanted) != null)) {
        return true;
      }
      searched = now.pushes;
    }
  }

  /** Removes the match that is nearest to the given end, and returns false if there is none. */
  static <E> boolean remove(ConcurrentLinkedDeque<E> deque, DequeEnd end, Object unwanted) {
    // Of the first `searched` nodes ever pushed, none that remains is a nearer match than `match`.
    long searched = 0;
    DequeNode<E> match = null;
    while (true) {
      DequeAnchor<E> now = deque.settledAnchor(); // Linearization point when absent.
      if (match != null && match.item == null) {
        match = null;
        searched = 0;
      }
      if (now.pushes != searched) {
        DequeNode<E> nearer = find(deque, now, end, searched, unwanted);
        if (nearer != null) {
          match = nearer;
        }
        boolean arrivedAtFarEnd =
            match == null
                && searched > 0
                && find(deque, now, end.opposite(), searched, unwanted) != null;
        searched = arrivedAtFarEnd ? 0 : now.pushes; // Found from there, it may not be the nearest.
      } else if (match == null) {
        return false;
      } else if (deque.commit(now, now.without(match))) { // Linearization point.
        return true;
      }
    }
  }

  /**
   * Walks inward from an end, over as many elements as were pushed after the first {@code
   * searched}, and returns the first match or null.
   */
  private static <E> @Nullable DequeNode<E> find(
      ConcurrentLinkedDeque<E> deque,
      DequeAnchor<E> now,
      DequeEnd from,
      long searched,
      Object key) {
    DequeNode<E> node = now.nodeAt(from);
    long remaining = now.pushes - searched;
    while (node != null && remaining > 0) {
      E item = node.item;
      if (item != null) {
        if (key.equals(item)) {
          return node;
        }
        remaining--;
      }
      DequeNode<E> inward = node.linkToward(from.opposite());
      if (inward == node) { // Pops have overtaken this walk.
        DequeAnchor<E> newer = deque.settledAnchor();
        node = newer.nodeAt(from);
        remaining = newer.pushes - searched;
      } else {
        node = inward;
      }
    }
    return null;
  }
}
