package org.heddle.future;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * How a stage ended, as one reference that is never null: a {@link Failure}, a marker for the value
 * null, or else the value itself, so that the usual case allocates nothing.
 */
final class Outcome {
  /** The outcome of a stage whose value is null. */
  static final Object NULL = new Object();

  /** The outcome of a stage that failed, or that was cancelled if that is what the cause says. */
  record Failure(Throwable cause) {}

  private Outcome() {}

  static Object of(@Nullable Object value) {
    return value == null ? NULL : value;
  }

  /** The outcome of a stage whose function or executor threw. */
  static Failure ofThrown(Throwable thrown) {
    return new Failure(wrap(thrown));
  }

  /** What a stage takes over from its source: a value as it is, and a failure wrapped once. */
  static Object inherited(Object outcome) {
    return outcome instanceof Failure failure ? ofThrown(failure.cause()) : outcome;
  }

  /** Returns the value, which is null for a failure. */
  // A stage is only given values of its own type, and null only if that type admits it.
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  static <T extends @Nullable Object> T value(Object outcome) {
    return outcome == NULL || outcome instanceof Failure ? null : (T) outcome;
  }

  static @Nullable Throwable exception(@Nullable Object outcome) {
    return outcome instanceof Failure failure ? failure.cause() : null;
  }

  /** Throws what {@code join} throws, if anything. */
  static void reportUnchecked(Object outcome) {
    if (outcome instanceof Failure failure) {
      Throwable cause = failure.cause();
      throw cause instanceof CancellationException cancelled ? cancelled : wrap(cause);
    }
  }

  /** Throws what {@code get} throws, if anything. */
  static void reportChecked(Object outcome) throws ExecutionException {
    if (outcome instanceof Failure failure) {
      Throwable cause = failure.cause();
      if (cause instanceof CancellationException cancelled) {
        throw cancelled;
      }
      Throwable inner = cause instanceof CompletionException ? cause.getCause() : null;
      throw new ExecutionException(inner == null ? cause : inner);
    }
  }

  private static CompletionException wrap(Throwable thrown) {
    if (thrown instanceof CompletionException wrapped) {
      return wrapped;
    }
    try {
      return new CompletionException(thrown);
    } catch (RuntimeException | StackOverflowError fromToString) {
      // An exception that cannot describe itself must not strand the stages that are still to run.
      return new CompletionException(thrown.getClass().getName(), thrown);
    }
  }
}
