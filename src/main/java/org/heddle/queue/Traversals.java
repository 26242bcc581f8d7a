package org.heddle.queue;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Whole-collection reads in one pass of a weakly consistent iterator, with no use of a size that
 * may change. {@link java.util.AbstractCollection#toString} already works this way.
 */
final class Traversals {
  private Traversals() {}

  /** Counts the elements, up to {@link Integer#MAX_VALUE}. */
  static int count(Iterable<?> source) {
    Iterator<?> elements = source.iterator();
    int count = 0;
    while (count < Integer.MAX_VALUE && elements.hasNext()) {
      elements.next();
      count++;
    }
    return count;
  }

  static Object[] toArray(Iterable<?> source) {
    return copy(source).toArray();
  }

  static <T> T[] toArray(Iterable<?> source, T[] target) {
    return copy(source).toArray(target);
  }

  private static List<Object> copy(Iterable<?> source) {
    List<Object> copy = new ArrayList<>();
    for (Object element : source) {
      copy.add(element);
    }
    return copy;
  }
}
