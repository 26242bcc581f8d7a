import java.util.concurrent.atomic.AtomicReference;

/** Has a queue's methods but not its interface, and takes only longs. */
public class MichaelScott {
  private final AtomicReference<Link> head = new AtomicReference<>(new Link(0));
  private final AtomicReference<Link> tail = new AtomicReference<>(head.get());

  public void offer(long value) {
    Link link = new Link(value);
    while (true) {
      Link last = tail.get();
      if (last.next.compareAndSet(null, link)) {
        tail.compareAndSet(last, link);
        return;
      }
      tail.compareAndSet(last, last.next.get()); // Helps.
    }
  }

  public Long poll() {
    while (true) {
      Link first = head.get();
      Link next = first.next.get();
      if (next == null) {
        return null;
      }
      if (head.compareAndSet(first, next)) {
        return next.value;
      }
    }
  }

  public Long peek() {
    throw new UnsupportedOperationException();
  }
}
