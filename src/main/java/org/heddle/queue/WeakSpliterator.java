package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An ordered spliterator of unknown size over a weakly consistent iterator. It creates the iterator
 * at the first traversal or split, so a stream sees what was inserted before its terminal step.
 */
final class WeakSpliterator<E> extends Spliterators.AbstractSpliterator<E> {
  private final Iterable<E> source;
  private @Nullable Iterator<E> elements;

  WeakSpliterator(Iterable<E> source) {
    super(Long.MAX_VALUE, CONCURRENT | NONNULL | ORDERED);
    this.source = source;
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    requireNonNull(action, "action");
    if (elements == null) {
      elements = source.iterator();
    }
    if (!elements.hasNext()) {
      return false;
    }
    action.accept(elements.next());
    return true;
  }
}
