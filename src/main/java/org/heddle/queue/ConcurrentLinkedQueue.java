package org.heddle.queue;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.Queue;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded, lock-free FIFO queue, after Michael and Scott, "Simple, Fast, and Practical
 * Non-Blocking and Blocking Concurrent Queue Algorithms" (1996). It does not accept null.
 *
 * <p>{@code offer}, {@code poll}, {@code peek}, {@code isEmpty}, {@code contains}, {@code
 * remove(Object)} and {@code addAll} are linearizable. Iterators are weakly consistent. {@code
 * size}, {@code toArray}, {@code clear} and the other bulk methods are traversals: under concurrent
 * change, their results may match no single moment.
 *
 * <p>The queue keeps no removed element alive. An iterator left standing on a node that was removed
 * from the interior can keep a chain of dead nodes alive, though not their elements.
 *
 * <p>The model is in {@code models/MichaelScottQueue}.
 *
 * @param <E> the type of the elements
 */
public class ConcurrentLinkedQueue<E> extends AbstractQueue<E> implements Queue<E>, Serializable {
  /*
   * A node is live while it holds an item, and dead for ever after. The queue is the live nodes in
   * the order they were appended. Two things differ from the paper.
   *
   * Every removal is one CAS that clears the item, so it works anywhere in the list. Taking dead
   * nodes out is separate, optional work that any traversal does: at the front by moving head, and
   * elsewhere by linking around them. The last node always stays, because offers append to it.
   *
   * Head and tail are hints that move on every second operation, which saves a CAS on the other.
   * Nobody waits for them: a thread that finds one behind walks on and moves it itself.
   *
   * All of it rests on one invariant: a link never skips a live node or the last node. So a walk
   * that reads a null link has met every node that is live at that moment.
   */

  private static final long serialVersionUID = 1L;
  private static final VarHandle HEAD =
      Fields.handle(MethodHandles.lookup(), "head", QueueNode.class);
  private static final VarHandle TAIL =
      Fields.handle(MethodHandles.lookup(), "tail", QueueNode.class);

  /** A dead node that comes before every live one. It only moves forward. */
  private transient volatile QueueNode<E> head;

  /** A node near the end. It may be dead, and it may be behind head. */
  private transient volatile QueueNode<E> tail;

  /** Creates an empty queue. */
  public ConcurrentLinkedQueue() {
    startEmpty();
  }

  /** Creates a queue of the given elements, in their iteration order. */
  public ConcurrentLinkedQueue(Collection<? extends E> elements) {
    startEmpty();
    appendAll(elements);
  }

  private void startEmpty() {
    QueueNode<E> dummy = new QueueNode<>(null);
    head = dummy;
    tail = dummy;
  }

  /** Adds the element at the end, and returns true. */
  @Override
  public boolean offer(E element) {
    QueueNode<E> node = holding(element);
    append(node, node);
    return true;
  }

  /** Adds all the elements in one atomic step, or none if one of them is null. */
  @Override
  public boolean addAll(Collection<? extends E> elements) {
    if (elements == this) {
      throw new IllegalArgumentException("A queue cannot be added to itself");
    }
    return appendAll(elements);
  }

  private boolean appendAll(Collection<? extends E> elements) {
    Iterator<? extends E> source = elements.iterator();
    if (!source.hasNext()) {
      return false;
    }
    QueueNode<E> first = holding(source.next());
    QueueNode<E> last = first;
    while (source.hasNext()) {
      QueueNode<E> node = holding(source.next());
      last.next = node;
      last = node;
    }
    append(first, last);
    return true;
  }

  private QueueNode<E> holding(E element) {
    return new QueueNode<>(requireNonNull(element, "element"));
  }

  /** Links a chain of new nodes behind the last node. */
  private void append(QueueNode<E> first, QueueNode<E> last) {
    QueueNode<E> hint = tail;
    QueueNode<E> node = hint;
    while (true) {
      QueueNode<E> next = node.next;
      if (next == null) {
        if (node.casNext(null, first)) { // Linearization point.
          break;
        }
      } else if (next == node) { // Retired. If tail has not moved since, only head leads on.
        QueueNode<E> newerHint = tail;
        node = newerHint == hint ? head : newerHint;
        hint = newerHint;
      } else {
        node = next; // Tail is behind: do not wait for it.
      }
    }
    if (node != hint || first != last) {
      TAIL.compareAndSet(this, hint, last);
    }
  }

