package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A circular array whose cursors survive wrap-around and interior removal, without the ring knowing
 * of them.
 *
 * <p>A cursor remembers an element by its <em>ticket</em>. Tickets rise from front to back, and an
 * element keeps its own for as long as it stays. Normally the ticket is just the element's
 * <em>position</em>: its offset from the front plus the number of elements that have ever left. An
 * interior removal closes the gap from the front, which raises the positions of the elements it
 * moves; only their tickets are written down.
 */
final class Ring<E> implements Store<E> {
  private final @Nullable Object[] items;

  /** The slot of the first element. Slots that hold no element are null. */
  private int head;

  private int size;

  /** How many elements have ever left, and so the position of the first. */
  private long departed;

  /** Whether any ticket has been given out. Until then none needs to be kept. */
  private boolean ticketsInUse;

  /** By slot, the tickets of the elements at positions below {@link #recordedEnd}. */
  private long[] recorded = {};

  private long recordedEnd;

  Ring(int capacity) {
    items = new Object[capacity];
  }

  private int slot(int offset) {
    int beforeWrap = items.length - head;
    return offset < beforeWrap ? head + offset : offset - beforeWrap;
  }

  @SuppressWarnings("unchecked") // Only add stores new elements.
  private E get(int offset) {
    return (E) requireNonNull(items[slot(offset)]);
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
    items[slot(size++)] = element;
  }

  @Override
  @SuppressWarnings("unchecked") // Only add stores new elements.
  public E removeFirst() {
    int slot = head;
    E element = (E) requireNonNull(items[slot]);
    items[slot] = null;
    head = slot + 1 == items.length ? 0 : slot + 1;
    size--;
    departed++;
    return element;
  }

  private int offsetOf(Object wanted) {
    for (int offset = 0; offset < size; offset++) {
      if (wanted.equals(get(offset))) {
        return offset;
      }
    }
    return -1;
  }

  @Override
  public boolean contains(Object wanted) {
    return offsetOf(wanted) >= 0;
  }

  @Override
  public boolean remove(Object unwanted) {
    int offset = offsetOf(unwanted);
    if (offset >= 0) {
      removeAt(offset);
    }
    return offset >= 0;
  }

  private void removeAt(int offset) {
    if (offset == 0) {
      removeFirst();
    } else {
      compact(offset + 1, candidate -> candidate == offset);
    }
  }

  /** Removes, in one pass, those of the snapshot's marked elements that are still here. */
  void removeMarked(Snapshot<E> earlier, boolean[] marked) {
    if (departed == earlier.front) { // None has left, so each is at its old offset.
      compact(marked.length, offset -> marked[offset]);
      return;
    }
    compact(
        offsetFrom(earlier.ticketAt(marked.length - 1) + 1),
        new IntPredicate() {
          private int then = marked.length - 1;

          @Override
          public boolean test(int offset) {
            while (earlier.ticketAt(then) > ticketAt(offset)) {
              then--;
            }
            return marked[then];
          }
        });
  }

  /**
   * Removes the doomed among the first {@code span} offsets, moving the rest to the back. It asks
   * about the last offset first.
   */
  private void compact(int span, IntPredicate doomed) {
    if (ticketsInUse && recorded.length == 0) {
      recorded = new long[items.length];
    }
    int vacated = span;
    for (int from = span - 1; from >= 0; from--) {
      if (!doomed.test(from)) {
        int to = slot(--vacated);
        items[to] = get(from);
        if (ticketsInUse) {
          recorded[to] = ticketAt(from);
        }
      }
    }
    if (ticketsInUse) {
      recordedEnd = Math.max(recordedEnd, departed + span);
    }
    dropFirst(vacated);
  }

  private void dropFirst(int count) {
    int beforeWrap = Math.min(count, items.length - head);
    Arrays.fill(items, head, head + beforeWrap, null);
    Arrays.fill(items, 0, count - beforeWrap, null);
    head = slot(count);
    size -= count;
    departed += count;
  }

  private long ticketAt(int offset) {
    long position = departed + offset;
    return position < recordedEnd ? recorded[slot(offset)] : position;
  }

  /** Returns the offset of the first element with at least this ticket, or the size if none. */
  private int offsetFrom(long ticket) {
    if (ticket >= recordedEnd) {
      return (int) Math.max(0, ticket - departed);
    }
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ticketAt(middle) < ticket) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the elements, with what it takes to find them again. */
  Snapshot<E> snapshot() {
    ticketsInUse = true;
    long[] firstTickets = new long[(int) Math.max(0, recordedEnd - departed)];
    Arrays.setAll(firstTickets, this::ticketAt);
    return new Snapshot<>(toList(), departed, firstTickets);
  }

  /** The elements of one moment, and their tickets. */
  static final class Snapshot<E> {
    final List<E> elements;

    /** The position of the first. */
    private final long front;

    /** The tickets that were written down. The others are positions. */
    private final long[] firstTickets;

    private Snapshot(List<E> elements, long front, long[] firstTickets) {
      this.elements = elements;
      this.front = front;
      this.firstTickets = firstTickets;
    }

    private long ticketAt(int offset) {
      return offset < firstTickets.length ? firstTickets[offset] : front + offset;
    }
  }

  @Override
  @SuppressWarnings("unchecked") // Only add stores new elements.
  public List<E> toList() {
    int beforeWrap = Math.min(size, items.length - head);
    Object[] copy = new Object[size];
    System.arraycopy(items, head, copy, 0, beforeWrap);
    System.arraycopy(items, 0, copy, beforeWrap, size - beforeWrap);
    return (List<E>) Arrays.asList(copy);
  }

  @Override
  public Cursor<E> cursor() {
    ticketsInUse = true;
    return new TicketCursor();
  }

  private final class TicketCursor implements Cursor<E> {
    private long previous = -1;
    private long current = -1;

    @Override
    public @Nullable E advance() {
      previous = current;
      int offset = offsetFrom(previous + 1);
      if (offset == size) {
        return null;
      }
      current = ticketAt(offset);
      return get(offset);
    }

    @Override
    public boolean removePrevious() {
      int offset = offsetFrom(previous);
      boolean present = offset < size && ticketAt(offset) == previous;
      if (present) {
        removeAt(offset);
      }
      return present;
    }
  }
}
