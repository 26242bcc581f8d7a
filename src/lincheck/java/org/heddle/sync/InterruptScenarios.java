package org.heddle.sync;

import org.heddle.testbed.explore.Threads;
import org.heddle.testbed.scenario.Op;

/** What a blocking call owes an interrupt that it does not throw. */
final class InterruptScenarios {
  private InterruptScenarios() {}

  /** The same op, which fails if it was interrupted and returns with the thread's flag clear. */
  static <T> Op<T> keptBy(Op<T> op) {
    Op.Body<? super T> call = op.body();
    Op.Body<T> checked =
        state -> {
          Object result = call.apply(state);
          if (Threads.wasSentInterrupt() && !Thread.interrupted()) {
            throw new AssertionError("the call returned, and its interrupt is lost");
          }
          return result;
        };
    return new Op<>(op.name(), checked, op.caught(), op.pausePoint());
  }
}
