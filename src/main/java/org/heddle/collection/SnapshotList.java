package org.heddle.collection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The list operations of a copy-on-write list and of its views, written over whole arrays. A reader
 * takes one {@link #snapshot}, which is its linearization point. A writer takes the lock, takes a
 * snapshot, and passes a changed copy to {@link #publish}, which is its linearization point.
 */
abstract class SnapshotList<E extends @Nullable Object> implements List<E>, RandomAccess {
  /** Protected so that subclasses in other packages can be deserialized. */
  protected SnapshotList() {}

  /** Returns the list that holds the elements and the lock: this one, unless this is a view. */
  abstract CopyOnWriteArrayList<E> root();

  /** Returns the elements at this moment. Nobody ever writes to the array. */
  abstract Object[] snapshot();

  /** Makes these the elements. The caller holds the lock, and gives the array up. */
  abstract void publish(Object[] elements);

  final Object lock() {
    return root().writeLock();
  }

  @Override
  public int size() {
    return snapshot().length;
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public E get(int index) {
    return Snapshots.at(snapshot(), index);
  }

  /**
   * Returns the first element, atomically. Throws {@link NoSuchElementException} if there is none.
   */
  public E getFirst() {
    return Snapshots.at(Snapshots.nonEmpty(snapshot()), 0);
  }

  /**
   * Returns the last element, atomically. Throws {@link NoSuchElementException} if there is none.
   */
  public E getLast() {
    Object[] elements = Snapshots.nonEmpty(snapshot());
    return Snapshots.at(elements, elements.length - 1);
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public boolean containsAll(Collection<?> wanted) {
    Object[] elements = snapshot();
    for (Object element : wanted == this ? Arrays.asList(elements) : wanted) {
      if (Snapshots.indexOf(elements, element, 0) < 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    return Snapshots.indexOf(snapshot(), element, 0);
  }

  @Override
  public int lastIndexOf(@Nullable Object element) {
    Object[] elements = snapshot();
    return Snapshots.lastIndexOf(elements, element, elements.length - 1);
  }

  @Override
  public Object[] toArray() {
    return snapshot().clone();
  }

  @Override
  public <T> T[] toArray(T[] array) {
    return Arrays.asList(snapshot()).toArray(array);
  }

  @Override
  public Iterator<E> iterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator() {
    return listIterator(0);
  }

  @Override
  public ListIterator<E> listIterator(int index) {
    return new SnapshotListIterator<>(snapshot(), index);
  }

  @Override
  public Spliterator<E> spliterator() {
    return Spliterators.spliterator(snapshot(), Spliterator.IMMUTABLE | Spliterator.ORDERED);
  }

  @Override
  public E set(int index, E element) {
    synchronized (lock()) {
      Object[] copy = snapshot().clone();
      E old = Snapshots.at(copy, index);
      copy[index] = element;
      publish(copy);
      return old;
    }
  }

  @Override
  public boolean add(E element) {
    synchronized (lock()) {
      Object[] elements = snapshot();
      publish(Snapshots.append(elements, element));
      return true;
    }
  }

  @Override
  public void add(int index, E element) {
    insert(index, new Object[] {element});
  }

  /** Inserts the element at the front. */
  public void addFirst(E element) {
    add(0, element);
  }

  /** Appends the element. */
  public void addLast(E element) {
    add(element);
  }

  @Override
  public boolean addAll(Collection<? extends E> source) {
    Object[] added = source.toArray();
    synchronized (lock()) {
      return insert(size(), added);
    }
  }

  @Override
  public boolean addAll(int index, Collection<? extends E> source) {
    return insert(index, source.toArray());
  }

  private boolean insert(int index, Object[] added) {
    synchronized (lock()) {
      Object[] elements = snapshot();
      Snapshots.checkPosition(elements, index);
      if (added.length > 0) {
        publish(Snapshots.splice(elements, index, index, added));
      }
      return added.length > 0;
    }
  }

  @Override
  public E remove(int index) {
    synchronized (lock()) {
      return removeAt(snapshot(), index);
    }
  }

  @Override
  public boolean remove(@Nullable Object element) {
    Object[] searched = snapshot();
    int found = Snapshots.indexOf(searched, element, 0); // Before the lock, to hold it briefly.
    if (found < 0) {
      return false;
    }
    synchronized (lock()) {
      Object[] elements = snapshot();
      int index = elements == searched ? found : Snapshots.indexOf(elements, element, 0);
      if (index >= 0) {
        removeAt(elements, index);
      }
      return index >= 0;
    }
  }

  /**
   * Removes and returns the first element, atomically. Throws {@link NoSuchElementException} if
   * there is none.
   */
  public E removeFirst() {
    synchronized (lock()) {
      return removeAt(Snapshots.nonEmpty(snapshot()), 0);
    }
  }

  /**
   * Removes and returns the last element, atomically. Throws {@link NoSuchElementException} if
   * there is none.
   */
  public E removeLast() {
    synchronized (lock()) {
      Object[] elements = Snapshots.nonEmpty(snapshot());
      return removeAt(elements, elements.length - 1);
    }
  }

  private E removeAt(Object[] elements, int index) {
    E old = Snapshots.at(elements, index);
    publish(Snapshots.splice(elements, index, index + 1, Snapshots.EMPTY));
    return old;
  }

  @Override
  public void clear() {
    synchronized (lock()) {
      publish(Snapshots.EMPTY);
    }
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return removeIf(unwanted::contains);
  }

  @Override
  public boolean retainAll(Collection<?> wanted) {
    requireNonNull(wanted, "collection");
    return removeIf(element -> !wanted.contains(element));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    return rewrite(draft -> draft.removeIf(filter));
  }

  @Override
  public void replaceAll(UnaryOperator<E> operator) {
    requireNonNull(operator, "operator");
    rewrite(
        draft -> {
          draft.replaceAll(operator);
          return true;
        });
  }

  @Override
  public void sort(@Nullable Comparator<? super E> comparator) {
    rewrite(
        draft -> {
          draft.sort(comparator);
          return true;
        });
  }

  /**
   * Lets {@code edit} work on a private copy, and publishes the copy if it reports a change. If it
   * throws, the list stays as it was.
   */
  private boolean rewrite(Predicate<List<E>> edit) {
    synchronized (lock()) {
      Object[] version = root().snapshot();
      List<E> draft = new ArrayList<>(Snapshots.<E>asList(snapshot()));
      boolean changed = edit.test(draft);
      if (root().snapshot() != version) {
        throw new ConcurrentModificationException("a function changed the list it was applied to");
      }
      if (changed) {
        publish(draft.toArray());
      }
      return changed;
    }
  }

  /**
   * Returns a live view of a range. Once the list changes size other than through the view, the
   * view throws {@link ConcurrentModificationException}. Reading the view takes the writers' lock.
   */
  @Override
  public List<E> subList(int fromIndex, int toIndex) {
    synchronized (lock()) {
      Objects.checkFromToIndex(fromIndex, toIndex, size());
      return new SnapshotSubList<>(this, fromIndex, toIndex - fromIndex);
    }
  }

  /** Returns a live view in reverse order, whose operations are as atomic as this list's. */
  public List<E> reversed() {
    return new ReversedSnapshotList<>(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || Arrays.asList(snapshot()).equals(other);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(snapshot());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object element : snapshot()) {
      text.add(element == this ? "(this Collection)" : String.valueOf(element));
    }
    return text.toString();
  }
}
