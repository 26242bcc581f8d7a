package org.heddle.sync;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.heddle.sync.WaiterStack.Waiter;
import org.heddle.testbed.plain.Heap;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

class WaiterStackTest {
  private final WaiterStack stack = new WaiterStack();

  @Test
  void releasesAllButTheRemovedHoweverDeepThatLay() {
    Threads.start(
            () -> {
              Waiter deepest = stack.push();
              List<Waiter> others = Stream.generate(stack::push).limit(50_000).toList();
              stack.remove(deepest);
              stack.remove(deepest);
              stack.releaseAll();
              assertFalse(deepest.isReleased());
              assertTrue(others.stream().allMatch(Waiter::isReleased));
            })
        .join();
  }

  @Test
  void aCrowdThatComesAndGoesLeavesTheOneThatStays() {
    Waiter staying = Threads.call(stack::push).join();
    int before = Heap.count(stack);
    Threads.runTogether(
        4,
        index -> {
          for (int round = 0; round < 50_000; round++) {
            stack.remove(stack.push());
          }
        });
    assertEquals(before, Heap.count(stack));
    stack.releaseAll();
    assertTrue(staying.isReleased());
  }
}
