package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;

/** The contracts {@code lock} and {@code read-write-lock}, on real threads. */
public final class LockStress {
  private LockStress() {}

  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "the second holder saw the first one's write")
  @Outcome(expect = FORBIDDEN, desc = "both held the lock, or the second missed a write")
  public static class Increments {
    private static final int DISOWNED = -1;

    private final Lock lock;
    private int count;

    public Increments(Lock lock) {
      this.lock = lock;
    }

    @Actor
    public void first(II_Result result) {
      result.r1 = increment();
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = increment();
    }

    private int increment() {
      try {
        lock.lock();
        try {
          return ++count;
        } finally {
          lock.unlock();
        }
      } catch (IllegalMonitorStateException e) {
        return DISOWNED; // The lock has recorded the other thread as its owner.
      }
    }
  }

  @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "the reader came first")
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "the writer came first")
  @Outcome(expect = FORBIDDEN, desc = "the reader saw half of the writes")
  public static class ReadAgainstWrite {
    private final ReadWriteLock lock;
    private int first;
    private int second;

    public ReadAgainstWrite(ReadWriteLock lock) {
      this.lock = lock;
    }

    @Actor
    public void write() {
      lock.writeLock().lock();
      try {
        first = 1;
        second = 1;
      } finally {
        lock.writeLock().unlock();
      }
    }

    @Actor
    public void read(II_Result result) {
      lock.readLock().lock();
      try {
        result.r1 = first;
        result.r2 = second;
      } finally {
        lock.readLock().unlock();
      }
    }
  }
}
