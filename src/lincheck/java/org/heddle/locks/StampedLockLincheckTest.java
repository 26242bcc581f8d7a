package org.heddle.locks;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * {@link StampedLock} guards a counter that is kept twice. A read that overlaps a write finds the
 * two apart, and a conversion that lets a write in loses an increment.
 */
public class StampedLockLincheckTest extends AbstractLincheckTest {
  private final StampedLock lock = new StampedLock();
  private int counter;
  private int copy;

  @Operation
  public int write() {
    long stamp = lock.writeLock();
    return storeAndUnlock(look() + 1, stamp);
  }

  @Operation
  public int read() {
    return lookAndUnlock(lock.readLock());
  }

  @Operation
  public int readOptimistically() {
    long stamp = lock.tryOptimisticRead();
    int seen = look();
    return lock.validate(stamp) ? seen : read();
  }

  @Operation
  public int readAndUpgrade() {
    return upgrade(lock.readLock());
  }

  @Operation
  public int readOptimisticallyAndUpgrade() {
    return upgrade(lock.tryOptimisticRead());
  }

  @Operation
  public int writeAndDowngrade() {
    long stamp = lock.writeLock();
    copy = ++counter;
    return lookAndUnlock(lock.tryConvertToReadLock(stamp));
  }

  private int upgrade(long stamp) {
    int seen = look();
    long writing = lock.tryConvertToWriteLock(stamp);
    if (writing != 0) {
      return storeAndUnlock(seen + 1, writing);
    }
    if (StampedLock.isLockStamp(stamp)) {
      lock.unlock(stamp);
    }
    return write();
  }

  private int look() {
    int seen = counter;
    return seen == copy ? seen : -1;
  }

  private int lookAndUnlock(long stamp) {
    int seen = look();
    lock.unlockRead(stamp);
    return seen;
  }

  private int storeAndUnlock(int value, long stamp) {
    counter = value;
    copy = value;
    lock.unlockWrite(stamp);
    return value;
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
    Scenario writer = scenario().thread(call("write")).post(call("read"));
    return List.of(
        writer.thread(call("readAndUpgrade")),
        writer.thread(call("readOptimisticallyAndUpgrade")),
        writer.thread(call("writeAndDowngrade")),
        writer.thread(call("readOptimistically")),
        scenario().thread(call("readAndUpgrade")).thread(call("readAndUpgrade")));
  }

  /** The counter alone. */
  public static class Counter {
    private int counter;

    public int write() {
      return ++counter;
    }

    public int read() {
      return counter;
    }

    public int readOptimistically() {
      return counter;
    }

    public int readAndUpgrade() {
      return ++counter;
    }

    public int readOptimisticallyAndUpgrade() {
      return ++counter;
    }

    public int writeAndDowngrade() {
      return ++counter;
    }
  }
}
