package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free dual structure in which the oldest live node is first.
 *
 * <p>Nodes are linked only after the last one, and only dead nodes that have a successor are ever
 * bypassed. So from any node, linked or not, the links lead to every later live node and to the
 * last node, or else to a former head, which links to itself. The model is {@code
 * models/DualQueue}.
 */
final class DualQueue<E> extends DualStructure<E> {
  private static final VarHandle HEAD =
      Fields.handle(MethodHandles.lookup(), "head", DualNode.class);
  private static final VarHandle TAIL =
      Fields.handle(MethodHandles.lookup(), "tail", DualNode.class);

  /** A dead node before every live one. It only moves forward. */
  private volatile DualNode<E> head;

  /** A hint: a node near the end. It may be dead, bypassed, or behind the head. */
  private volatile DualNode<E> tail;

  DualQueue(int spins) {
    super(spins);
    DualNode<E> sentinel = DualNode.sentinel();
    head = sentinel;
    tail = sentinel;
  }

  @Override
  @Nullable DualNode<E> first() {
    while (true) {
      DualNode<E> sentinel = head;
      DualNode<E> node = sentinel.next; // Linearization point when null.
      if (node == sentinel) {
        continue;
      }
      if (node == null || node.isLive()) { // Linearization point when live.
        return node;
      }
      if (HEAD.compareAndSet(this, sentinel, node)) {
        sentinel.retire(); // A former head must not keep later nodes alive.
      }
    }
  }

  /**
   * A last node of the same kind, live or dead, shows that no node of the other kind is live: none
   * was when it was linked, and none has come since. Otherwise the front has to be consulted, and
   * what it says still holds if the link succeeds.
   */
  @Override
  boolean tryAdd(DualNode<E> node) {
    while (true) {
      DualNode<E> hint = tail;
      DualNode<E> last = lastFrom(hint);
      if (last.isData != node.isData) {
        DualNode<E> first = first();
        if (first != null && first.isData != node.isData) {
          return false;
        }
      }
      if (last.casNext(null, node)) { // Linearization point.
        if (last != hint) { // Letting the hint lag by one saves every other update.
          TAIL.compareAndSet(this, hint, node);
        }
        return true;
      }
    }
  }

  private DualNode<E> lastFrom(DualNode<E> node) {
    while (true) {
      DualNode<E> next = node.next;
      if (next == null) {
        return node;
      }
      node = next == node ? head : next;
    }
  }

  /**
   * Returns the first live node after {@code pred}, or the first of all if that is null, and
   * bypasses the dead nodes between.
   */
  @Nullable DualNode<E> liveAfter(@Nullable DualNode<E> pred) {
    if (pred == null) {
      return first();
    }
    while (true) {
      DualNode<E> node = pred.next;
      if (node == pred) {
        return first();
      }
      if (node == null || node.isLive()) {
        return node;
      }
      DualNode<E> beyond = node.next;
      if (beyond == null) {
        return null; // The last node stays: another thread may be linking to it.
      }
      if (beyond == node) {
        return first();
      }
      pred.casNext(node, beyond);
    }
  }

  @Override
  void unlink(DualNode<E> cancelled) {
    DualNode<E> node = first();
    if (head == cancelled) { // The usual case: the longest waiter times out first.
      return;
    }
    if (sweeps.isDue()) {
      int live = 0;
      for (; node != null; node = liveAfter(node)) {
        live++;
      }
      sweeps.swept(live);
    }
  }

  /** Hands the element to a waiting consumer, or else leaves it in the queue. */
  void add(E element) {
    DualNode<E> node = DualNode.data(element);
    while (!tryAdd(node) && !tryGive(element)) {
      // Another thread served or cancelled the request in between.
    }
  }

  @Nullable E peek() {
    while (true) {
      DualNode<E> node = firstData();
      if (node == null) {
        return null;
      }
      E element = node.element(); // Linearization point.
      if (element != null) {
        return element;
      }
    }
  }

  /** Counts the live nodes of one kind, up to {@link Integer#MAX_VALUE}. Not atomic. */
  int count(boolean data) {
    int count = 0;
    DualNode<E> node = first();
    while (node != null && node.isData == data && count < Integer.MAX_VALUE) {
      count++;
      node = liveAfter(node);
    }
    return count;
  }

  /**
   * Removes the first equal element. A failure is linearized where the search meets the end or a
   * live request: every node before that was dead or unequal, and stays so.
   */
  boolean remove(Object unwanted) {
    DualNode<E> pred = null;
    for (DualNode<E> node = first(); node != null && node.isData; node = liveAfter(node)) {
      E element = node.element();
      if (element != null && unwanted.equals(element) && removeAfter(pred, node)) {
        return true;
      }
      pred = node;
    }
    return false;
  }

  /** Takes a node as a consumer would, which also releases a producer that waits on it. */
  private boolean removeAfter(@Nullable DualNode<E> pred, DualNode<E> node) {
    boolean taken = node.tryTake() != null;
    if (taken) {
      liveAfter(pred); // Bypasses the node.
    }
    return taken;
  }

  Cursor<E> cursor() {
    return new Cursor<>() {
      /** The latest node before {@link #previous} that was live when the cursor left it. */
      private @Nullable DualNode<E> anchor;

      private @Nullable DualNode<E> previous;
      private @Nullable DualNode<E> current;

      @Override
      public @Nullable E advance() {
        if (previous != null && previous.isLive()) {
          anchor = previous;
        }
        previous = current;
        while (true) {
          current = liveAfter(current);
          if (current == null || !current.isData) {
            current = null;
            return null;
          }
          E element = current.element();
          if (element != null) {
            return element;
          }
        }
      }

      @Override
      public boolean removePrevious() {
        return removeAfter(anchor, requireNonNull(previous));
      }
    };
  }
}
