package org.heddle.queue;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.Collection;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Delayed;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue whose elements can be taken only once their delay has run out, earliest first.
 *
 * <p>{@code poll}, {@code take}, {@code remove()} and {@code drainTo} release nothing early. All
 * other methods see every element, due or not. Single-element operations, {@code size}, {@code
 * clear} and {@code toArray} are linearizable. Iterators walk a snapshot, which is not sorted.
 *
 * <p>Of the waiting consumers only one, the leader, sets a timer for the first element; the rest
 * sleep until signalled. A new first element deposes the leader and wakes a consumer to take its
 * place, and so does a consumer that departs for any reason and leaves no leader behind. The model
 * is {@code models/DelayLeader}.
 *
 * @param <E> the type of the elements
 */
public class DelayQueue<E extends Delayed> extends HeapQueue<E> implements BlockingQueue<E> {
  private final Heap<E> heap = new Heap<>(Heap.DEFAULT_CAPACITY, null);

  /** A consumer that will wake no later than the first element is due. Guarded by the lock. */
  private @Nullable Thread leader;

  /** Creates an empty queue. */
  public DelayQueue() {}

  /** Creates a queue of the given elements. */
  public DelayQueue(Collection<? extends E> elements) {
    for (E element : elements) {
      insertNow(heap, element);
    }
  }

  @Override
  final Heap<E> store() {
    return heap;
  }

  /** Keeps no reference to the first element, which a sleeping consumer must not retain. */
  private long nanosUntilReady() {
    E first = heap.first();
    return first == null ? Long.MAX_VALUE : first.getDelay(NANOSECONDS);
  }

  @Override
  final boolean isReady() {
    return nanosUntilReady() <= 0;
  }

  @Override
  final void signalAdded(E element) {
    if (heap.first() == element) {
      leader = null; // Its timer is set for a later element.
      notEmpty.signal();
    }
  }

  @Override
  final @Nullable E extract(long limit) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      while (true) {
        long delay = nanosUntilReady();
        if (delay <= 0) {
          return heap.removeFirst();
        }
        if (limit == 0) {
          return null;
        }
        boolean follow = leader != null || heap.size() == 0;
        limit = follow ? Timeouts.await(notEmpty, limit) : lead(delay, limit);
      }
    } finally {
      signalSuccessor();
      lock.unlock();
    }
  }

  /** Waits as the leader, at most until the first element is due. Returns the limit's remainder. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private long lead(long delay, long limit) throws InterruptedException {
    boolean timed = limit != Timeouts.UNTIMED;
    long timer = timed ? Math.min(delay, limit) : delay;
    Thread self = Thread.currentThread();
    leader = self;
    try {
      long slept = timer - notEmpty.awaitNanos(timer);
      return timed ? Math.max(0, limit - slept) : limit;
    } finally {
      if (leader == self) {
        leader = null;
      }
    }
  }

  private void signalSuccessor() {
    if (leader == null && heap.size() > 0) {
      notEmpty.signal();
    }
  }
}
