package org.heddle.executor;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The runs of {@link FutureTask} that its model must follow. */
final class FutureTaskScenarios {
  private static final Op<FutureTask<String>> RUN = Op.run("run()", future -> future.run());
  private static final Op<FutureTask<String>> CANCEL =
      Op.of("cancel(true)", future -> future.cancel(true));
  private static final Op<FutureTask<String>> GET =
      Op.<FutureTask<String>>of("get()", future -> future.get())
          .catching(CancellationException.class);

  /** Makes one access, so that the mapping can see when it is called. */
  private static final class Task implements Callable<String> {
    @SuppressWarnings("UnusedVariable") // The mapping sees the write.
    volatile boolean wasCalled;

    @Override
    public String call() {
      wasCalled = true;
      return "value";
    }
  }

  private FutureTaskScenarios() {}

  static Conformance conformance() {
    return Conformance.to("FutureTask")
        .within(
            "Safety",
            List.of("r1", "c1", "w1"),
            List.of(
                future("run against cancel, with a waiter").thread(RUN).thread(CANCEL).thread(GET)))
        .within(
            "Safety",
            List.of("r1", "r2", "c1"),
            3,
            List.of(future("two runs against cancel").thread(RUN).thread(RUN).thread(CANCEL)))
        .within(
            "Safety",
            List.of("r1", "c1", "c2"),
            3,
            List.of(future("run against two cancels").thread(RUN).thread(CANCEL).thread(CANCEL)))
        .within(
            "Progress",
            List.of("r1", "w1", "w2"),
            List.of(future("two waiters arrive together").thread(RUN).thread(GET).thread(GET)));
  }

  private static Scenario<FutureTask<String>> future(String title) {
    return Scenario.of(title, () -> new FutureTask<>(new Task()));
  }
}
