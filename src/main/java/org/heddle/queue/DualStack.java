package org.heddle.queue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free dual structure in which the newest live node is first: a Treiber stack whose nodes
 * are matched in place and popped once dead.
 *
 * <p>A node is pushed only onto an empty stack or onto a node of its own kind. Nodes below it can
 * only die, so the live nodes are always of one kind.
 */
final class DualStack<E> extends DualStructure<E> {
  private static final VarHandle TOP = Fields.handle(MethodHandles.lookup(), "top", DualNode.class);

  private volatile @Nullable DualNode<E> top;

  DualStack(int spins) {
    super(spins);
  }

  @Override
  @Nullable DualNode<E> first() {
    while (true) {
      DualNode<E> node = top;
      if (node == null || node.isLive()) {
        return node;
      }
      TOP.compareAndSet(this, node, node.next);
    }
  }

  @Override
  boolean tryAdd(DualNode<E> node) {
    while (true) {
      DualNode<E> first = first();
      if (first != null && first.isData != node.isData) {
        return false;
      }
      node.placeOn(first);
      if (TOP.compareAndSet(this, first, node)) { // Linearization point.
        return true;
      }
    }
  }

  @Override
  void unlink(DualNode<E> cancelled) {
    boolean popped = top == cancelled && TOP.compareAndSet(this, cancelled, cancelled.next);
    DualNode<E> pred = first();
    if (popped || !sweeps.isDue()) {
      return;
    }
    int live = 0;
    while (pred != null) {
      DualNode<E> node = pred.next;
      if (node == null || node.isLive()) {
        pred = node;
        live++;
      } else {
        pred.casNext(node, node.next);
      }
    }
    sweeps.swept(live);
  }
}
