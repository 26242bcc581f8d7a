package org.heddle.flow;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A bounded queue for one producer and one consumer at a time (Lamport, "Specifying Concurrent
 * Program Modules", 1983). Items have positions, counted from 0.
 *
 * <p>It starts small. When the producer's array is full it goes on in one of twice the length, and
 * the consumer follows once it has emptied the old one. Nothing is copied, so growing does not
 * disturb the consumer.
 *
 * <p>The slots are plain. The write of {@link #tail} hands one to the consumer, and the write of
 * {@link #head} hands it back.
 *
 * <p>Each side remembers where it last saw the other's end, and works from that while it can, so
 * that the two do not pull one cache line to and fro at every item.
 */
@SuppressWarnings("MultiVariableDeclaration") // The padding.
final class Ring<T> {
  /** What {@link #offer} returns if there is no room. */
  static final int FULL = -1;

  /** The producer looks at the head at least once in so many items. */
  private static final int BATCH = 32;

  /** A circular array for the positions from {@code start} up to the next segment's. */
  private static final class Segment {
    final @Nullable Object[] slots;
    final long start;
    volatile @Nullable Segment next;

    Segment(int length, long start) {
      this.slots = new Object[length];
      this.start = start;
    }

    int indexOf(long position) {
      return (int) position & (slots.length - 1);
    }
  }

  private final int capacity;
  private final int initialLength;

  // HotSpot lays out fields of one size in the order they are declared. The idle ones give each
  // side a cache line of its own. Only speed depends on this.
  long before1, before2, before3, before4, before5, before6, before7;

  /** The position of the next item to be taken. */
  private volatile long head;

  /** The consumer's. Never ahead of the tail. */
  private long knownTail;

  long between1, between2, between3, between4, between5, between6, between7;

  /** The position of the next item to be added. At most {@link #capacity} ahead of the head. */
  private volatile long tail;

  /** The producer's. Never ahead of the head. */
  private long knownHead;

  long after1, after2, after3, after4, after5, after6, after7;

  private Segment reading;
  private Segment writing;

  /** Both sizes are powers of two. */
  Ring(int initialLength, int capacity) {
    this.capacity = capacity;
    this.initialLength = initialLength;
    writing = new Segment(Math.min(initialLength, capacity), 0);
    reading = writing;
  }

  /**
   * For the producer: adds the item and returns the size with it, or returns {@link #FULL}.
   *
   * @param roughly lets the size of a long queue count items that were taken during this batch
   */
  int offer(T item, boolean roughly) {
    long position = tail;
    long atMost = position - knownHead;
    if (!roughly || atMost < initialLength || atMost == capacity || position % BATCH == 0) {
      knownHead = head;
    }
    long taken = knownHead;
    int size = (int) (position - taken);
    if (size == capacity) {
      return FULL;
    }
    Segment segment = writing;
    if (position - Math.max(taken, segment.start) == segment.slots.length) {
      segment = grow(position);
    }
    segment.slots[segment.indexOf(position)] = item;
    tail = position + 1;
    return size + 1;
  }

  private Segment grow(long position) {
    Segment longer = new Segment(2 * writing.slots.length, position);
    writing.next = longer;
    writing = longer;
    return longer;
  }

  /** For the consumer: whether there is an item to take. */
  boolean hasNext() {
    long position = head;
    if (position >= knownTail) {
      knownTail = tail;
    }
    return position < knownTail;
  }

  /** For the consumer: removes the oldest item, of which there must be one. */
  T take() {
    long position = head;
    Segment segment = reading;
    Segment next = segment.next;
    if (next != null && next.start == position) {
      segment = next;
      reading = next;
    }
    int index = segment.indexOf(position);
    @SuppressWarnings("unchecked") // Only offer fills a slot.
    T item = (T) requireNonNull(segment.slots[index]);
    segment.slots[index] = null;
    head = position + 1;
    return item;
  }

  long head() {
    return head;
  }

  long tail() {
    return tail;
  }

  /** Exact if only one end moves meanwhile, and always between 0 and the capacity. */
  int size() {
    long taken = head;
    return (int) Math.min(tail - taken, capacity);
  }
}
