package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A binary min-heap that a throwing comparator cannot damage. Each change first makes all its
 * comparisons to find where an element belongs, and only then moves anything.
 */
final class Heap<E> implements Store<E> {
  static final int DEFAULT_CAPACITY = 11;
  private static final int MAX_CAPACITY = Integer.MAX_VALUE - 8;

  /** Null for the natural order. */
  private final @Nullable Comparator<? super E> comparator;

  /** No element is less than its parent. Slots from {@link #size} on are null. */
  private @Nullable Object[] items;

  private int size;

  Heap(int initialCapacity, @Nullable Comparator<? super E> comparator) {
    this.comparator = comparator;
    items = new Object[initialCapacity];
  }

  private static int parent(int index) {
    return (index - 1) >>> 1;
  }

  @SuppressWarnings("unchecked") // Only add stores new elements.
  private E get(int index) {
    return (E) requireNonNull(items[index]);
  }

  @SuppressWarnings("unchecked") // A ClassCastException is the answer to incomparable elements.
  private boolean less(E left, E right) {
    return comparator == null
        ? ((Comparable<? super E>) left).compareTo(right) < 0
        : comparator.compare(left, right) < 0;
  }

  /** Returns where the element belongs on the path from a hole up to the root. */
  private int placeAbove(int hole, E element) {
    int place = hole;
    while (place > 0 && less(element, get(parent(place)))) {
      place = parent(place);
    }
    return place;
  }

  /** Returns where the element belongs at or below a hole, in a heap of {@code count} slots. */
  private int placeBelow(int hole, E element, int count) {
    int place = hole;
    while (place < count / 2) {
      int child = 2 * place + 1;
      if (child + 1 < count && less(get(child + 1), get(child))) {
        child++;
      }
      if (!less(get(child), element)) {
        break;
      }
      place = child;
    }
    return place;
  }

  /** Puts the element in its place, and shifts the path between there and the hole by one. */
  private void settle(E element, int place, int hole) {
    @Nullable Object[] slots = items;
    for (; hole > place; hole = parent(hole)) {
      slots[hole] = slots[parent(hole)];
    }
    Object carried = element;
    for (; place > hole; place = parent(place)) {
      Object displaced = slots[place];
      slots[place] = carried;
      carried = displaced;
    }
    slots[hole] = carried;
  }

  /** Returns where the last element belongs once the one at {@code hole} is gone. */
  private int placeOfLast(int hole) {
    int last = size - 1;
    if (hole == last) {
      return hole;
    }
    int place = placeBelow(hole, get(last), last);
    return place == hole ? placeAbove(hole, get(last)) : place;
  }