  @Override
  public @Nullable E poll() {
    while (true) {
      QueueNode<E> first = firstLive(); // Holds the linearization point when empty.
      if (first == null) {
        return null;
      }
      E item = first.item;
      if (item != null && first.claim(item)) { // Linearization point.
        return item;
      }
    }
  }

  @Override
  public @Nullable E peek() {
    QueueNode<E> front = head.next;
    E frontItem = front == null ? null : front.item; // Linearization point, unless it is null.
    return frontItem != null ? frontItem : peekPastDeadNodes();
  }

  private @Nullable E peekPastDeadNodes() {
    while (true) {
      QueueNode<E> first = firstLive(); // Holds the linearization point when empty.
      if (first == null) {
        return null;
      }
      E item = first.item; // Linearization point.
      if (item != null) {
        return item;
      }
    }
  }

  @Override
  public boolean isEmpty() {
    return firstLive() == null;
  }

  @Override
  public boolean contains(@Nullable Object wanted) {
    if (wanted == null) {
      return false;
    }
    for (QueueNode<E> node = firstLive(); node != null; node = liveAfter(node)) {
      E item = node.item; // Linearization point when it matches.
      if (item != null && wanted.equals(item)) {
        return true;
      }
    }
    return false; // Linearized where the walk read a null link.
  }

  /** Removes the oldest element that equals the argument, and returns false if there is none. */
  @Override
  public boolean remove(@Nullable Object unwanted) {
    if (unwanted == null) {
      return false;
    }
    QueueNode<E> previous = null;
    // The link is read after a lost claim, not before: an equal element may have arrived between.
    for (QueueNode<E> node = firstLive(); node != null; node = liveAfter(node)) {
      E item = node.item;
      if (item != null && unwanted.equals(item) && node.claim(item)) { // Linearization point.
        sweepAfter(previous);
        return true;
      }
      previous = node;
    }
    return false; // Linearized where the walk read a null link.
  }

  /** Returns the first node that it finds live, or null. Moves head over two or more dead nodes. */
  @Nullable QueueNode<E> firstLive() {
    QueueNode<E> start = head;
    QueueNode<E> dead = start;
    int passed = 0;
    while (true) {
      QueueNode<E> next = dead.next; // If null, the queue is empty at this read.
      if (next == dead) {
        start = head;
        dead = start;
        passed = 0;
      } else if (next != null && next.item == null) {
        dead = next;
        passed++;
      } else {
        if (passed >= 2 && HEAD.compareAndSet(this, start, dead)) {
          start.retire();
        }
        return next;
      }
    }
  }

  /** Returns the next node that it finds live, or null. Unlinks the dead nodes in between. */
  @Nullable QueueNode<E> liveAfter(QueueNode<E> previous) {
    QueueNode<E> linked = previous.next;
    if (linked == null || linked.item != null) {
      return linked;
    }
    QueueNode<E> node = linked;
    boolean atEnd = false;
    while (!atEnd && node.item == null) {
      QueueNode<E> next = node.next;
      if (next == node) {
        return firstLive(); // Head has overtaken this walk.
      } else if (next == null) {
        atEnd = true; // Dead, but it must stay linked.
      } else {
        node = next;
      }
    }
    if (node != linked) {
      previous.casNext(linked, node);
    }
    return atEnd ? null : node;
  }

  /** Takes out the dead nodes that follow {@code previous}, or those at the front if it is null. */
  void sweepAfter(@Nullable QueueNode<E> previous) {
    if (previous == null) {
      firstLive();
    } else {
      liveAfter(previous);
    }
  }

  /** Counts the elements, in linear time. The count is exact only if no other thread interferes. */
  @Override
  public int size() {
    return Traversals.count(this);
  }

  /** Returns a weakly consistent iterator, oldest element first. */
  @Override
  public Iterator<E> iterator() {
    return new QueueNodeIterator<>(this);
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
    return BulkRemoval.removeIf(new QueueNodeIterator<>(this), filter);
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return BulkRemoval.removeAll(new QueueNodeIterator<>(this), unwanted);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    return BulkRemoval.retainAll(new QueueNodeIterator<>(this), wanted);
  }

  /**
   * Writes the queue.
   *
   * @serialData each element, oldest first, and then null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    SerialForm.writeElements(out, this);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    startEmpty();
    SerialForm.<E>readElements(
        in,
        element -> {
          QueueNode<E> node = holding(element);
          append(node, node); // Not offer: a subclass's fields have not been read yet.
        });
  }
}
