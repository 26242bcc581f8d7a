package org.heddle.testbed.explorer.runtime;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;

/**
 * A growable array for the code that runs at every step. Once the code under test has used the
 * JDK's {@code ArrayList}, Lincheck has instrumented it for everyone, and it is ten times slower.
 */
final class Pile<E> implements Iterable<E> {
  private Object[] elements = new Object[8];
  private int size;

  int size() {
    return size;
  }

  @SuppressWarnings("unchecked") // Only add stores anything.
  E get(int index) {
    if (index >= size) {
      throw new IndexOutOfBoundsException(index);
    }
    return (E) elements[index];
  }

  void add(E element) {
    if (size == elements.length) {
      Object[] larger = new Object[2 * size];
      System.arraycopy(elements, 0, larger, 0, size);
      elements = larger;
    }
    elements[size++] = element;
  }

  void keepFirst(int count) {
    size = count;
  }

  void keepLast(int count) {
    System.arraycopy(elements, size - count, elements, 0, count);
    size = count;
  }

  boolean anyMatch(Predicate<? super E> test) {
    return anyOfLast(size, test);
  }

  boolean anyOfLast(int count, Predicate<? super E> test) {
    for (int i = size - count; i < size; i++) {
      if (test.test(get(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Iterator<E> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public E next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return get(next++);
      }
    };
  }
}
