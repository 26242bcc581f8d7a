package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.TimeUnit;
import org.heddle.locks.AbstractQueuedSynchronizer;
import org.heddle.sync.CountDownLatch;
import org.heddle.sync.CyclicBarrier;
import org.heddle.sync.Semaphore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** The semaphore, the latch, the barrier and a user's synchronizer on real threads. */
public final class SynchronizerStress {
  private SynchronizerStress() {}

  @Outcome(
      id = {"1, 2", "2, 1"},
      expect = ACCEPTABLE,
      desc = "the second holder saw the first one's write")
  @Outcome(id = "1, 1", expect = FORBIDDEN, desc = "both held the permit, or a write was not seen")
  public static class OnePermit {
    private final Semaphore semaphore = new Semaphore(1);
    private int visits;

    @Actor
    public void first(II_Result result) {
      result.r1 = visit();
    }

    @Actor
    public void second(II_Result result) {
      result.r2 = visit();
    }

    private int visit() {
      semaphore.acquireUninterruptibly();
      int number = ++visits;
      semaphore.release();
      return number;
    }
  }

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "the waiter got through")
  @Outcome(id = "STALE", expect = FORBIDDEN, desc = "the waiter sleeps though the gate is open")
  public static class ReleaseAgainstAcquire {
    private final Gate gate = new Gate();

    @Actor
    public void acquire() {
      gate.acquire(1);
    }

    @Signal
    public void release() {
      gate.release(1);
    }
  }

  /** It is shut at first, and lets one thread through for a release. */
  private static final class Gate extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1L;

    @Override
    protected boolean tryAcquire(int unused) {
      return compareAndSetState(1, 0);
    }

    @Override
    protected boolean tryRelease(int unused) {
      setState(1);
      return true;
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the latch was still closed")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the latch was open and the write was seen")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the latch opened before the write was seen")
  public static class LatchPublication {
    private final CountDownLatch latch = new CountDownLatch(1);
    private int written;

    @Actor
    public void countDown() {
      written = 1;
      latch.countDown();
    }

    @Actor
    public void await(I_Result result) {
      try {
        result.r1 = latch.await(0, TimeUnit.NANOSECONDS) ? written : -1;
      } catch (InterruptedException e) {
        throw new IllegalStateException("nothing interrupts an actor", e);
      }
    }
  }

  @Outcome(id = "3, 3", expect = ACCEPTABLE, desc = "both saw the action's sum of both writes")
  @Outcome(expect = FORBIDDEN, desc = "the action missed a write, ran twice, or was not seen")
  public static class BarrierAction {
    private int left;
    private int right;
    private int sum;
    private final CyclicBarrier barrier = new CyclicBarrier(2, () -> sum += left + right);

    @Actor
    public void left(II_Result result) {
      left = 1;
      result.r1 = meet();
    }

    @Actor
    public void right(II_Result result) {
      right = 2;
      result.r2 = meet();
    }

    private int meet() {
      try {
        barrier.await();
        return sum;
      } catch (InterruptedException | BrokenBarrierException e) {
        throw new IllegalStateException("nothing breaks this barrier", e);
      }
    }
  }
}
