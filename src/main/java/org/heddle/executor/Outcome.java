package org.heddle.executor;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** How a future ended. */
sealed interface Outcome {
  Outcome CANCELLED = new Cancelled();

  /** Returns or throws what {@code get} does. */
  @Nullable Object report() throws ExecutionException;

  /** Says how it ended, for a future's {@code toString}. */
  String describe();

  /** The task returned. */
  record Returned(@Nullable Object value) implements Outcome {
    @Override
    public @Nullable Object report() {
      return value;
    }

    @Override
    public String describe() {
      return "Completed normally";
    }
  }

  /** The task threw. */
  record Threw(Throwable cause) implements Outcome {
    @Override
    public Object report() throws ExecutionException {
      throw new ExecutionException(cause);
    }

    @Override
    public String describe() {
      return "Completed exceptionally: " + cause;
    }
  }

  /** A cancel came first. */
  record Cancelled() implements Outcome {
    @Override
    public Object report() {
      throw new CancellationException("The task was cancelled");
    }

    @Override
    public String describe() {
      return "Cancelled";
    }
  }
}
