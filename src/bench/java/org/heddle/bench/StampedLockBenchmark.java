package org.heddle.bench;

import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A counter under a stamped lock, in each of its three modes. */
@State(Scope.Benchmark)
public class StampedLockBenchmark extends Comparison {
  private interface Stamped {
    long writeLock();

    void unlockWrite(long stamp);

    long readLock();

    void unlockRead(long stamp);

    long tryOptimisticRead();

    boolean validate(long stamp);
  }

  private static final class Heddle extends org.heddle.locks.StampedLock implements Stamped {
    private static final long serialVersionUID = 1L;
  }

  private static final class Jdk extends java.util.concurrent.locks.StampedLock implements Stamped {
    private static final long serialVersionUID = 1L;
  }

  private Stamped lock;
  private long counter;

  @Setup
  public void setUp() {
    lock = heddle ? new Heddle() : new Jdk();
  }

  @Benchmark
  @Row
  public long write() {
    long stamp = lock.writeLock();
    long value = ++counter;
    lock.unlockWrite(stamp);
    return value;
  }

  private long read() {
    long stamp = lock.readLock();
    long value = counter;
    lock.unlockRead(stamp);
    return value;
  }

  /** One call in a hundred writes. The others read optimistically, and lock if that fails. */
  @Benchmark
  @Row(threads = 8)
  public long optimisticMostly() {
    workIfContended();
    if (ThreadLocalRandom.current().nextInt(100) == 0) {
      return write();
    }
    long stamp = lock.tryOptimisticRead();
    long value = counter;
    return lock.validate(stamp) ? value : read();
  }
}
