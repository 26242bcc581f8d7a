package org.heddle.lincheck;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.concat;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.locks.Lock;
import org.jetbrains.lincheck.datastructures.Operation;

/** A {@link Lock} that guards a counter. Two threads in the lock at once draw the same number. */
public abstract class LockSpec extends AbstractLincheckTest {
  private final Lock lock;
  private int counter;

  protected LockSpec(Lock lock) {
    this.lock = lock;
  }

  @Operation
  public int lock() {
    lock.lock();
    return incrementAndUnlock();
  }

  @Operation
  public int lockInterruptibly() throws InterruptedException {
    lock.lockInterruptibly();
    return incrementAndUnlock();
  }

  /**
   * Waits after all if it is refused, since a tryLock may fail on a lock that is changing hands.
   */
  @Operation
  public int tryLock() {
    return lock.tryLock() ? incrementAndUnlock() : lock();
  }

  private int incrementAndUnlock() {
    try {
      return ++counter;
    } finally {
      lock.unlock();
    }
  }

  @Override
  protected Class<?> sequentialSpecification() {
    return Counter.class;
  }

  @Override
  protected int iterations() {
    return 4;
  }

  @Override
  protected List<Scenario> customScenarios() {
    return concat(
        scenario().withEveryPair(call("lock"), call("lockInterruptibly"), call("tryLock")),
        // The lock changes hands twice under a tryLock.
        scenario(call("lock")).thread(call("tryLock")).thread(call("lock"), call("lock")),
        scenario().thread(call("lock")).thread(call("lock")).thread(call("tryLock")));
  }

  /** The counter alone. */
  public static class Counter {
    private int counter;

    public int lock() {
      return ++counter;
    }

    public int lockInterruptibly() {
      return ++counter;
    }

    public int tryLock() {
      return ++counter;
    }
  }
}
