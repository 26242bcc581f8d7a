package org.heddle.forkjoin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.heddle.atomic.AtomicBoolean;
import org.heddle.atomic.AtomicIntegerArray;
import org.heddle.testing.Threads;
import org.junit.jupiter.api.Test;

class WorkStealingDequeTest {
  @Test
  void rejectsBadArguments() {
    assertThrows(NullPointerException.class, () -> new WorkStealingDeque<String>().push(null));
    assertThrows(IllegalArgumentException.class, () -> new WorkStealingDeque<String>(0));
    assertThrows(
        IllegalArgumentException.class, () -> new WorkStealingDeque<String>(Integer.MAX_VALUE));
  }

  @Property(seed = "1", tries = 200)
  void behavesLikeAnArrayDeque(
      @ForAll @IntRange(min = 1, max = 5) int capacity,
      @ForAll @Size(min = 1, max = 150) List<@IntRange(max = 99) Integer> choices) {
    var deque = new WorkStealingDeque<Integer>(capacity);
    var model = new ArrayDeque<Integer>();
    int next = 0;
    for (int choice : choices) {
      switch (choice % 7) {
        case 0 -> assertEquals(model.pollLast(), deque.pop());
        case 1 -> assertEquals(model.pollFirst(), deque.steal());
        case 2 -> {
          Integer wanted = next - choice / 7;
          assertEquals(model.remove(wanted) ? wanted : null, deque.extract(wanted::equals));
        }
        default -> {
          model.addLast(next);
          deque.push(next++);
        }
      }
      assertEquals(model.size(), deque.size());
      assertEquals(model.isEmpty(), deque.isEmpty());
      assertEquals(model.peekFirst(), deque.peekOldest());
      assertEquals(model.peekLast(), deque.peekNewest());
    }
  }

  @Test
  void threeThievesAndTheOwnerTakeEachElementOnce() {
    int count = 100_000;
    var deque = new WorkStealingDeque<Integer>(1);
    var taken = new AtomicIntegerArray(count);
    var pushing = new AtomicBoolean(true);
    Consumer<Integer> note =
        element -> {
          if (element != null) {
            taken.incrementAndGet(element);
          }
        };
    Threads.runTogether(
        4,
        thread -> {
          if (thread == 0) {
            for (int i = 0; i < count; i++) {
              deque.push(i);
              int older = i - 3;
              note.accept(
                  i % 3 == 0 ? deque.pop() : i % 64 == 1 ? deque.extract(x -> x == older) : null);
            }
            pushing.set(false);
          }
          while (pushing.get() || !deque.isEmpty()) {
            note.accept(deque.steal());
          }
        });
    assertEquals(
        List.of(), IntStream.range(0, count).filter(i -> taken.get(i) != 1).boxed().toList());
  }
}
