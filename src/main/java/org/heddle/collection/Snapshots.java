package org.heddle.collection;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches and changed copies of the arrays behind a copy-on-write list. None changes its argument.
 */
final class Snapshots {
  static final Object[] EMPTY = {};

  private Snapshots() {}

  // A list's array holds only its own element type.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <E extends @Nullable Object> E at(Object[] elements, int index) {
    return (E) elements[index];
  }

  @SuppressWarnings("unchecked") // As above.
  static <E extends @Nullable Object> List<E> asList(Object[] elements) {
    return (List<E>) Arrays.asList(elements);
  }

  /** Returns a copy that can hold any object, whatever the type of the original. */
  static Object[] copyOf(Object[] elements) {
    return Arrays.copyOf(elements, elements.length, Object[].class);
  }

  static Object[] nonEmpty(Object[] elements) {
    if (elements.length == 0) {
      throw new NoSuchElementException("the list is empty");
    }
    return elements;
  }

  /** Checks a position between elements, which may be at either end. */
  static void checkPosition(Object[] elements, int position) {
    if (position < 0 || position > elements.length) {
      throw new IndexOutOfBoundsException(
          "Position " + position + " out of bounds for length " + elements.length);
    }
  }

  static int indexOf(Object[] elements, @Nullable Object wanted, int from) {
    for (int index = from; index < elements.length; index++) {
      if (wanted == null ? elements[index] == null : wanted.equals(elements[index])) {
        return index;
      }
    }
    return -1;
  }

  static int lastIndexOf(Object[] elements, @Nullable Object wanted, int from) {
    int index = from;
    while (index >= 0 && !Objects.equals(wanted, elements[index])) {
      index--;
    }
    return Math.max(index, -1);
  }

  static <E extends @Nullable Object> Object[] append(Object[] elements, E element) {
    Object[] result = Arrays.copyOf(elements, elements.length + 1);
    result[elements.length] = element;
    return result;
  }

  /** Returns a copy in which {@code middle} takes the place of the range. */
  static Object[] splice(Object[] elements, int from, int to, Object[] middle) {
    int tail = elements.length - to;
    Object[] result = new Object[from + middle.length + tail];
    System.arraycopy(elements, 0, result, 0, from);
    System.arraycopy(middle, 0, result, from, middle.length);
    System.arraycopy(elements, to, result, from + middle.length, tail);
    return result;
  }

  static Object[] reverse(Object[] elements) {
    Object[] result = elements.clone();
    Collections.reverse(Arrays.asList(result));
    return result;
  }
}
