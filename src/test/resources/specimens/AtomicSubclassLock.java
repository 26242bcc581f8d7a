import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** A spin lock that extends AtomicBoolean. BUG: test, then set. */
public class AtomicSubclassLock extends AtomicBoolean implements Lock {
  static final boolean BUG = true;

  public void lock() {
    while (!tryLock()) Thread.onSpinWait();
  }

  public boolean tryLock() {
    if (!BUG) return compareAndSet(false, true);
    if (get()) return false;
    set(true);
    return true;
  }

  public void unlock() {
    set(false);
  }

  public void lockInterruptibly() {
    throw new UnsupportedOperationException();
  }

  public boolean tryLock(long t, TimeUnit u) {
    throw new UnsupportedOperationException();
  }

  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
