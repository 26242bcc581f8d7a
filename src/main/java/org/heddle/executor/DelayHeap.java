package org.heddle.executor;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.concurrent.RunnableScheduledFuture;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of tasks, the earliest first. It tells each {@link ScheduledTask} where it is, so
 * that a cancel takes logarithmic time; a decorated task has to be searched for. Not thread-safe. A
 * change compares before it moves anything, so a decoration that throws does no damage.
 */
final class DelayHeap {
  static final int ABSENT = -1;

  private @Nullable RunnableScheduledFuture<?>[] slots = new RunnableScheduledFuture<?>[8];
  private int size;

  int size() {
    return size;
  }

  @Nullable RunnableScheduledFuture<?> first() {
    return slots[0];
  }

  /** Adds the task, and returns whether it is now the first. */
  boolean add(RunnableScheduledFuture<?> task) {
    if (size == slots.length) {
      slots = Arrays.copyOf(slots, Math.addExact(size, size / 2));
    }
    int place = placeAbove(size, task);
    fill(size++, place, task);
    return place == 0;
  }

  /** Returns the place of this very object, or {@link #ABSENT}. */
  int indexOf(@Nullable Object wanted) {
    if (wanted instanceof ScheduledTask<?> task) {
      int index = task.heapIndex; // It may be a place in another pool's heap.
      return index != ABSENT && index < size && slots[index] == task ? index : ABSENT;
    }
    for (int index = 0; index < size; index++) {
      if (slots[index] == wanted) {
        return index;
      }
    }
    return ABSENT;
  }

  Runnable removeAt(int index) {
    RunnableScheduledFuture<?> removed = at(index);
    if (index != size - 1) {
      fill(index, placeOfLast(index), at(size - 1));
    }
    slots[--size] = null;
    tell(removed, ABSENT);
    return removed;
  }

  Runnable[] toArray() {
    return Arrays.copyOf(slots, size, Runnable[].class);
  }

  /** Returns where the task belongs on the path from the hole up to the root. */
  private int placeAbove(int hole, RunnableScheduledFuture<?> task) {
    int place = hole;
    while (place > 0 && task.compareTo(at(parent(place))) < 0) {
      place = parent(place);
    }
    return place;
  }

  /** Returns where the last task belongs once the one in the hole, which is another, is gone. */
  private int placeOfLast(int hole) {
    int others = size - 1;
    RunnableScheduledFuture<?> last = at(others);
    int place = hole;
    while (place < others / 2) {
      int left = 2 * place + 1;
      int earlier = left + 1 < others && at(left + 1).compareTo(at(left)) < 0 ? left + 1 : left;
      if (last.compareTo(at(earlier)) <= 0) {
        break;
      }
      place = earlier;
    }
    return place == hole ? placeAbove(hole, last) : place;
  }

  /** Puts the task in its place, and moves those on the way there one step towards the hole. */
  private void fill(int hole, int place, RunnableScheduledFuture<?> task) {
    if (place > hole) {
      fill(hole, parent(place), at(place));
    } else {
      for (int below = hole; below > place; below = parent(below)) {
        put(at(parent(below)), below);
      }
    }
    put(task, place);
  }

  private static int parent(int index) {
    return (index - 1) / 2;
  }

  private RunnableScheduledFuture<?> at(int index) {
    return requireNonNull(slots[index]);
  }

  private void put(RunnableScheduledFuture<?> task, int index) {
    slots[index] = task;
    tell(task, index);
  }

  private static void tell(RunnableScheduledFuture<?> task, int index) {
    if (task instanceof ScheduledTask<?> own) {
      own.heapIndex = index;
    }
  }
}
