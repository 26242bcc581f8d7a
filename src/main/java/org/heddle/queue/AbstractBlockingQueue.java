package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.StringJoiner;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What every blocking queue derives from a few primitives. Limits are as in {@link Timeouts}.
 *
 * <p>No public method here or in a package-private subclass is final: javac would then not copy it
 * into the public class, and reflection could not call it.
 */
abstract class AbstractBlockingQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> {
  /** Protected so that a subclass in another package can be deserialized. */
  protected AbstractBlockingQueue() {}

  /** Removes the first element, waiting up to the limit for one. Returns null if time runs out. */
  abstract @Nullable E extract(long limit) throws InterruptedException;

  /** Moves up to {@code max} elements. One that the target refuses by throwing stays in place. */
  abstract int drain(Collection<? super E> target, int max);

  abstract Cursor<E> cursor();

  /** Returns a copy of the content, in iteration order. */
  abstract List<E> snapshot();

  @Override
  public E take() throws InterruptedException {
    return requireNonNull(extract(Timeouts.UNTIMED));
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return extract(Timeouts.of(timeout, unit));
  }

  @Override
  public int drainTo(Collection<? super E> target) {
    return drainTo(target, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super E> target, int maxElements) {
    requireNonNull(target, "target");
    @SuppressWarnings("ReferenceEquality") // An equal collection is a fine target.
    boolean toItself = target == this;
    if (toItself) {
      throw new IllegalArgumentException("A queue cannot be drained into itself");
    }
    return drain(target, maxElements);
  }

  @Override
  public Iterator<E> iterator() {
    return new CursorIterator<>(cursor());
  }

  @Override
  public Spliterator<E> spliterator() {
    return new WeakSpliterator<>(this);
  }

  /** Bulk removal. The filter runs with no lock held, so it may use this queue or another. */
  boolean removeMatches(Predicate<? super E> filter) {
    return BulkRemoval.removeIf(new CursorIterator<>(cursor()), filter);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return removeMatches(requireNonNull(filter, "filter"));
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    requireNonNull(unwanted, "collection");
    return removeMatches(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeMatches(element -> !wanted.contains(element));
  }

  @Override
  public Object[] toArray() {
    return snapshot().toArray();
  }

  @Override
  public <T> T[] toArray(T[] target) {
    return snapshot().toArray(target);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (E element : snapshot()) {
      text.add(element == this ? "(this Collection)" : element.toString());
    }
    return text.toString();
  }
}
