package org.heddle.queue;

import java.util.Arrays;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An unbounded queue in a {@link Heap}: insertion never waits, and traversals see a snapshot. */
abstract class HeapQueue<E> extends SingleLockQueue<E> {
  /** Protected so that a subclass in another package can be deserialized. */
  protected HeapQueue() {}

  @Override
  abstract Heap<E> store();

  @Override
  final int room() {
    return Integer.MAX_VALUE;
  }

  @Override
  final void signalFreed(int places) {
    // No producer ever waits.
  }

  /** Inserts the element at once, since the queue is never full. */
  @Override
  public void put(E element) {
    offer(element);
  }

  /** Inserts the element at once, since the queue is never full, and returns true. */
  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) {
    return offer(element);
  }

  @Override
  public int remainingCapacity() {
    return Integer.MAX_VALUE;
  }

  @Override
  final boolean removeMatches(Predicate<? super E> filter) {
    E[] copy = locked(store()::toArray);
    boolean[] marked = BulkRemoval.mark(Arrays.asList(copy), filter);
    return marked != null && shrink(() -> store().removeMarked(copy, marked));
  }

  /** Returns a sized, unordered spliterator over the elements present when it is first used. */
  @Override
  public Spliterator<E> spliterator() {
    return new SnapshotSpliterator();
  }

  private final class SnapshotSpliterator implements Spliterator<E> {
    private @Nullable Spliterator<E> bound;

    private Spliterator<E> bind() {
      if (bound == null) {
        bound = Spliterators.spliterator(snapshot().toArray(), NONNULL);
      }
      return bound;
    }

    @Override
    public boolean tryAdvance(Consumer<? super E> action) {
      return bind().tryAdvance(action);
    }

    @Override
    public @Nullable Spliterator<E> trySplit() {
      return bind().trySplit();
    }

    @Override
    public long estimateSize() {
      return bind().estimateSize();
    }

    @Override
    public int characteristics() {
      return NONNULL | SIZED | SUBSIZED;
    }
  }
}
