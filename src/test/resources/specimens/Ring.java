import java.util.AbstractQueue;
import java.util.Iterator;

/** Lamport's ring: right for one producer and one consumer. */
public class Ring<E extends CharSequence> extends AbstractQueue<E> {
  private final Object[] slots;
  private volatile int head;
  private volatile int tail;

  public Ring(int capacity) {
    if (capacity < 2) {
      throw new IllegalArgumentException("too small");
    }
    slots = new Object[capacity];
  }

  @Override
  public boolean offer(E element) {
    int next = (tail + 1) % slots.length;
    if (next == head) {
      return false;
    }
    slots[tail] = element.toString();
    tail = next;
    return true;
  }

  @Override
  public E poll() {
    E element = peek();
    if (element != null) {
      head = (head + 1) % slots.length;
    }
    return element;
  }

  @Override
  @SuppressWarnings("unchecked") // Only offer stores anything.
  public E peek() {
    return head == tail ? null : (E) slots[head];
  }

  @Override
  public int size() {
    return Math.floorMod(tail - head, slots.length);
  }

  @Override
  public Iterator<E> iterator() {
    throw new UnsupportedOperationException();
  }
}
