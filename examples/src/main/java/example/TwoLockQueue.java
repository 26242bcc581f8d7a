package example;

import java.util.AbstractQueue;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Michael and Scott's two-lock queue. Like much research code, it leaves some methods out. */
public final class TwoLockQueue<E> extends AbstractQueue<E> {
  private static final class Node<E> {
    final @Nullable E item;
    volatile @Nullable Node<E> next;

    Node(@Nullable E item) {
      this.item = item;
    }
  }

  private final Object headLock = new Object();
  private final Object tailLock = new Object();
  private Node<E> head = new Node<>(null);
  private Node<E> tail = head;

  @Override
  public boolean offer(E item) {
    Node<E> node = new Node<>(item);
    synchronized (tailLock) {
      tail.next = node;
      tail = node;
    }
    return true;
  }

  @Override
  public @Nullable E poll() {
    synchronized (headLock) {
      Node<E> first = head.next;
      if (first == null) {
        return null;
      }
      head = first;
      return first.item;
    }
  }

  @Override
  public @Nullable E peek() {
    synchronized (headLock) {
      Node<E> first = head.next;
      return first == null ? null : first.item;
    }
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Iterator<E> iterator() {
    throw new UnsupportedOperationException();
  }
}
