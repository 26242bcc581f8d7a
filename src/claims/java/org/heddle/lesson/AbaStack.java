package org.heddle.lesson;

import org.heddle.atomic.AtomicReference;
import org.heddle.atomic.AtomicStampedReference;
import org.jspecify.annotations.Nullable;

/** A stack without locks. A caller may push a node that was popped before. */
@SuppressWarnings("NullAway") // It cannot see that top may hold null.
class AbaStack {
  static final class Node {
    final String name;
    @Nullable Node next;

    Node(String name) {
      this.name = name;
    }
  }

  private final AtomicReference<@Nullable Node> top = new AtomicReference<>();

  void push(Node node) {
    do {
      node.next = top.get();
    } while (!top.compareAndSet(node.next, node));
  }

  @Nullable Node pop() {
    while (true) {
      Node first = top.get();
      if (first == null) {
        return null;
      }
      Node second = first.next; // Stale if first is popped and pushed again before the swap.
      if (top.compareAndSet(first, second)) {
        return first;
      }
    }
  }

  /** The twin advances a stamp with every swap, so a stale swap fails. */
  static final class Repaired extends AbaStack {
    private final AtomicStampedReference<@Nullable Node> stampedTop =
        new AtomicStampedReference<>(null, 0);

    @Override
    void push(Node node) {
      int[] stamp = new int[1];
      do {
        node.next = stampedTop.get(stamp);
      } while (!stampedTop.compareAndSet(node.next, node, stamp[0], stamp[0] + 1));
    }

    @Override
    @Nullable Node pop() {
      int[] stamp = new int[1];
      while (true) {
        Node first = stampedTop.get(stamp);
        if (first == null) {
          return null;
        }
        Node second = first.next;
        if (stampedTop.compareAndSet(first, second, stamp[0], stamp[0] + 1)) {
          return first;
        }
      }
    }
  }
}
