package org.heddle.queue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.BlockingQueue;

/**
 * An optionally bounded first-in-first-out queue in a linked list, with a lock for each end, so
 * that a producer and a consumer can work at once.
 *
 * <p>Single-element operations, {@code size}, {@code clear} and {@code toArray} are linearizable.
 * {@code drainTo} is not atomic: it shuts out other consumers but not producers. Iterators are
 * weakly consistent. Blocked threads are served in no promised order.
 *
 * <p>The algorithm is in {@code TwoLockQueue}, and the model is {@code models/TwoLockQueue}.
 *
 * @param <E> the type of the elements
 */
public class LinkedBlockingQueue<E> extends TwoLockQueue<E>
    implements BlockingQueue<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final int capacity;

  /** Creates an empty queue that holds up to {@link Integer#MAX_VALUE} elements. */
  public LinkedBlockingQueue() {
    this(Integer.MAX_VALUE);
  }

  /** Creates an empty queue. The capacity must be positive. */
  public LinkedBlockingQueue(int capacity) {
    this.capacity = Capacity.requirePositive(capacity);
  }

  /** Creates a queue of the greatest capacity with the given elements, in their iteration order. */
  public LinkedBlockingQueue(Collection<? extends E> elements) {
    this();
    for (E element : elements) {
      if (!insertNow(element)) {
        throw new IllegalStateException("The elements exceed the capacity of " + capacity);
      }
    }
  }

  @Override
  final int capacity() {
    return capacity;
  }

  /** Writes the capacity, then the elements in order, then null. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, snapshot());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Capacity.requireValidInStream(capacity);
    Capacity.<E>readWithin(capacity, in, this::insertNow);
  }
}
