package org.heddle.executor;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.AbstractQueue;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.function.Supplier;
import org.heddle.internal.Wait;
import org.heddle.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The queue of a scheduled pool. It holds {@link RunnableScheduledFuture}s, by identity. Taking,
 * polling and draining give only tasks that are due; all other methods see every task.
 *
 * <p>Only the thread that holds the watch sleeps on the first task's delay. Other takers queue for
 * the watch, so however its holder leaves, the next one takes over.
 */
final class Timetable extends AbstractQueue<Runnable> implements BlockingQueue<Runnable> {
  private final ReentrantLock watch = new ReentrantLock();

  /** Guards the heap. Never held while the watch is requested. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition newFirst = lock.newCondition();
  private final DelayHeap heap = new DelayHeap();

  @Override
  public boolean offer(Runnable task) {
    RunnableScheduledFuture<?> scheduled = (RunnableScheduledFuture<?>) requireNonNull(task);
    lock.lock();
    try {
      if (heap.add(scheduled)) {
        newFirst.signal(); // The watcher's timer is set for a later task, or not at all.
      }
      return true;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean offer(Runnable task, long timeout, TimeUnit unit) {
    return offer(task);
  }

  @Override
  public void put(Runnable task) {
    offer(task);
  }

  @Override
  public Runnable take() throws InterruptedException {
    watch.lockInterruptibly();
    try {
      return requireNonNull(awaitDue(Wait.interruptibly()));
    } finally {
      watch.unlock();
    }
  }

  @Override
  public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
    Wait limit = Wait.forNanos(unit.toNanos(timeout));
    if (!watch.tryLock(timeout, unit)) {
      return poll();
    }
    try {
      return awaitDue(limit);
    } finally {
      watch.unlock();
    }
  }

  @Override
  public @Nullable Runnable poll() {
    return this.<@Nullable Runnable>locked(() -> untilDue() <= 0 ? heap.removeAt(0) : null);
  }

  /** Waits as the watcher. Returns null if the limit comes first. */
  private @Nullable Runnable awaitDue(Wait limit) throws InterruptedException {
    lock.lock();
    try {
      for (long delay = untilDue(); delay > 0; delay = untilDue()) {
        long sleep = Math.min(delay, limit.remainingNanos());
        if (sleep <= 0) {
          return null;
        }
        if (sleep == Long.MAX_VALUE) {
          newFirst.await();
        } else {
          long unused = newFirst.awaitNanos(sleep);
        }
      }
      return heap.removeAt(0); // Linearization point.
    } finally {
      lock.unlock();
    }
  }

  /** Keeps no reference to the task, which may be cancelled while the watcher sleeps. */
  private long untilDue() {
    RunnableScheduledFuture<?> first = heap.first();
    return first == null ? Long.MAX_VALUE : first.getDelay(NANOSECONDS);
  }

  @Override
  public int drainTo(Collection<? super Runnable> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only this very queue is no target.
  public int drainTo(Collection<? super Runnable> target, int most) {
    if (requireNonNull(target, "target") == this) {
      throw new IllegalArgumentException("A queue cannot be drained into itself");
    }
    return locked(
        () -> {
          int moved = 0;
          for (; moved < most && untilDue() <= 0; moved++) {
            Runnable due = requireNonNull(heap.first());
            target.add(due); // First, so that a task which the target refuses is not lost.
            remove(due);
          }
          return moved;
        });
  }

  @Override
  public boolean remove(@Nullable Object task) {
    lock.lock();
    try {
      int index = heap.indexOf(task);
      if (index != DelayHeap.ABSENT) {
        heap.removeAt(index);
      }
      return index != DelayHeap.ABSENT;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void clear() {
    lock.lock();
    try {
      while (heap.size() > 0) {
        heap.removeAt(heap.size() - 1);
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean contains(@Nullable Object task) {
    return locked(() -> heap.indexOf(task) != DelayHeap.ABSENT);
  }

  @Override
  public @Nullable Runnable peek() {
    return this.<@Nullable Runnable>locked(heap::first);
  }

  @Override
  public int size() {
    return locked(heap::size);
  }

  @Override
  public int remainingCapacity() {
    return Integer.MAX_VALUE;
  }

  /** Walks a snapshot, in no particular order. */
  @Override
  public Iterator<Runnable> iterator() {
    Iterator<Runnable> snapshot = Arrays.asList(locked(heap::toArray)).iterator();
    return new Iterator<>() {
      private @Nullable Runnable last;

      @Override
      public boolean hasNext() {
        return snapshot.hasNext();
      }

      @Override
      public Runnable next() {
        last = snapshot.next();
        return last;
      }

      @Override
      public void remove() {
        if (last == null) {
          throw new IllegalStateException("remove must follow next");
        }
        Timetable.this.remove(last);
        last = null;
      }
    };
  }

  /** Promises no size, which could change between the count and the snapshot. */
  @Override
  public Spliterator<Runnable> spliterator() {
    return Spliterators.spliterator(this, Spliterator.CONCURRENT | Spliterator.NONNULL);
  }

  private <T extends @Nullable Object> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }
}
