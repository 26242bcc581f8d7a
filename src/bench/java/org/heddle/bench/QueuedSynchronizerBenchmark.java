package org.heddle.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A short critical section under the smallest mutex on each queued synchronizer. */
@State(Scope.Benchmark)
public class QueuedSynchronizerBenchmark extends Comparison {
  private static final long HELD = 1L << 40;

  private interface IntMutex {
    void acquire(int hold);

    boolean release(int hold);
  }

  private interface LongMutex {
    void acquire(long hold);

    boolean release(long hold);
  }

  private static final class HeddleInt extends org.heddle.locks.AbstractQueuedSynchronizer
      implements IntMutex {
    private static final long serialVersionUID = 1L;

    @Override
    protected boolean tryAcquire(int hold) {
      return compareAndSetState(0, hold);
    }

    @Override
    protected boolean tryRelease(int hold) {
      setState(0);
      return true;
    }
  }

  private static final class JdkInt extends java.util.concurrent.locks.AbstractQueuedSynchronizer
      implements IntMutex {
    private static final long serialVersionUID = 1L;

    @Override
    protected boolean tryAcquire(int hold) {
      return compareAndSetState(0, hold);
    }

    @Override
    protected boolean tryRelease(int hold) {
      setState(0);
      return true;
    }
  }

  private static final class HeddleLong extends org.heddle.locks.AbstractQueuedLongSynchronizer
      implements LongMutex {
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

  private static final class JdkLong
      extends java.util.concurrent.locks.AbstractQueuedLongSynchronizer implements LongMutex {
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

  private IntMutex narrow;
  private LongMutex wide;
  private long counter;

  @Setup
  public void setUp() {
    narrow = heddle ? new HeddleInt() : new JdkInt();
    wide = heddle ? new HeddleLong() : new JdkLong();
  }

  @Benchmark
  @Row(threads = 8)
  public long intState() {
    workIfContended();
    narrow.acquire(1);
    long value = ++counter;
    narrow.release(1);
    return value;
  }

  @Benchmark
  @Row(threads = 2)
  public long longState() {
    workIfContended();
    wide.acquire(HELD);
    long value = ++counter;
    wide.release(HELD);
    return value;
  }
}
