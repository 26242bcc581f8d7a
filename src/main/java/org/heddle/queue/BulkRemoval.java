package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.function.Predicate;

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

  static boolean removeAll(RemovingIterator<?> elements, Collection<?> unwanted) {
    requireNonNull(unwanted, "collection");
    return removeIf(elements, unwanted::contains);
  }

  static boolean retainAll(RemovingIterator<?> elements, Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeIf(elements, element -> !wanted.contains(element));
  }
}
