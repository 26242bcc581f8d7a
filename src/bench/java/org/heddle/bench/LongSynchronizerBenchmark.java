package org.heddle.bench;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A short critical section under the smallest mutex on the long synchronizer. */
@State(Scope.Benchmark)
@OutputTimeUnit(MICROSECONDS)
public class LongSynchronizerBenchmark extends Comparison {
  private static final long HELD = 1L << 40;

  private interface Mutex {
    void acquire(long hold);

    boolean release(long hold);
  }

  private static final class Heddle extends org.heddle.locks.AbstractQueuedLongSynchronizer
      implements Mutex {
    private static final long serialVersionUID = 1L;

    @Override
    protected boolean tryAcquire(long hold) {
      return compareAndSetState(0, hold);
    }

    @Override
    protected boolean tryRelease(long hold) {
      setState(0);
      return true;
    }
  }

  private static final class Jdk extends java.util.concurrent.locks.AbstractQueuedLongSynchronizer
      implements Mutex {
    private static final long serialVersionUID = 1L;

    @Override
    protected boolean tryAcquire(long hold) {
      return compareAndSetState(0, hold);
    }

    @Override
    protected boolean tryRelease(long hold) {
      setState(0);
      return true;
    }
  }

  private Mutex mutex;
  private long counter;

  @Setup
  public void setUp() {
    mutex = impl.equals("heddle") ? new Heddle() : new Jdk();
  }

  @Benchmark
  public long exclusive() {
    mutex.acquire(HELD);
    long value = ++counter;
    mutex.release(HELD);
    return value;
  }
}
