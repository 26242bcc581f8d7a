import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.*;

/** BUG: the weak CAS in unlock may fail spuriously, and is not tried again. */
public class WeakLock implements Lock {
  private final AtomicInteger s = new AtomicInteger();

  public boolean tryLock() {
    return s.compareAndSet(0, 1);
  }

  public void unlock() {
    s.weakCompareAndSetVolatile(1, 0);
  }

  public void lock() {
    while (!tryLock()) Thread.onSpinWait();
  }

  public void lockInterruptibly() throws InterruptedException {
    do {
      if (Thread.interrupted()) throw new InterruptedException();
    } while (!tryLock());
  }

  public boolean tryLock(long t, TimeUnit u) throws InterruptedException {
    long end = System.nanoTime() + u.toNanos(t);
    while (true) {
      if (Thread.interrupted()) throw new InterruptedException();
      if (tryLock()) return true;
      if (System.nanoTime() >= end) return false;
    }
  }

  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
