package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collection;
import java.util.List;
import java.util.Queue;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

class ConcurrentLinkedQueueTest extends LockFreeQueueBehaviour {
  @Override
  <E> Queue<E> copyOf(Collection<E> elements) {
    return new ConcurrentLinkedQueue<>(elements);
  }

  @Test
  void addAllKeepsItsElementsTogether() {
    Queue<Integer> queue = new ConcurrentLinkedQueue<>();
    Threads.runTogether(
        2, thread -> range(0, 5000).forEach(i -> queue.addAll(List.of(thread, thread, thread))));
    assertEquals(30_000, queue.size());
    while (!queue.isEmpty()) {
      Integer first = queue.remove();
      assertEquals(List.of(first, first), List.of(queue.remove(), queue.remove()));
    }
  }
}
