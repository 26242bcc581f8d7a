package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.infra.results.I_Result;

/** The contracts {@code blocking-queue} and {@code transfer-queue}, on real threads. */
public final class BlockingQueueStress {
  private BlockingQueueStress() {}

  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the parcel arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the parcel arrived before its contents")
  public static class PutAgainstTake {
    private final BlockingQueue<Object> queue;

    public PutAgainstTake(BlockingQueue<Object> queue) {
      this.queue = queue;
    }

    @Actor
    public void put() throws InterruptedException {
      queue.put(Parcel.packed());
    }

    @Actor
    public void take(I_Result result) throws InterruptedException {
      result.r1 = Parcel.stateOf(queue.take());
    }
  }

  @JCStressTest(Mode.Termination)
  @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "the transfer returned")
  @Outcome(
      id = "STALE",
      expect = FORBIDDEN,
      desc = "the transfer sleeps though its element is gone")
  public static class TransferAgainstRemove {
    private final TransferQueue<Object> queue;

    public TransferAgainstRemove(TransferQueue<Object> queue) {
      this.queue = queue;
    }

    @Actor
    public void transfer() throws InterruptedException {
      queue.transfer(1);
    }

    @Signal
    public void remove() {
      while (!queue.remove(1)) {
        Thread.onSpinWait();
      }
    }
  }
}
