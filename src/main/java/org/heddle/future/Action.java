package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.future.Junction.Pair;
import org.heddle.future.Outcome.Failure;
import org.jspecify.annotations.Nullable;

/**
 * How a stage's {@link Outcome} follows from its input, which is the outcome of its source. Each
 * kind of stage has a factory here, which rejects a null function. When and where an action runs is
 * the business of {@link Step}.
 */
@FunctionalInterface
interface Action {
  /** Takes over the input. */
  Action RELAY = input -> input;

  /** A result that says: the outcome will be that of this promise. */
  record Follow(Promise inner) {}

  /** Calls the user's function, and returns an outcome or a {@link Follow}. */
  Object call(Object input);

  /** Whether this input calls for the function. If not, the stage inherits it. */
  default boolean accepts(Object input) {
    return !(input instanceof Failure);
  }

  /** As {@link #call}, but what the function throws is the outcome. */
  default Object attempt(Object input) {
    try {
      return call(input);
    } catch (Throwable thrown) {
      return Outcome.ofThrown(thrown);
    }
  }

  /** An action for values and failures alike. */
  @FunctionalInterface
  interface Always extends Action {
    @Override
    default boolean accepts(Object input) {
      return true;
    }
  }

  /** An action for failures only. */
  @FunctionalInterface
  interface OnFailure extends Action {
    @Override
    default boolean accepts(Object input) {
      return input instanceof Failure;
    }
  }

  static Action supply(Supplier<?> supplier) {
    requireNonNull(supplier, "supplier");
    return input -> Outcome.of(supplier.get());
  }

  static Action run(Runnable action) {
    requireNonNull(action, "action");
    return input -> {
      action.run();
      return Outcome.NULL;
    };
  }

  static <T extends @Nullable Object> Action apply(Function<T, ?> function) {
    requireNonNull(function, "function");
    return input -> Outcome.of(function.apply(Outcome.value(input)));
  }

  static <T extends @Nullable Object> Action accept(Consumer<T> action) {
    requireNonNull(action, "action");
    return input -> {
      action.accept(Outcome.value(input));
      return Outcome.NULL;
    };
  }

  static <T extends @Nullable Object, U extends @Nullable Object> Action applyToBoth(
      BiFunction<T, U, ?> function) {
    requireNonNull(function, "function");
    return input -> {
      Pair pair = (Pair) input;
      return Outcome.of(function.apply(Outcome.value(pair.first()), Outcome.value(pair.second())));
    };
  }

  static <T extends @Nullable Object, U extends @Nullable Object> Action acceptBoth(
      BiConsumer<T, U> action) {
    requireNonNull(action, "action");
    return input -> {
      Pair pair = (Pair) input;
      action.accept(Outcome.value(pair.first()), Outcome.value(pair.second()));
      return Outcome.NULL;
    };
  }

  static <T extends @Nullable Object> Action compose(
      Function<T, ? extends CompletionStage<?>> function) {
    requireNonNull(function, "function");
    return input -> follow(function.apply(Outcome.value(input)));
  }

  static <T extends @Nullable Object> Always handle(
      BiFunction<T, @Nullable Throwable, ?> function) {
    requireNonNull(function, "function");
    return input -> Outcome.of(function.apply(Outcome.value(input), Outcome.exception(input)));
  }

  /** If both the source and the observer fail, the source's exception suppresses the other. */
  static <T extends @Nullable Object> Always observe(
      BiConsumer<T, ? super @Nullable Throwable> action) {
    requireNonNull(action, "action");
    return input -> {
      Throwable original = Outcome.exception(input);
      try {
        action.accept(Outcome.value(input), original);
      } catch (Throwable thrown) {
        if (original == null) {
          throw thrown;
        }
        if (thrown != original) {
          original.addSuppressed(thrown);
        }
      }
      return Outcome.inherited(input);
    };
  }

  /** In its async form even a value passes through the executor, as in the JDK. */
  static Always recover(Function<Throwable, ?> function) {
    requireNonNull(function, "function");
    return input ->
        input instanceof Failure failure ? Outcome.of(function.apply(failure.cause())) : input;
  }

  static OnFailure recoverWith(Function<Throwable, ? extends CompletionStage<?>> function) {
    requireNonNull(function, "function");
    return input -> follow(function.apply(((Failure) input).cause()));
  }

  private static Object follow(@Nullable CompletionStage<?> stage) {
    Promise inner = ForeignStage.promiseOf(requireNonNull(stage, "The function returned no stage"));
    Object outcome = inner.outcome();
    return outcome == null ? new Follow(inner) : Outcome.inherited(outcome);
  }
}
