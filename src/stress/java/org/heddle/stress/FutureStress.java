package org.heddle.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.heddle.executor.ExecutorCompletionService;
import org.heddle.executor.FutureTask;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;

/** Futures on real threads. */
public final class FutureStress {
  private FutureStress() {}

  /** Waits for the future, and gives the state of its parcel, which is absent if cancelled. */
  static int parcelIn(Future<?> future) {
    try {
      return Parcel.stateOf(future.get());
    } catch (CancellationException e) {
      return Parcel.ABSENT;
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  @Outcome(id = "false, 1", expect = ACCEPTABLE, desc = "the run won")
  @Outcome(id = "true, -1", expect = ACCEPTABLE, desc = "the cancel won")
  @Outcome(id = "true, 1", expect = FORBIDDEN, desc = "both won")
  @Outcome(id = "false, -1", expect = FORBIDDEN, desc = "neither won")
  public static class RunAgainstCancel {
    private final FutureTask<Parcel> future = new FutureTask<>(Parcel::packed);

    @Actor
    public void run(ZI_Result result) {
      future.run();
      result.r2 = parcelIn(future);
    }

    @Actor
    public void cancel(ZI_Result result) {
      result.r1 = future.cancel(false);
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "it was not done yet")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the result arrived whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the result arrived before its contents")
  public static class Publication {
    private final FutureTask<Parcel> future = new FutureTask<>(Parcel::packed);

    @Actor
    public void run() {
      future.run();
    }

    @Actor
    public void get(I_Result result) {
      result.r1 = future.isDone() ? parcelIn(future) : Parcel.ABSENT;
    }
  }

  @Outcome(id = "-1", expect = ACCEPTABLE, desc = "the poll came first")
  @Outcome(id = "1", expect = ACCEPTABLE, desc = "the future came out done, its result whole")
  @Outcome(id = "0", expect = FORBIDDEN, desc = "the future came out before its result")
  public static class Completion {
    private final CompletionService<Parcel> service =
        new ExecutorCompletionService<>(Runnable::run);

    @Actor
    public void submit() {
      Future<Parcel> unused = service.submit(Parcel::packed);
    }

    @Actor
    public void poll(I_Result result) {
      Future<Parcel> future = service.poll();
      if (future == null) {
        result.r1 = Parcel.ABSENT;
      } else {
        result.r1 = future.isDone() ? parcelIn(future) : Parcel.TORN;
      }
    }
  }
}
