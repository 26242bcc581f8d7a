package org.heddle.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A filter runs without the lock, so elements come, go and move before the marked ones leave. */
class BulkRemovalTest {
  private static final int CAPACITY = 40;

  private record Item(int number) implements Comparable<Item> {
    @Override
    public int compareTo(Item other) {
      return Integer.compare(number, other.number);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheMarkedElementsThatAreStillThereLeave(boolean sorts) {
    Random random = new Random(1);
    BlockingQueue<Item> queue =
        sorts ? new PriorityBlockingQueue<>() : new ArrayBlockingQueue<>(CAPACITY);
    for (int round = 0; round < 2_000; round++) {
      change(queue, random, 30);
      List<Item> marked = new ArrayList<>();
      List<Item> expected = new ArrayList<>(queue);
      AtomicBoolean first = new AtomicBoolean(true);
      boolean removed =
          queue.removeIf(
              item -> {
                if (first.getAndSet(false)) {
                  change(queue, random, random.nextInt(6));
                  expected.clear();
                  expected.addAll(queue);
                }
                return random.nextBoolean() && marked.add(item);
              });

      assertEquals(expected.removeAll(marked), removed);
      if (sorts) {
        expected.sort(null);
      }
      List<Item> rest = new ArrayList<>();
      queue.drainTo(rest);
      assertEquals(expected, rest);
    }
  }

  private static void change(BlockingQueue<Item> queue, Random random, int steps) {
    for (int step = 0; step < steps; step++) {
      List<Item> now = new ArrayList<>(queue);
      switch (now.isEmpty() ? 2 : random.nextInt(8)) {
        case 0 -> queue.poll();
        case 1 -> queue.remove(now.get(random.nextInt(now.size())));
        default -> queue.offer(new Item(random.nextInt()));
      }
    }
  }
}
