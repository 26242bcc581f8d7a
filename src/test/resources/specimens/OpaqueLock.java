import java.util.concurrent.atomic.*;

/** A spin lock. With BUG, freeing it releases nothing. */
public class OpaqueLock {
  static final boolean BUG = true;

  private final AtomicBoolean held = new AtomicBoolean();

  public boolean tryLock() {
    return !held.compareAndExchangeAcquire(false, true);
  }

  public void lock() {
    while (!tryLock()) {
      Thread.onSpinWait();
    }
  }

  public void unlock() {
    if (BUG) {
      held.setOpaque(false);
    } else {
      held.setRelease(false);
    }
  }
}
