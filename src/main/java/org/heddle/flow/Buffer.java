package org.heddle.flow;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.Queue;
import org.heddle.internal.Fields;

/**
 * What lies between the publisher and one subscriber: the items, the submitters that wait for room,
 * and the subscriber's demand.
 *
 * <p>As in a buffered channel, a submitter that finds no room leaves its item in a queue of
 * waiters, and the consumer moves it into the ring. An item's place in the order is thus fixed
 * before its submitter blocks, and the submitter can block without the publisher's lock.
 *
 * <p>The ring has one producer at a time. While there are waiters, that is the holder of this
 * buffer's lock. Otherwise it is the holder of the publisher's lock, who alone can add a waiter. No
 * code of the user's runs under this buffer's lock.
 */
@SuppressWarnings("MultiVariableDeclaration") // The padding.
final class Buffer<T> {
  private static final VarHandle LIMIT = Fields.handle(MethodHandles.lookup(), "limit", long.class);

  private final Ring<T> ring;

  /** Oldest first. Guarded by this buffer. */
  private final Queue<Waiter<T>> waiters = new ArrayDeque<>(0);

  /**
   * A waiter sets this and then looks for room, and the consumer makes room and then looks at this.
   * So one of them sees the other.
   */
  private volatile boolean hasWaiters;

  /** Guarded by this buffer. */
  private boolean abandoned;

  // As in the ring, idle fields keep a write of the limit from disturbing the producer.
  long before1, before2, before3, before4, before5, before6, before7;

  /** The first position that has not been requested. It may wrap, so only differences count. */
  private volatile long limit;

  long after1, after2, after3, after4, after5, after6, after7;

  private volatile boolean closed;

  Buffer(int initialLength, int capacity) {
    ring = new Ring<>(initialLength, capacity);
  }

  // For the holder of the publisher's lock.

  /** As {@link Ring#offer}, but never ahead of a waiter. */
  int offer(T item, boolean roughly) {
    return hasWaiters && !admitWaiters() ? Ring.FULL : ring.offer(item, roughly);
  }

  /** Queues the calling thread's item behind those that wait already. */
  synchronized Waiter<T> enqueue(T item) {
    Waiter<T> waiter = new Waiter<>(item);
    waiters.add(waiter);
    hasWaiters = true;
    admitWaiters();
    return waiter;
  }

  // For the consumer.

  /** As {@link #hasRequestedItem}, but cheaper. */
  boolean canTake() {
    return ring.hasNext() && ring.head() != limit;
  }

  /** Removes the oldest item, and gives its room to a waiter. */
  T take() {
    T item = ring.take();
    if (hasWaiters) {
      admitWaiters();
    }
    return item;
  }

  // For any thread.

  /** Releases waiters for as long as there is room, and returns whether none is left. */
  private synchronized boolean admitWaiters() {
    for (Waiter<T> first = waiters.peek(); first != null; first = waiters.peek()) {
      int lag = abandoned ? 0 : ring.offer(first.item, /* roughly= */ false);
      if (lag == Ring.FULL) {
        return false;
      }
      waiters.remove().release(lag);
    }
    hasWaiters = false;
    return true;
  }

  /** Takes the waiter out of the queue, unless it has been released. Its answer is then final. */
  synchronized void withdraw(Waiter<T> waiter) {
    waiters.remove(waiter);
    hasWaiters = !waiters.isEmpty();
  }

  /** Releases every waiter, now and in future, because the subscriber has gone. */
  synchronized void abandon() {
    abandoned = true;
    admitWaiters();
  }

  /** Notes that no item will come but those that are here or wait already. */
  void close() {
    closed = true;
  }

  /** Adds to the demand, which stops at {@code Long.MAX_VALUE}. */
  void request(long count) {
    while (true) {
      long before = limit;
      long demand = before - ring.head();
      long granted = demand > Long.MAX_VALUE - count ? Long.MAX_VALUE - demand : count;
      if (LIMIT.compareAndSet(this, before, before + granted)) {
        return;
      }
    }
  }

  boolean hasRequestedItem() {
    long position = ring.head();
    return position != ring.tail() && position != limit;
  }

  /**
   * Whether the last item has been taken. No waiter can be left then, since {@link #take} refills
   * the ring. The order matters: an item could come between an empty ring and the closing.
   */
  boolean isExhausted() {
    return closed && ring.size() == 0;
  }

  int lag() {
    return ring.size();
  }

  /** The items that are requested and not yet submitted. Negative if more have been submitted. */
  long unmetDemand() {
    return limit - ring.tail();
  }
}