  private void fillWithLast(int hole, int place) {
    int last = --size;
    settle(get(last), place, hole);
    items[last] = null;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable E first() {
    return size == 0 ? null : get(0);
  }

  @Override
  public void add(E element) {
    if (comparator == null && !(element instanceof Comparable)) {
      throw new ClassCastException(
          element.getClass().getName() + " is not Comparable, and the queue has no comparator");
    }
    int hole = size;
    int place = placeAbove(hole, element);
    if (hole == items.length) {
      grow();
    }
    settle(element, place, hole);
    size = hole + 1;
  }

  private void grow() {
    if (size >= MAX_CAPACITY) {
      throw new OutOfMemoryError("A heap cannot hold more than " + MAX_CAPACITY + " elements");
    }
    items = Arrays.copyOf(items, (int) Math.min(MAX_CAPACITY, size + size / 2L + 8));
  }

  @Override
  public E removeFirst() {
    E element = get(0);
    fillWithLast(0, placeOfLast(0));
    return element;
  }

  /** Compares first: a comparator that threw later would leave the element in both places. */
  @Override
  public void moveFirstTo(Collection<? super E> target) {
    E element = get(0);
    int sizeBefore = size;
    int place = placeOfLast(0);
    target.add(element);
    if (size == sizeBefore && get(0) == element) {
      fillWithLast(0, place);
    } else { // The lock is reentrant, and the target has changed the heap.
      removeFirstMatch(candidate -> candidate == element);
    }
  }

  private int indexOf(Predicate<E> wanted) {
    for (int index = 0; index < size; index++) {
      if (wanted.test(get(index))) {
        return index;
      }
    }
    return -1;
  }

  private boolean removeFirstMatch(Predicate<E> unwanted) {
    int index = indexOf(unwanted);
    if (index >= 0) {
      fillWithLast(index, placeOfLast(index));
    }
    return index >= 0;
  }

  @Override
  public boolean contains(Object wanted) {
    return indexOf(wanted::equals) >= 0;
  }

  @Override
  public boolean remove(Object unwanted) {
    return removeFirstMatch(unwanted::equals);
  }

  /**
   * Removes the marked elements of an earlier {@link #toArray}: those very objects, each as often
   * as it is marked. Most are still at their index, and only the others are looked up. The rest
   * become a new heap in that array, so a comparator that throws leaves this one as it is.
   */
  void removeMarked(E[] earlier, boolean[] marked) {
    int index = firstChange(earlier);
    int kept = closeGaps(earlier, marked, index);
    List<E> moved = new ArrayList<>();
    IdentityHashMap<E, Integer> notInPlace = new IdentityHashMap<>();
    for (; index < Math.max(size, earlier.length); index++) {
      E now = index < size ? get(index) : null;
      E then = index < earlier.length ? earlier[index] : null;
      if (now == then) {
        if (!marked[index]) {
          earlier[kept++] = earlier[index];
        }
        continue;
      }
      if (now != null) {
        moved.add(now);
      }
      if (then != null && marked[index]) {
        notInPlace.merge(then, 1, Integer::sum);
      }
    }
    Heap<E> rest = new Heap<>(0, comparator);
    rest.items = size > earlier.length ? Arrays.copyOf(earlier, size) : earlier;
    rest.size = kept;
    Arrays.fill(rest.items, kept, earlier.length, null);
    for (E element : moved) {
      if (notInPlace.merge(element, -1, Integer::sum) < 0) {
        rest.items[rest.size++] = element;
      }
    }
    rest.heapify();
    items = rest.items;
    size = rest.size;
  }

  private int firstChange(E[] earlier) {
    int common = Math.min(size, earlier.length);
    int index = 0;
    while (index < common && items[index] == earlier[index]) {
      index++;
    }
    return index;
  }

  /** Moves the unmarked elements before the end to the front, and returns how many they are. */
  private static int closeGaps(Object[] elements, boolean[] marked, int end) {
    int kept = 0;
    for (int index = 0; index < end; index++) {
      if (!marked[index]) {
        elements[kept++] = elements[index];
      }
    }
    return kept;
  }

  /** Orders the elements in linear time (Floyd, "Algorithm 245: Treesort 3", 1964). */
  private void heapify() {
    for (int hole = size / 2 - 1; hole >= 0; hole--) {
      E element = get(hole);
      int place = placeBelow(hole, element, size);
      if (place != hole) {
        settle(element, place, hole);
      }
    }
  }

  @Override
  public void clear() {
    Arrays.fill(items, 0, size, null);
    size = 0;
  }

  @SuppressWarnings("unchecked") // Only add stores new elements, and E is erased to Object.
  E[] toArray() {
    return (E[]) Arrays.copyOf(items, size);
  }

  @Override
  public List<E> toList() {
    return Arrays.asList(toArray());
  }

  /** Walks a copy, since any change may move elements from ahead of a cursor to behind it. */
  @Override
  public Cursor<E> cursor() {
    List<E> copy = toList();
    return new Cursor<>() {
      private int current = -1;

      @Override
      public @Nullable E advance() {
        return ++current < copy.size() ? copy.get(current) : null;
      }

      @Override
      public boolean removePrevious() {
        E previous = copy.get(current - 1);
        return removeFirstMatch(candidate -> candidate == previous);
      }
    };
  }
}
