package org.heddle.queue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.SortedSet;
import java.util.concurrent.BlockingQueue;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue that hands out its least element first: a binary heap under one lock.
 *
 * <p>Single-element operations, {@code size}, {@code clear}, {@code drainTo} and {@code toArray}
 * are linearizable. Elements that compare as equal leave in no promised order. Iterators walk a
 * snapshot, which is not sorted. If a comparison throws, the call fails with that exception, and no
 * element and no wake-up is lost. The model is {@code models/BoundedBuffer}.
 *
 * @param <E> the type of the elements
 */
public class PriorityBlockingQueue<E> extends HeapQueue<E>
    implements BlockingQueue<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final @Nullable Comparator<? super E> comparator;
  private final transient Heap<E> heap;

  /** Creates an empty queue in the natural order. */
  public PriorityBlockingQueue() {
    this(Heap.DEFAULT_CAPACITY, null);
  }

  /** Creates an empty queue in the natural order. The initial capacity must be positive. */
  public PriorityBlockingQueue(int initialCapacity) {
    this(initialCapacity, null);
  }

  /** Creates an empty queue in the comparator's order, or in the natural order if that is null. */
  public PriorityBlockingQueue(int initialCapacity, @Nullable Comparator<? super E> comparator) {
    this.comparator = comparator;
    heap = new Heap<>(Capacity.requirePositive(initialCapacity), comparator);
  }

  /**
   * Creates a queue of the given elements. A {@link SortedSet} or another queue of this class
   * passes on its order; for any other collection the order is the natural one. The elements are
   * taken by one call of {@code toArray}, so a synchronized collection may be in use meanwhile.
   */
  public PriorityBlockingQueue(Collection<? extends E> elements) {
    this(Math.max(1, elements.size()), orderOf(elements));
    for (E element : new ArrayList<E>(elements)) {
      insertNow(heap, element);
    }
  }

  @SuppressWarnings("unchecked") // As in the JDK, the source's order is trusted with any E.
  private static <E> @Nullable Comparator<? super E> orderOf(Collection<? extends E> elements) {
    if (elements instanceof SortedSet<?> set) {
      return (Comparator<? super E>) set.comparator();
    }
    if (elements instanceof PriorityBlockingQueue<?> queue) {
      return (Comparator<? super E>) queue.comparator();
    }
    return null;
  }

  @Override
  final Heap<E> store() {
    return heap;
  }

  /** Returns the comparator, or null if the order is the natural one. */
  public @Nullable Comparator<? super E> comparator() {
    return comparator;
  }

  /** Writes the comparator, then the elements in any order, then null. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, snapshot());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Heap<E> empty = new Heap<>(Heap.DEFAULT_CAPACITY, comparator);
    Fields.restore(PriorityBlockingQueue.class, this, "heap", empty);
    SerialForm.<E>readElements(in, element -> insertNow(heap, element));
  }
}
