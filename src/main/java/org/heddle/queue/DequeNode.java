package org.heddle.queue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A node of {@link ConcurrentLinkedDeque}.
 *
 * <p>A link never returns to a value that it had before, so a late helper's CAS fails. That is why
 * the outward link of an end node is not reset to null: it keeps pointing at the node popped last,
 * which holds nothing.
 */
final class DequeNode<E> {
  private static final VarHandle ITEM = Fields.handle(MethodHandles.lookup(), "item", Object.class);
  private static final VarHandle PREVIOUS =
      Fields.handle(MethodHandles.lookup(), "previous", DequeNode.class);
  private static final VarHandle NEXT =
      Fields.handle(MethodHandles.lookup(), "next", DequeNode.class);

  /** Has no item and no links, and never changes. It ends a walk as null would, but is not null. */
  private static final DequeNode<?> STOP = new DequeNode<>(null);

  /** The element, until its removal has been settled; then null for ever. */
  volatile @Nullable E item;

  private volatile @Nullable DequeNode<E> previous;
  private volatile @Nullable DequeNode<E> next;

  DequeNode(@Nullable E item) {
    ITEM.set(this, item); // Plain: the CAS of the anchor publishes the node.
  }

  /**
   * Says that the node's removal is settled. Pairs with the read of the item, after which the links
   * are final.
   */
  void clear() {
    ITEM.setRelease(this, null);
  }

  /** Returns this node itself if it was popped from the opposite end. */
  @Nullable DequeNode<E> linkToward(DequeEnd end) {
    return end == DequeEnd.FIRST ? previous : next;
  }

  /**
   * A release, which pairs with {@link #linkToward}. Whoever relies on it has read the anchor or
   * the item since.
   */
  void setLinkToward(DequeEnd end, DequeNode<E> target) {
    if (end == DequeEnd.FIRST) {
      PREVIOUS.setRelease(this, target);
    } else {
      NEXT.setRelease(this, target);
    }
  }

  void casLinkToward(DequeEnd end, @Nullable DequeNode<E> expected, DequeNode<E> target) {
    if (end == DequeEnd.FIRST) {
      PREVIOUS.compareAndSet(this, expected, target);
    } else {
      NEXT.compareAndSet(this, expected, target);
    }
  }

  /**
   * Cuts off a node that was popped from the given end, so that holding it keeps no other alive. A
   * walk toward that end stops here, and a walk away from it starts again from that end.
   */
  @SuppressWarnings("unchecked") // STOP has no item, so it suits any element type.
  void retire(DequeEnd end) {
    setLinkToward(end, (DequeNode<E>) STOP);
    setLinkToward(end.opposite(), this);
  }
}
