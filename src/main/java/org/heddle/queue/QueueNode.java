package org.heddle.queue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/** A node of {@link ConcurrentLinkedQueue}. */
final class QueueNode<E> {
  private static final VarHandle ITEM = Fields.handle(MethodHandles.lookup(), "item", Object.class);
  private static final VarHandle NEXT =
      Fields.handle(MethodHandles.lookup(), "next", QueueNode.class);

  /** The element, or null once the node is dead. It changes at most once. */
  volatile @Nullable E item;

  /** Null in the last node only; this node itself once retired; otherwise a later node. */
  volatile @Nullable QueueNode<E> next;

  QueueNode(@Nullable E item) {
    ITEM.set(this, item); // Plain: the CAS that links the node in publishes it.
  }

  /** Takes the element out of the queue. Of all the threads that try, exactly one succeeds. */
  boolean claim(E expected) {
    return ITEM.compareAndSet(this, expected, null);
  }

  boolean casNext(@Nullable QueueNode<E> expected, QueueNode<E> replacement) {
    return NEXT.compareAndSet(this, expected, replacement);
  }

  /**
   * Cuts a former head off from the list, so that holding it keeps no later node alive. A walk that
   * finds the self-link starts again from the current head.
   */
  void retire() {
    NEXT.setRelease(this, this); // Pairs with the read of next, so that head is seen to have moved.
  }
}
