package org.heddle.locks;

import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;

import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import org.heddle.lincheck.AbstractLincheckTest;
import org.heddle.lincheck.Scenario;
import org.jetbrains.lincheck.datastructures.Operation;

/**
 * {@link ReentrantReadWriteLock} guards a counter that is kept twice. A reader that gets in beside
 * a writer finds the two apart.
 */
public class ReentrantReadWriteLockLincheckTest extends AbstractLincheckTest {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private int counter;
  private int copy;

  @Operation
  public int write() {
    lock.writeLock().lock();
    try {
      return increment();
    } finally {
      lock.writeLock().unlock();
    }
  }

  @Operation
  public int read() {
    lock.readLock().lock();
    return readAndUnlock();
  }

  @Operation
  public int tryRead() {
    return lock.readLock().tryLock() ? readAndUnlock() : read();
  }

  @Operation
  public int writeAndDowngrade() {
    lock.writeLock().lock();
    try {
      increment();
      lock.readLock().lock();
    } finally {
      lock.writeLock().unlock();
    }
    return readAndUnlock();
  }

  private int increment() {
    copy = ++counter;
    return copy;
  }

  private int readAndUnlock() {
    try {
      return counter == copy ? counter : -1;
    } finally {
      lock.readLock().unlock();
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
    return scenario()
        .post(call("read"))
        .withEveryPair(call("write"), call("read"), call("tryRead"), call("writeAndDowngrade"));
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

    public int tryRead() {
      return counter;
    }

    public int writeAndDowngrade() {
      return ++counter;
    }
  }
}
