package org.heddle.queue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import org.heddle.internal.Fields;

/**
 * A bounded first-in-first-out queue in a circular array, under one lock.
 *
 * <p>Single-element operations, {@code size}, {@code clear}, {@code drainTo} and {@code toArray}
 * are linearizable. A fair queue wakes blocked producers, and blocked consumers, in the order they
 * came, and no call that begins later overtakes a woken thread. One that was already waiting for
 * the lock can, and the woken thread then waits again, at the back. Iterators are weakly
 * consistent, and {@code Iterator.remove} removes the very element that was returned, however far
 * the array has turned since. Once a queue has been iterated, its first interior removal costs a
 * further eight bytes for each place.
 *
 * <p>The model is {@code models/BoundedBuffer}.
 *
 * @param <E> the type of the elements
 */
public class ArrayBlockingQueue<E> extends SingleLockQueue<E>
    implements BlockingQueue<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final int capacity;
  private final boolean fair;
  private final transient Ring<E> ring;

  /** Creates an empty, unfair queue. The capacity must be positive. */
  public ArrayBlockingQueue(int capacity) {
    this(capacity, false);
  }

  /** Creates an empty queue. The capacity must be positive. */
  public ArrayBlockingQueue(int capacity, boolean fair) {
    super(fair);
    this.capacity = Capacity.requirePositive(capacity);
    this.fair = fair;
    ring = new Ring<>(capacity);
  }

  /**
   * Creates a queue of the given elements, in their iteration order.
   *
   * @throws IllegalArgumentException if they do not fit
   */
  public ArrayBlockingQueue(int capacity, boolean fair, Collection<? extends E> elements) {
    this(capacity, fair);
    for (E element : elements) {
      if (!insertNow(ring, element)) {
        throw new IllegalArgumentException("The elements exceed the capacity of " + capacity);
      }
    }
  }

  @Override
  final Store<E> store() {
    return ring;
  }

  @Override
  final int room() {
    return capacity - ring.size();
  }

  /** Closes all the gaps in one pass, where an iterator would take a pass for each. */
  @Override
  final boolean removeMatches(Predicate<? super E> filter) {
    Ring.Snapshot<E> snapshot = locked(ring::snapshot);
    boolean[] marked = BulkRemoval.mark(snapshot.elements, filter);
    return marked != null && shrink(() -> ring.removeMarked(snapshot, marked));
  }

  /** Writes the capacity and the fairness, then the elements in order, then null. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, snapshot());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Capacity.requireValidInStream(capacity);
    Fields.restore(ArrayBlockingQueue.class, this, "ring", new Ring<E>(capacity));
    if (fair) {
      restoreFairLock();
    }
    Capacity.<E>readWithin(capacity, in, element -> insertNow(ring, element));
  }
}
