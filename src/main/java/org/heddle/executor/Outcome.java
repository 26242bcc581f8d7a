package org.heddle.executor;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * How a future ended. It is a class, because the JVM is slow to find that an object lacks an
 * interface.
 */
abstract sealed class Outcome {
  static final Outcome CANCELLED = new Cancelled();

  /** Returns or throws what {@code get} does. */
  abstract @Nullable Object report() throws ExecutionException;

  /** Says how it ended, for a future's {@code toString}. */
  abstract String describe();

  /** The task returned. */
  static final class Returned extends Outcome {
    private final @Nullable Object value;

    Returned(@Nullable Object value) {
      this.value = value;
    }

    @Override
    @Nullable Object report() {
      return value;
    }

    @Override
    String describe() {
      return "Completed normally";
    }
  }

  /** The task threw. */
  static final class Threw extends Outcome {
    private final Throwable cause;

    Threw(Throwable cause) {
      this.cause = cause;
    }

    @Override
    Object report() throws ExecutionException {
      throw new ExecutionException(cause);
    }

    @Override
    String describe() {
      return "Completed exceptionally: " + cause;
    }
  }

  /** A cancel came first. */
  static final class Cancelled extends Outcome {
    private Cancelled() {}

    @Override
    Object report() {
      throw new CancellationException("The task was cancelled");
    }

    @Override
    String describe() {
      return "Cancelled";
    }
  }
}
