package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.heddle.locks.StampedLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;

/** The optimistic reads of {@link StampedLock}, on real threads. */
public final class StampedLockStress {
  private StampedLockStress() {}

  @Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "the read came before the write")
  @Outcome(id = "1, 1", expect = ACCEPTABLE, desc = "the read came after the write")
  @Outcome(
      id = "-1, -1",
      expect = ACCEPTABLE,
      desc = "the write got in the way, and validate said so")
  @Outcome(expect = FORBIDDEN, desc = "a validated read saw half of the write")
  public static class OptimisticReadAgainstWrite {
    private final StampedLock lock = new StampedLock();
    private int first;
    private int second;

    @Actor
    public void write() {
      long stamp = lock.writeLock();
      first = 1;
      second = 1;
      lock.unlockWrite(stamp);
    }

    @Actor
    public void read(II_Result result) {
      long stamp = lock.tryOptimisticRead();
      int firstSeen = first;
      int secondSeen = second;
      boolean valid = lock.validate(stamp);
      result.r1 = valid ? firstSeen : -1;
      result.r2 = valid ? secondSeen : -1;
    }
  }
}
