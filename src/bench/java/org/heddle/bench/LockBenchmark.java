package org.heddle.bench;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A short critical section under the locks that park. */
@State(Scope.Benchmark)
public class LockBenchmark extends Comparison {
  @Param({"false", "true"})
  public boolean fair;

  private Lock lock;
  private Condition changed;
  private Lock read;
  private Lock write;
  private long counter;

  @Setup
  public void setUp() {
    lock =
        heddle
            ? new org.heddle.locks.ReentrantLock(fair)
            : new java.util.concurrent.locks.ReentrantLock(fair);
    changed = lock.newCondition();
    ReadWriteLock both =
        heddle
            ? new org.heddle.locks.ReentrantReadWriteLock(fair)
            : new java.util.concurrent.locks.ReentrantReadWriteLock(fair);
    read = both.readLock();
    write = both.writeLock();
  }

  @Benchmark
  @Row(
      with = "fair=false",
      threads = {1, 8})
  @Row(with = "fair=true", threads = 8)
  public long exclusive() {
    workIfContended();
    lock.lock();
    try {
      return ++counter;
    } finally {
      lock.unlock();
    }
  }

  private long read() {
    read.lock();
    try {
      return counter;
    } finally {
      read.unlock();
    }
  }

  private long write() {
    write.lock();
    try {
      return ++counter;
    } finally {
      write.unlock();
    }
  }

  @Benchmark
  @Row(
      with = "fair=false",
      threads = {1, 8})
  public long readMostly() {
    workIfContended();
    return java.util.concurrent.ThreadLocalRandom.current().nextInt(10) == 0 ? write() : read();
  }

  /** Wakes a waiter and takes its place. The timeout frees a thread that is left alone. */
  @Benchmark
  @Row(with = "fair=false", threads = 2)
  @SuppressWarnings("WaitNotInLoop") // There is no predicate: the wait itself is measured.
  public long signalAndAwait() throws InterruptedException {
    workIfContended();
    lock.lock();
    try {
      changed.signal();
      return changed.awaitNanos(100_000);
    } finally {
      lock.unlock();
    }
  }
}
