import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/**
 * Spin-then-park lock. BUG: after 100 spins it parks without checking the lock again once it has
 * enqueued: a lost wake-up.
 */
public class BoundedSpinLock {
  static final boolean BUG = true;
  final AtomicBoolean held = new AtomicBoolean();
  final java.util.Queue<Thread> waiters = new java.util.concurrent.ConcurrentLinkedQueue<>();

  public void lock() {
    for (int i = 0; i < 100; i++) {
      if (!held.get() && held.compareAndSet(false, true)) return;
      Thread.onSpinWait();
    }
    Thread me = Thread.currentThread();
    waiters.add(me);
    if (BUG) LockSupport.park(this);
    while (!held.compareAndSet(false, true)) LockSupport.park(this);
    waiters.remove(me);
  }

  public void unlock() {
    held.set(false);
    LockSupport.unpark(waiters.peek());
  }
}
