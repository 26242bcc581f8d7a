package org.heddle.queue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.function.Consumer;

/**
 * The serial form of a queue's content: each element in order, then null. It has no count, which
 * concurrent change could make wrong.
 */
final class SerialForm {
  private SerialForm() {}

  static void writeElements(ObjectOutputStream out, Iterable<?> elements) throws IOException {
    for (Object element : elements) {
      out.writeObject(element);
    }
    out.writeObject(null);
  }

  /** Passes each element to {@code sink}. An element may refer to its queue: set that up first. */
  static <E> void readElements(ObjectInputStream in, Consumer<E> sink)
      throws IOException, ClassNotFoundException {
    while (true) {
      @SuppressWarnings("unchecked") // A stream does not record type arguments.
      E element = (E) in.readObject();
      if (element == null) {
        return;
      }
      sink.accept(element);
    }
  }
}
