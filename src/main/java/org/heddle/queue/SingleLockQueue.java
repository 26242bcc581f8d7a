package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.function.Supplier;
import org.heddle.internal.Fields;
import org.heddle.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The classic bounded buffer: one lock around a {@link Store}, and a condition for each reason to
 * wait. Every operation but iteration and bulk removal takes effect at once, inside one hold of the
 * lock.
 *
 * <p>Each element added signals one consumer, and each place freed one producer. A woken thread
 * looks at the store before it looks at the clock, so it never leaves with a signal that it could
 * have used. The model is {@code models/BoundedBuffer}.
 *
 * <p>Methods that take a store as a parameter serve both ends of a deque.
 */
abstract class SingleLockQueue<E> extends AbstractBlockingQueue<E> {
  final ReentrantLock lock;
  final Condition notEmpty;
  private final Condition notFull;

  /** Protected so that a subclass in another package can be deserialized. */
  protected SingleLockQueue() {
    this(false);
  }

  SingleLockQueue(boolean fair) {
    lock = new ReentrantLock(fair);
    notEmpty = lock.newCondition();
    notFull = lock.newCondition();
  }

  /** Gives a queue that is being deserialized a fair lock. */
  final void restoreFairLock() {
    ReentrantLock fair = new ReentrantLock(true);
    Fields.restore(SingleLockQueue.class, this, "lock", fair);
    Fields.restore(SingleLockQueue.class, this, "notEmpty", fair.newCondition());
    Fields.restore(SingleLockQueue.class, this, "notFull", fair.newCondition());
  }

  abstract Store<E> store();

  /** Returns how many more elements fit. The lock is held. */
  abstract int room();

  /** Returns whether the first element may be taken. The lock is held. */
  boolean isReady() {
    return store().size() > 0;
  }

  /** Announces a new element. The lock is held. */
  void signalAdded(E element) {
    notEmpty.signal();
  }

  /** Announces that so many places were freed. The lock is held. */
  void signalFreed(int places) {
    if (places == 1) {
      notFull.signal();
      return;
    }
    for (int left = places; left > 0 && lock.hasWaiters(notFull); left--) {
      notFull.signal();
    }
  }

  private void enqueue(Store<E> store, E element) {
    try {
      store.add(element);
    } catch (Throwable e) {
      notFull.signal(); // This thread may have been woken for the place that it leaves unused.
      throw e;
    }
    signalAdded(element);
  }

  private E dequeue(Store<E> store) {
    E element;
    try {
      element = store.removeFirst();
    } catch (Throwable e) {
      notEmpty.signal(); // This thread may have been woken for the element that it leaves behind.
      throw e;
    }
    signalFreed(1);
    return element;
  }

  final boolean insertNow(Store<E> store, E element) {
    requireNonNull(element, "element");
    lock.lock();
    try {
      if (room() == 0) {
        return false;
      }
      enqueue(store, element);
      return true;
    } finally {
      lock.unlock();
    }
  }

  final boolean insert(Store<E> store, E element, long limit) throws InterruptedException {
    requireNonNull(element, "element");
    lock.lockInterruptibly();
    try {
      while (room() == 0) {
        if (limit == 0) {
          return false;
        }
        limit = Timeouts.await(notFull, limit);
      }
      enqueue(store, element);
      return true;
    } finally {
      lock.unlock();
    }
  }

  final @Nullable E extractNow(Store<E> store) {
    lock.lock();
    try {
      return isReady() ? dequeue(store) : null;
    } finally {
      lock.unlock();
    }
  }

  final @Nullable E extract(Store<E> store, long limit) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      while (!isReady()) {
        if (limit == 0) {
          return null;
        }
        limit = Timeouts.await(notEmpty, limit);
      }
      return dequeue(store);
    } finally {
      lock.unlock();
    }
  }

  @Override
  @Nullable E extract(long limit) throws InterruptedException {
    return extract(store(), limit);
  }

  /** Runs an action under the lock. */
  final <T extends @Nullable Object> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Runs a removal under the lock and signals the room it made. Returns whether it made any. */
  final boolean shrink(Runnable removal) {
    lock.lock();
    try {
      int before = store().size();
      removal.run();
      int freed = before - store().size();
      signalFreed(freed);
      return freed > 0;
    } finally {
      lock.unlock();
    }
  }

  final boolean removeFrom(Store<E> store, @Nullable Object unwanted) {
    return unwanted != null && shrink(() -> store.remove(unwanted));
  }

  @Override
  final int drain(Collection<? super E> target, int max) {
    int moved = 0;
    lock.lock();
    try {
      while (moved < max && isReady()) {
        store().moveFirstTo(target);
        moved++;
      }
      return moved;
    } finally {
      signalFreed(moved); // Also when the target threw.
      lock.unlock();
    }
  }

  final Cursor<E> cursorOver(Store<E> store) {
    Cursor<E> unguarded = locked(store::cursor);
    return new Cursor<>() {
      @Override
      public @Nullable E advance() {
        return SingleLockQueue.this.<@Nullable E>locked(unguarded::advance);
      }

      @Override
      public boolean removePrevious() {
        return shrink(unguarded::removePrevious);
      }
    };
  }

  @Override
  final Cursor<E> cursor() {
    return cursorOver(store());
  }

  @Override
  final List<E> snapshot() {
    return locked(store()::toList);
  }

  @Override
  public boolean offer(E element) {
    return insertNow(store(), element);
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return insert(store(), element, Timeouts.of(timeout, unit));
  }

  @Override
  public void put(E element) throws InterruptedException {
    insert(store(), element, Timeouts.UNTIMED);
  }

  @Override
  public @Nullable E poll() {
    return extractNow(store());
  }

  @Override
  public @Nullable E peek() {
    return this.<@Nullable E>locked(store()::first);
  }

  @Override
  public int size() {
    return locked(store()::size);
  }

  @Override
  public int remainingCapacity() {
    return locked(this::room);
  }

  @Override
  public boolean contains(@Nullable Object wanted) {
    return wanted != null && locked(() -> store().contains(wanted));
  }

  @Override
  public boolean remove(@Nullable Object unwanted) {
    return removeFrom(store(), unwanted);
  }

  @Override
  public void clear() {
    shrink(store()::clear);
  }
}
