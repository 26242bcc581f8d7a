import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** A lock whose waiter does not look again between queueing and parking. */
public class Latch {
  private final AtomicBoolean held = new AtomicBoolean();
  private final Queue<Thread> waiters = new ConcurrentLinkedQueue<>();

  public void lock() {
    while (!held.compareAndSet(false, true)) {
      waiters.add(Thread.currentThread());
      LockSupport.park(this);
    }
  }

  public void unlock() {
    held.set(false);
    LockSupport.unpark(waiters.poll());
  }
}
