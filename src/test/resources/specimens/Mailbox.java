import java.util.concurrent.atomic.*;

/**
 * A queue of one. With BUG its slot is read opaquely, so an element can come without its contents.
 */
public class Mailbox<E> {
  static final boolean BUG = true;

  private final AtomicReference<E> slot = new AtomicReference<>();

  public boolean offer(E element) {
    return slot.compareAndSet(null, element);
  }

  public E poll() {
    return slot.getAndSet(null);
  }

  public E peek() {
    return BUG ? slot.getOpaque() : slot.getAcquire();
  }
}
