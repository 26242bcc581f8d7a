package org.heddle.stress;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZIZ_Result;

/** The contract {@code executor}, on real threads. A sample starts a thread, so there are few. */
public final class ExecutorStress {
  private ExecutorStress() {}

  @Outcome(id = "true, 1, true", expect = ACCEPTABLE, desc = "the task was accepted and ran")
  @Outcome(id = "false, 0, true", expect = ACCEPTABLE, desc = "the task was rejected")
  @Outcome(id = "true, 0, true", expect = FORBIDDEN, desc = "an accepted task never ran")
  @Outcome(id = "false, 1, true", expect = FORBIDDEN, desc = "a rejected task ran")
  @Outcome(id = ".*, false", expect = FORBIDDEN, desc = "the executor did not terminate")
  public static class SubmitAgainstShutdown {
    private final ExecutorService executor;
    private int runs;

    public SubmitAgainstShutdown(ExecutorService executor) {
      this.executor = executor;
    }

    @Actor
    public void execute(ZIZ_Result result) {
      try {
        executor.execute(() -> runs++);
        result.r1 = true;
      } catch (RejectedExecutionException e) {
        result.r1 = false;
      }
    }

    @Actor
    public void shutdown() {
      executor.shutdown();
    }

    @Arbiter
    public void await(ZIZ_Result result) {
      try {
        result.r3 = executor.awaitTermination(20, SECONDS);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      result.r2 = runs;
    }
  }

  /** The first task starts the worker, so that the second is handed over to a live thread. */
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "each side saw what the other wrote")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "a plain write was not seen")
  public static class Publication {
    private final ExecutorService executor;
    private int request;
    private int reply;

    public Publication(ExecutorService executor) {
      this.executor = executor;
    }

    @Actor
    public void submit(I_Result result) {
      executor.execute(() -> {});
      request = 1;
      int unused = FutureStress.parcelIn(executor.submit(() -> reply = request));
      result.r1 = reply;
      executor.shutdown();
    }
  }

  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the one success arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the result arrived before its contents")
  @Outcome(id = "-1", expect = FORBIDDEN, desc = "the failure hid the success")
  public static class InvokeAny {
    private static final Callable<Parcel> FAILS =
        () -> {
          throw new IllegalStateException("planned");
        };

    private final ExecutorService executor;

    public InvokeAny(ExecutorService executor) {
      this.executor = executor;
    }

    @Actor
    public void invoke(I_Result result) {
      try {
        result.r1 = Parcel.stateOf(executor.invokeAny(List.of(FAILS, Parcel::packed)));
      } catch (ExecutionException e) {
        result.r1 = Parcel.ABSENT;
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
