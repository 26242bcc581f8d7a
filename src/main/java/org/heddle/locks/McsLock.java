package org.heddle.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A queue lock in which each thread spins on its own node until its predecessor hands over
 * (Mellor-Crummey and Scott, "Algorithms for Scalable Synchronization on Shared-Memory
 * Multiprocessors", 1991).
 *
 * <p>Callers of {@code lock()} are served in arrival order. Timed and interruptible callers poll:
 * they never overtake the line, but wait for as long as there is one. The lock is not reentrant.
 * Unlocking may wait for a successor that has joined the line but not yet linked itself.
 */
public final class McsLock extends SpinLock {
  private static final VarHandle TAIL = Fields.handle(MethodHandles.lookup(), "tail", Node.class);

  private static final class Node {
    volatile boolean granted;
    volatile @Nullable Node next;
  }

  /** The latest arrival's node. Null exactly when the lock is free. */
  private volatile @Nullable Node tail;

  /**
   * The node of whoever finds the lock free, so that only a thread which may wait allocates one.
   */
  private final Node opener = new Node();

  /** The owner's node; meaningless while there is no owner. Guarded by the lock itself. */
  private Node held = opener;

  /** Makes a free lock. */
  public McsLock() {
    this(DEFAULT_SPINS);
  }

  McsLock(int spinsBeforeYield) {
    super(spinsBeforeYield);
  }

  @Override
  void enter() {
    if (enterIfFree()) {
      return;
    }
    Node node = new Node();
    Node predecessor = (Node) TAIL.getAndSet(this, node); // Fixes the arrival order.
    if (predecessor != null) {
      predecessor.next = node;
      int spins = 0;
      while (!node.granted) {
        spins = pauseInLine(spins);
      }
    }
    held = node;
  }

  @Override
  boolean tryEnter() {
    return enterIfFree();
  }

  private boolean enterIfFree() {
    if (tail != null || !TAIL.compareAndSet(this, (Node) null, opener)) { // Linearization point.
      return false;
    }
    held = opener;
    return true;
  }

  @Override
  void exit() {
    Node node = held;
    if (node.next == null && TAIL.compareAndSet(this, node, (Node) null)) { // Linearization point.
      return;
    }
    Node successor = awaitSuccessor(node);
    node.next = null; // It may be the opener, which serves again once the line has ended.
    successor.granted = true; // Linearization point when there is a line.
  }

  private Node awaitSuccessor(Node node) {
    for (int spins = 0; ; spins = pause(spins)) {
      Node successor = node.next;
      if (successor != null) {
        return successor;
      }
    }
  }
}
