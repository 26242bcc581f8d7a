package org.heddle.queue;

import static java.util.Objects.requireNonNull;
import static org.heddle.queue.DequeEnd.FIRST;
import static org.heddle.queue.DequeEnd.LAST;

import org.jspecify.annotations.Nullable;

/**
 * One state of a {@link ConcurrentLinkedDeque}: its two ends, and the change that led to it.
 *
 * <p>Every insertion and removal takes effect by one CAS that replaces the deque's anchor. The
 * nodes catch up afterwards, in {@link #settle}, which any number of threads may run at any time.
 * An anchor is replaced only once it is settled, so the nodes are at most one change behind.
 *
 * <p>Michael's anchor has a status that a second CAS resets. This one is immutable and never
 * reused: the nodes show whether it is settled. It also describes removals from the interior, which
 * puts them in one order with the changes at the ends.
 */
final class DequeAnchor<E> {
  /** Both are null if the deque is empty. */
  private final @Nullable DequeNode<E> first;

  private final @Nullable DequeNode<E> last;

  /** How many elements were ever inserted. It tells a search how many can be new to it. */
  final long pushes;

  /** The node that came or went, or null if there is nothing to settle. */
  private final @Nullable DequeNode<E> changed;

  /** Where it came or went; null for the interior. */
  private final @Nullable DequeEnd changedAt;

  private final boolean removed;

  private DequeAnchor(
      @Nullable DequeNode<E> first,
      @Nullable DequeNode<E> last,
      long pushes,
      @Nullable DequeNode<E> changed,
      @Nullable DequeEnd changedAt,
      boolean removed) {
    this.first = first;
    this.last = last;
    this.pushes = pushes;
    this.changed = changed;
    this.changedAt = changedAt;
    this.removed = removed;
  }

  static <E> DequeAnchor<E> empty() {
    return new DequeAnchor<>(null, null, 0, null, null, false);
  }

  @Nullable DequeNode<E> nodeAt(DequeEnd end) {
    return end == FIRST ? first : last;
  }

  /** Returns the state that has a new node for the item at the given end. */
  DequeAnchor<E> with(DequeEnd end, E item) {
    DequeNode<E> node = new DequeNode<>(item);
    DequeNode<E> neighbour = nodeAt(end);
    if (neighbour == null) {
      return new DequeAnchor<>(node, node, pushes + 1, null, null, false);
    }
    node.setLinkToward(end.opposite(), neighbour);
    return new DequeAnchor<>(
        end == FIRST ? node : first, end == LAST ? node : last, pushes + 1, node, end, false);
  }

  /**
   * Returns the state that lacks the node. The links read here are right if this anchor is settled
   * and still current; if it is no longer current, the caller's CAS fails.
   */
  DequeAnchor<E> without(DequeNode<E> node) {
    if (node == first && node == last) {
      return new DequeAnchor<>(null, null, pushes, node, FIRST, true);
    } else if (node == first) {
      return new DequeAnchor<>(node.linkToward(LAST), last, pushes, node, FIRST, true);
    } else if (node == last) {
      return new DequeAnchor<>(first, node.linkToward(FIRST), pushes, node, LAST, true);
    }
    return new DequeAnchor<>(first, last, pushes, node, null, true);
  }

  /** Brings the nodes up to date with this anchor. It does nothing if they already were. */
  void settle(ConcurrentLinkedDeque<E> deque) {
    if (changed == null) {
      return;
    }
    if (!removed) {
      linkIn(changed, requireNonNull(changedAt), deque);
    } else if (changed.item != null) {
      if (changedAt == null) {
        bypass(changed);
      } else {
        changed.retire(changedAt);
      }
      changed.clear(); // Last, because it also says that the removal is settled.
    }
  }

  /** Points the former end node at the node that was pushed beyond it. */
  private void linkIn(DequeNode<E> node, DequeEnd end, ConcurrentLinkedDeque<E> deque) {
    DequeNode<E> neighbour = requireNonNull(node.linkToward(end.opposite()));
    DequeNode<E> outdated = neighbour.linkToward(end);
    // Without the second test, a late helper could take a newer link for the outdated one.
    if (outdated != node && deque.isCurrent(this)) {
      neighbour.casLinkToward(end, outdated, node);
    }
  }

  /** Joins an interior node's neighbours. Its own links stay, for walks that are standing on it. */
  private static <E> void bypass(DequeNode<E> node) {
    DequeNode<E> before = requireNonNull(node.linkToward(FIRST));
    DequeNode<E> after = requireNonNull(node.linkToward(LAST));
    before.casLinkToward(LAST, node, after);
    after.casLinkToward(FIRST, node, before);
  }
}
