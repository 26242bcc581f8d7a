package org.heddle.collection;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list that replaces its whole array on every change, for data that is read far more often than
 * it is written. It permits null elements.
 *
 * <p><b>Guarantees.</b> Every operation is linearizable, {@link #addIfAbsent} and the bulk changes
 * included, and adding an element happens-before reading it. Reads take no lock. An iterator or
 * spliterator shows the list as it was when it was made, and cannot change it. A bulk change whose
 * function throws changes nothing. The first, last and reversed methods that {@code List} has from
 * Java 21 on are atomic too.
 *
 * <p><b>Not guaranteed.</b> An index may be out of date by the next call. A collection passed as an
 * argument is not read in the same atomic step. Each change takes time linear in the size.
 *
 * @param <E> the type of elements
 */
public class CopyOnWriteArrayList<E extends @Nullable Object> extends SnapshotList<E>
    implements List<E>, RandomAccess, Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  /** Not final only because a clone and a deserialized list each need their own. */
  private transient volatile Object writeLock = new Object();

  /** Replaced under the lock, and never written into. Its run-time type is {@code Object[]}. */
  private transient volatile Object[] array;

  /**
   * How often the size has changed, which tells a sublist that it is stale. Guarded by the lock.
   */
  private transient long sizeChanges;

  /** Creates an empty list. */
  public CopyOnWriteArrayList() {
    array = Snapshots.EMPTY;
  }

  /** Creates a list of the collection's elements, in its order. */
  public CopyOnWriteArrayList(Collection<? extends E> source) {
    array = Snapshots.copyOf(source.toArray());
  }

  /** Creates a list of the array's elements. It keeps a copy, not the array. */
  public CopyOnWriteArrayList(E[] source) {
    array = Snapshots.copyOf(source);
  }

  @Override
  final CopyOnWriteArrayList<E> root() {
    return this;
  }

  @Override
  final Object[] snapshot() {
    return array; // Linearization point of every read.
  }

  @Override
  final void publish(Object[] elements) {
    if (elements.length != array.length) {
      sizeChanges++;
    }
    array = elements; // Linearization point of every change.
  }

  final Object writeLock() {
    return writeLock;
  }

  final long sizeChanges() {
    return sizeChanges;
  }

  /**
   * Returns the first index of the element at or after {@code index}, or -1.
   *
   * @throws IndexOutOfBoundsException if the index is negative
   */
  public int indexOf(E element, int index) {
    return Snapshots.indexOf(snapshot(), element, index);
  }

  /**
   * Returns the last index of the element at or before {@code index}, or -1.
   *
   * @throws IndexOutOfBoundsException if the index is not below the size
   */
  public int lastIndexOf(E element, int index) {
    return Snapshots.lastIndexOf(snapshot(), element, index);
  }

  /** Appends the element unless the list has it, in one atomic step. Returns whether it did. */
  public boolean addIfAbsent(E element) {
    Object[] searched = snapshot();
    if (Snapshots.indexOf(searched, element, 0) >= 0) {
      return false;
    }
    synchronized (lock()) {
      Object[] current = snapshot();
      boolean addedMeanwhile = current != searched && Snapshots.indexOf(current, element, 0) >= 0;
      if (addedMeanwhile) {
        return false;
      }
      publish(Snapshots.append(current, element));
      return true;
    }
  }

  /**
   * Appends, once each and in one atomic step, the elements that the list lacks. Returns how many.
   */
  public int addAllAbsent(Collection<? extends E> source) {
    Object[] candidates = source.toArray();
    synchronized (lock()) {
      Object[] current = snapshot();
      List<Object> absent = new ArrayList<>();
      for (Object candidate : candidates) {
        if (Snapshots.indexOf(current, candidate, 0) < 0 && !absent.contains(candidate)) {
          absent.add(candidate);
        }
      }
      if (!absent.isEmpty()) {
        publish(Snapshots.splice(current, current.length, current.length, absent.toArray()));
      }
      return absent.size();
    }
  }

  /** Returns an independent list of the same elements. */
  @Override
  public Object clone() {
    try {
      CopyOnWriteArrayList<?> copy = (CopyOnWriteArrayList<?>) super.clone();
      copy.writeLock = new Object();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError("the class is Cloneable", e);
    }
  }

  /**
   * Writes one snapshot.
   *
   * @serialData the size as an int, then each element in order
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    Object[] elements = snapshot();
    out.writeInt(elements.length);
    for (Object element : elements) {
      out.writeObject(element);
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    writeLock = new Object();
    array = Snapshots.EMPTY; // An element that refers back to this list may look at it.
    in.defaultReadObject();
    int size = in.readInt();
    if (size < 0) {
      throw new InvalidObjectException("the list has a negative size: " + size);
    }
    List<Object> elements = new ArrayList<>(); // Not presized: the stream may lie about the size.
    while (elements.size() < size) {
      elements.add(in.readObject());
    }
    array = elements.toArray();
  }
}
