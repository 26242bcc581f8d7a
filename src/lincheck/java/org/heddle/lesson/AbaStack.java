package org.heddle.lesson;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.heddle.atomic.AtomicStampedReference;
import org.jspecify.annotations.Nullable;

/** A lock-free stack that uses its popped nodes again. The model is models/AbaStack. */
@SuppressWarnings("NullAway") // It cannot see that top may hold null.
class AbaStack {
  private static final class Node {
    int item;
    @Nullable Node next;
  }

  private final AtomicStampedReference<@Nullable Node> top = new AtomicStampedReference<>(null, 0);
  private final Queue<Node> free = new ConcurrentLinkedQueue<>();

  /** Broken: the stamp never changes, so a swap compares only nodes, as AtomicReference would. */
  int after(int stamp) {
    return stamp;
  }

  /** The twin advances the stamp with every swap, so a stale swap fails. */
  static final class Repaired extends AbaStack {
    @Override
    int after(int stamp) {
      return stamp + 1;
    }
  }

  void push(int item) {
    Node used = free.poll();
    Node node = used == null ? new Node() : used;
    node.item = item;
    int[] stamp = new int[1];
    while (true) {
      Node first = top.get(stamp);
      node.next = first;
      if (top.compareAndSet(first, node, stamp[0], after(stamp[0]))) {
        return;
      }
    }
  }

  @Nullable Integer pop() {
    int[] stamp = new int[1];
    while (true) {
      Node first = top.get(stamp);
      if (first == null) {
        return null;
      }
      Node second = first.next; // Stale if first is popped and pushed again before the swap.
      if (top.compareAndSet(first, second, stamp[0], after(stamp[0]))) {
        int item = first.item;
        free.add(first);
        return item;
      }
    }
  }
}
