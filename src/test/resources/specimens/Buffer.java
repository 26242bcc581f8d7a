/** A bounded buffer on a monitor, with only the two calls that wait. */
public class Buffer<E> {
  private final Object[] slots;
  private int first;
  private int size;

  public Buffer(int capacity) {
    slots = new Object[capacity];
  }

  public synchronized void put(E element) throws InterruptedException {
    while (size == slots.length) {
      wait();
    }
    slots[(first + size++) % slots.length] = element;
    notifyAll();
  }

  public synchronized Object take() throws InterruptedException {
    while (size == 0) {
      wait();
    }
    Object element = slots[first];
    first = (first + 1) % slots.length;
    size--;
    notifyAll();
    return element;
  }
}
