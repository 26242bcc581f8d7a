package org.heddle.queue;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The checks on a bounded queue's capacity. */
final class Capacity {
  private Capacity() {}

  static int requirePositive(int capacity) {
    if (capacity <= 0) {
      throw new IllegalArgumentException("The capacity must be positive, but is " + capacity);
    }
    return capacity;
  }

  /** Reads a serialized queue's elements into {@code offer}, and rejects an impossible stream. */
  static <E> void readWithin(int capacity, ObjectInputStream in, Predicate<E> offer)
      throws IOException, ClassNotFoundException {
    List<E> elements = new ArrayList<>();
    SerialForm.<E>readElements(in, elements::add);
    for (E element : elements) {
      if (!offer.test(element)) {
        throw new InvalidObjectException(
            elements.size() + " elements exceed the capacity of " + capacity);
      }
    }
  }

  static int requireValidInStream(int capacity) throws InvalidObjectException {
    if (capacity <= 0) {
      throw new InvalidObjectException("The capacity must be positive, but is " + capacity);
    }
    return capacity;
  }
}
