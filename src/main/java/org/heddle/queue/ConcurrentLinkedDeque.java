package org.heddle.queue;

import static java.util.Objects.requireNonNull;
import static org.heddle.queue.DequeEnd.FIRST;
import static org.heddle.queue.DequeEnd.LAST;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.heddle.internal.Backoff;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded, lock-free deque, after Michael, "CAS-Based Lock-Free Algorithm for Shared Deques"
 * (2003). It does not accept null.
 *
 * <p>Every method that inserts, reads, finds or removes one element is linearizable, and so is
 * {@code isEmpty}. The price is that all changes, at either end, compete for one CAS, and that a
 * search cannot end while insertions outpace its calls of {@code equals}. Iterators are weakly
 * consistent. {@code size}, {@code toArray}, {@code addAll}, {@code clear} and the other bulk
 * methods are not atomic.
 *
 * <p>The deque keeps no removed element alive. An iterator left standing on a node that was removed
 * from the interior can keep a chain of dead nodes alive, though not their elements.
 *
 * <p>The model is in {@code models/AnchoredDeque}.
 *
 * @param <E> the type of the elements
 */
public class ConcurrentLinkedDeque<E> extends AbstractCollection<E>
    implements Deque<E>, Serializable {
  private static final long serialVersionUID = 1L;
  private static final VarHandle ANCHOR =
      Fields.handle(MethodHandles.lookup(), "anchor", DequeAnchor.class);

  /**
   * The current state. {@link DequeAnchor} has the design, and {@link DequeSearch} the searches.
   */
  private transient volatile DequeAnchor<E> anchor = DequeAnchor.empty();

  /** Creates an empty deque. */
  public ConcurrentLinkedDeque() {}

  /** Creates a deque of the given elements, in their iteration order. */
  public ConcurrentLinkedDeque(Collection<? extends E> elements) {
    for (E element : elements) {
      pushAt(LAST, element);
    }
  }

  private void pushAt(DequeEnd end, E element) {
    requireNonNull(element, "element");
    while (true) {
      DequeAnchor<E> now = settledAnchor();
      if (commit(now, now.with(end, element))) { // Linearization point.
        return;
      }
    }
  }

  private @Nullable E pollAt(DequeEnd end) {
    while (true) {
      DequeAnchor<E> now = settledAnchor(); // Linearization point when empty.
      DequeNode<E> node = now.nodeAt(end);
      if (node == null) {
        return null;
      }
      E item = node.item;
      if (item != null && commit(now, now.without(node))) { // Linearization point.
        return item;
      }
    }
  }

  private @Nullable E peekAt(DequeEnd end) {
    while (true) {
      DequeNode<E> node = anchor.nodeAt(end); // Linearization point.
      if (node == null) {
        return null;
      }
      E item = node.item; // What it was at that point, unless it has been cleared since.
      if (item != null) {
        return item;
      }
    }
  }

  /** Reads the anchor and finishes its change, instead of waiting for the thread that made it. */
  DequeAnchor<E> settledAnchor() {
    DequeAnchor<E> now = anchor;
    now.settle(this);
    return now;
  }

  /** Replaces a settled anchor, and returns false if another thread replaced it first. */
  boolean commit(DequeAnchor<E> expected, DequeAnchor<E> replacement) {
    if (!ANCHOR.compareAndSet(this, expected, replacement)) {
      Backoff.pause();
      return false;
    }
    replacement.settle(this);
    return true;
  }

  boolean isCurrent(DequeAnchor<E> candidate) {
    return anchor == candidate;
  }

  @Override
  public void addFirst(E element) {
    pushAt(FIRST, element);
  }

  @Override
  public void addLast(E element) {
    pushAt(LAST, element);
  }

  @Override
  public boolean offerFirst(E element) {
    pushAt(FIRST, element);
    return true;
  }

  @Override
  public boolean offerLast(E element) {
    pushAt(LAST, element);
    return true;
  }

  @Override
  public @Nullable E pollFirst() {
    return pollAt(FIRST);
  }

  @Override
  public @Nullable E pollLast() {
    return pollAt(LAST);
  }

  @Override
  public @Nullable E peekFirst() {
    return peekAt(FIRST);
  }

  @Override
  public @Nullable E peekLast() {
    return peekAt(LAST);
  }

  @Override
  public E removeFirst() {
    return present(pollFirst());
  }

  @Override
  public E removeLast() {
    return present(pollLast());
  }

  @Override
  public E getFirst() {
    return present(peekFirst());
  }

  @Override
  public E getLast() {
    return present(peekLast());
  }

  private E present(@Nullable E element) {
    if (element == null) {
      throw new NoSuchElementException("The deque is empty");
    }
    return element;
  }

  @Override
  public boolean add(E element) {
    return offerLast(element);
  }

  @Override
  public boolean offer(E element) {
    return offerLast(element);
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  public @Nullable E poll() {
    return pollFirst();
  }

  @Override
  public @Nullable E peek() {
    return peekFirst();
  }

  @Override
  public E remove() {
    return removeFirst();
  }

  @Override
  public boolean remove(Object unwanted) {
    return removeFirstOccurrence(unwanted);
  }

  @Override
  public E pop() {
    return removeFirst();
  }

  @Override
  public E element() {
    return getFirst();
  }

  @Override
  public boolean removeFirstOccurrence(Object unwanted) {
    return DequeSearch.remove(this, FIRST, requireNonNull(unwanted, "element"));
  }

  @Override
  public boolean removeLastOccurrence(Object unwanted) {
    return DequeSearch.remove(this, LAST, requireNonNull(unwanted, "element"));
  }

  @Override
  public boolean contains(@Nullable Object wanted) {
    return wanted != null && DequeSearch.contains(this, wanted);
  }

  @Override
  public boolean isEmpty() {
    return anchor.nodeAt(FIRST) == null; // Linearization point.
  }

  /** Counts the elements, in linear time. The count is exact only if no other thread interferes. */
  @Override
  public int size() {
    return Traversals.count(this);
  }

  /** Adds the elements at the last end, one by one, or none if one of them is null. */
  @Override
  public boolean addAll(Collection<? extends E> elements) {
    if (elements == this) {
      throw new IllegalArgumentException("A deque cannot be added to itself");
    }
    List<E> checked = List.copyOf(elements);
    for (E element : checked) {
      pushAt(LAST, element);
    }
    return !checked.isEmpty();
  }

  @Override
  public Iterator<E> iterator() {
    return ascending();
  }

  @Override
  public Iterator<E> descendingIterator() {
    return new DequeNodeIterator<>(this, LAST);
  }

  private RemovingIterator<E> ascending() {
    return new DequeNodeIterator<>(this, FIRST);
  }

  @Override
  public Spliterator<E> spliterator() {
    return new WeakSpliterator<>(this);
  }

  @Override
  public Object[] toArray() {
    return Traversals.toArray(this);
  }

  @Override
  public <T> T[] toArray(T[] target) {
    return Traversals.toArray(this, target);
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    return BulkRemoval.removeIf(ascending(), filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return BulkRemoval.removeAll(ascending(), unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return BulkRemoval.retainAll(ascending(), wanted);
  }

  /**
   * Writes the deque.
   *
   * @serialData each element, from first to last, and then null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    anchor = DequeAnchor.empty();
    SerialForm.<E>readElements(in, element -> pushAt(LAST, element));
  }
}
