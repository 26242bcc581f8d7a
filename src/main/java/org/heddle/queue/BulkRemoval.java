package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Bulk removal, one element at a time and so not atomic. Each method returns true only if this call
 * removed something: a match that another thread took first does not count.
 */
final class BulkRemoval {
  private BulkRemoval() {}

  static <E> boolean removeIf(RemovingIterator<E> elements, Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    boolean removed = false;
    while (elements.hasNext()) {
      if (filter.test(elements.next())) {
        removed |= elements.tryRemove();
      }
    }
    return removed;
  }

  /** Says of each element whether it matches. Returns null if none does. */
  static <E> boolean @Nullable [] mark(List<E> elements, Predicate<? super E> filter) {
    boolean[] marked = new boolean[elements.size()];
    boolean any = false;
    for (int index = 0; index < marked.length; index++) {
      marked[index] = filter.test(elements.get(index));
      any |= marked[index];
    }
    return any ? marked : null;
  }

  static boolean removeAll(RemovingIterator<?> elements, Collection<?> unwanted) {
    requireNonNull(unwanted, "collection");
    return removeIf(elements, unwanted::contains);
  }

  static boolean retainAll(RemovingIterator<?> elements, Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeIf(elements, element -> !wanted.contains(element));
  }
}
