package org.heddle.testbed.contract;

import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;

/** What a blocking call owes an interrupt: to throw it, or to leave it in the flag. */
public final class Interrupts {
  private Interrupts() {}

  /** The same op, which fails if it was interrupted and returns with the thread's flag clear. */
  public static <T> Op<T> keptBy(Op<T> op) {
    Op.Body<? super T> call = op.body();
    Op.Body<T> checked =
        state -> {
          Object result = call.apply(state);
          if (Threads.wasSentInterrupt() && !Thread.interrupted()) {
            throw new AssertionError("the call has swallowed an interrupt");
          }
          return result;
        };
    return new Op<>(op.name(), checked, op.caught(), op.pausePoint());
  }

  /** As {@link #keptBy}, with an {@link InterruptedException} as a result, if one was sent. */
  public static <T> Op<T> orInterrupted(Op<T> op) {
    Op.Body<? super T> call = keptBy(op).body();
    return Op.of(
        op.name(),
        state -> {
          try {
            return call.apply(state);
          } catch (InterruptedException e) {
            if (!Threads.wasSentInterrupt()) {
              throw new AssertionError("it throws an interrupt that nobody sent", e);
            }
            return Thrown.INTERRUPTED;
          }
        });
  }
}
