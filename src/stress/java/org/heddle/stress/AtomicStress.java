package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.heddle.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/** The memory ordering of the atomic classes, on real threads. */
public final class AtomicStress {
  private AtomicStress() {}

  /** Each thread raises its own flag and reads the other's. The first also sends a message. */
  @Outcome(id = "true, true, true", expect = ACCEPTABLE, desc = "each saw the other's flag")
  @Outcome(id = "false, true, true", expect = ACCEPTABLE, desc = "the sender came first")
  @Outcome(id = "true, false, .*", expect = ACCEPTABLE, desc = "the receiver came first")
  @Outcome(id = "false, false, .*", expect = FORBIDDEN, desc = "neither saw the other's write")
  @Outcome(id = ".*, true, false", expect = FORBIDDEN, desc = "the flag came before the message")
  public static class VolatileMode {
    private final Flag.Instance<?> sender;
    private final Flag.Instance<?> receiver;
    private boolean message;

    public VolatileMode(Flag<?> flag) {
      sender = flag.newInstance();
      receiver = flag.newInstance();
    }

    @Actor
    public void send(ZZZ_Result result) {
      message = true;
      sender.raise();
      result.r1 = receiver.isRaised();
    }

    @Actor
    public void receive(ZZZ_Result result) {
      receiver.raise();
      result.r2 = sender.isRaised();
      result.r3 = message;
    }
  }

  /**
   * The receiver reads the message before and after the flag. Unless the flag's read acquires, the
   * compiler may use the first value for both, which shows even on x86.
   */
  @Outcome(id = "0, .*", expect = ACCEPTABLE, desc = "the flag was not raised yet")
  @Outcome(id = "1, [23]", expect = ACCEPTABLE, desc = "the message came with the flag")
  @Outcome(id = "1, [01]", expect = FORBIDDEN, desc = "the flag came before the message")
  public static class ReleaseAcquire {
    private final Flag.Instance<?> sent;
    private int message;

    public ReleaseAcquire(Flag<?> flag) {
      sent = flag.newInstance();
    }

    @Actor
    public void send() {
      message = 1;
      sent.raise();
    }

    @Actor
    public void receive(II_Result result) {
      int early = message;
      boolean isSent = sent.isRaised();
      int late = message;
      result.r1 = isSent ? 1 : 0;
      result.r2 = 2 * late + early;
    }
  }

  /** An object with plain fields is handed over in the weakest mode that publishes. */
  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the read came first")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the parcel arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the parcel arrived before its contents")
  public static class ReleasedParcel {
    private final AtomicReference<@Nullable Parcel> box = new AtomicReference<>();

    @Actor
    public void send() {
      box.setRelease(Parcel.packed());
    }

    @Actor
    public void receive(I_Result result) {
      result.r1 = Parcel.stateOf(box.getAcquire());
    }
  }
}
