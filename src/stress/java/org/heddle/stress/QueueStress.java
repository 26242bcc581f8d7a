package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Queue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** The contract {@code queue}, on real threads. */
public final class QueueStress {
  private QueueStress() {}

  @Outcome(id = "true, false", expect = ACCEPTABLE, desc = "poll got the element")
  @Outcome(id = "false, true", expect = ACCEPTABLE, desc = "remove got the element")
  @Outcome(id = "true, true", expect = FORBIDDEN, desc = "both got the one element")
  @Outcome(id = "false, false", expect = FORBIDDEN, desc = "neither got the element")
  public static class PollAgainstRemove {
    private final Queue<Object> queue;

    public PollAgainstRemove(Queue<Object> queue) {
      this.queue = queue;
      queue.offer(1);
    }

    @Actor
    public void poll(ZZ_Result result) {
      result.r1 = queue.poll() != null;
    }

    @Actor
    public void remove(ZZ_Result result) {
      result.r2 = queue.remove(1);
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the poll came first")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the parcel arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the parcel arrived before its contents")
  public static class Publication {
    private final Queue<Object> queue;

    public Publication(Queue<Object> queue) {
      this.queue = queue;
    }

    @Actor
    public void offer() {
      queue.offer(Parcel.packed());
    }

    @Actor
    public void poll(I_Result result) {
      result.r1 = Parcel.stateOf(queue.poll());
    }
  }
}
