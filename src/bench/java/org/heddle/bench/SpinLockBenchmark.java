package org.heddle.bench;

import java.util.concurrent.locks.Lock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each spin lock beside the JDK's ReentrantLock of the same fairness. */
@State(Scope.Benchmark)
public class SpinLockBenchmark extends Comparison {
  @Param({"ttas", "ticket", "clh", "mcs"})
  public String kind;

  private Lock lock;
  private long counter;

  @Setup
  public void setUp() {
    lock = heddle ? spinLock() : new java.util.concurrent.locks.ReentrantLock(!kind.equals("ttas"));
  }

  private Lock spinLock() {
    return switch (kind) {
      case "ttas" -> new org.heddle.locks.TestAndTestAndSetLock();
      case "ticket" -> new org.heddle.locks.TicketLock();
      case "clh" -> new org.heddle.locks.ClhLock();
      case "mcs" -> new org.heddle.locks.McsLock();
      default -> throw new IllegalArgumentException("Unknown spin lock: " + kind);
    };
  }

  @Benchmark
  @Row(with = "kind=ttas", threads = 2)
  @Row(with = "kind=ticket", threads = 2)
  @Row(with = "kind=clh")
  @Row(with = "kind=mcs")
  public long exclusive() {
    workIfContended();
    lock.lock();
    try {
      return ++counter;
    } finally {
      lock.unlock();
    }
  }
}
