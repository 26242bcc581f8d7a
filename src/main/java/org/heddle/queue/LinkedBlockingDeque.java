package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.TimeUnit;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An optionally bounded double-ended queue in a linked list, under one lock.
 *
 * <p>Single-element operations at either end, {@code size}, {@code clear}, {@code drainTo} and
 * {@code toArray} are linearizable. Iterators are weakly consistent. Blocked threads are served in
 * no promised order. The model is {@code models/BoundedBuffer}.
 *
 * @param <E> the type of the elements
 */
public class LinkedBlockingDeque<E> extends SingleLockQueue<E>
    implements BlockingDeque<E>, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private final int capacity;
  private final transient Chain<E> chain = new Chain<>();

  /** Creates an empty deque that holds up to {@link Integer#MAX_VALUE} elements. */
  public LinkedBlockingDeque() {
    this(Integer.MAX_VALUE);
  }

  /** Creates an empty deque. The capacity must be positive. */
  public LinkedBlockingDeque(int capacity) {
    this.capacity = Capacity.requirePositive(capacity);
  }

  /** Creates a deque of the greatest capacity with the given elements, in their iteration order. */
  public LinkedBlockingDeque(Collection<? extends E> elements) {
    this();
    for (E element : elements) {
      requireInserted(insertNow(chain.forwards, element));
    }
  }

  @Override
  final Store<E> store() {
    return chain.forwards;
  }

  @Override
  final int room() {
    return capacity - chain.forwards.size();
  }

  private void requireInserted(boolean inserted) {
    if (!inserted) {
      throw new IllegalStateException("The deque is full, at its capacity of " + capacity);
    }
  }

  private E requirePresent(@Nullable E element) {
    if (element == null) {
      throw new NoSuchElementException("The deque is empty");
    }
    return element;
  }

  @Override
  public void addFirst(E element) {
    requireInserted(offerFirst(element));
  }

  @Override
  public void addLast(E element) {
    requireInserted(offerLast(element));
  }

  @Override
  public boolean offerFirst(E element) {
    return insertNow(chain.backwards, element);
  }

  @Override
  public boolean offerFirst(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return insert(chain.backwards, element, Timeouts.of(timeout, unit));
  }

  @Override
  public boolean offerLast(E element) {
    return insertNow(chain.forwards, element);
  }

  @Override
  public boolean offerLast(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return insert(chain.forwards, element, Timeouts.of(timeout, unit));
  }

  @Override
  public void putFirst(E element) throws InterruptedException {
    insert(chain.backwards, element, Timeouts.UNTIMED);
  }

  @Override
  public void putLast(E element) throws InterruptedException {
    insert(chain.forwards, element, Timeouts.UNTIMED);
  }

  @Override
  public E removeFirst() {
    return requirePresent(pollFirst());
  }

  @Override
  public E removeLast() {
    return requirePresent(pollLast());
  }

  @Override
  public @Nullable E pollFirst() {
    return extractNow(chain.forwards);
  }

  @Override
  public @Nullable E pollFirst(long timeout, TimeUnit unit) throws InterruptedException {
    return extract(chain.forwards, Timeouts.of(timeout, unit));
  }

  @Override
  public @Nullable E pollLast() {
    return extractNow(chain.backwards);
  }

  @Override
  public @Nullable E pollLast(long timeout, TimeUnit unit) throws InterruptedException {
    return extract(chain.backwards, Timeouts.of(timeout, unit));
  }

  @Override
  public E takeFirst() throws InterruptedException {
    return requireNonNull(extract(chain.forwards, Timeouts.UNTIMED));
  }

  @Override
  public E takeLast() throws InterruptedException {
    return requireNonNull(extract(chain.backwards, Timeouts.UNTIMED));
  }

  @Override
  public E getFirst() {
    return requirePresent(peekFirst());
  }

  @Override
  public E getLast() {
    return requirePresent(peekLast());
  }

  @Override
  public @Nullable E peekFirst() {
    return this.<@Nullable E>locked(chain.forwards::first);
  }

  @Override
  public @Nullable E peekLast() {
    return this.<@Nullable E>locked(chain.backwards::first);
  }

  @Override
  public boolean removeFirstOccurrence(@Nullable Object unwanted) {
    return removeFrom(chain.forwards, unwanted);
  }

  @Override
  public boolean removeLastOccurrence(@Nullable Object unwanted) {
    return removeFrom(chain.backwards, unwanted);
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  public E pop() {
    return removeFirst();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return new CursorIterator<>(cursorOver(chain.backwards));
  }

  /** Writes the capacity, then the elements from first to last, then null. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, snapshot());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    Capacity.requireValidInStream(capacity);
    Fields.restore(LinkedBlockingDeque.class, this, "chain", new Chain<E>());
    Capacity.<E>readWithin(capacity, in, element -> insertNow(chain.forwards, element));
  }
}
