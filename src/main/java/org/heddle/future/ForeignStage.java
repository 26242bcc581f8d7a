package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.heddle.future.Outcome.Failure;
import org.jspecify.annotations.Nullable;

/**
 * A promise that follows another implementation's stage on behalf of one hook. Of that stage it
 * needs only {@code whenComplete}.
 *
 * <p>The interface has no way to take a callback back, but the JDK's {@code anyOf} cleans up after
 * itself. So a future of the JDK's is followed as "that future or {@link #release}", and when the
 * hook is emptied nothing stays on it. Any other stage keeps this promise, with no dependent in it.
 */
final class ForeignStage extends Promise {
  private final CompletableFuture<Object> release = new CompletableFuture<>();

  private ForeignStage() {}

  /** Returns a promise that settles as the stage does, though a failure may come wrapped. */
  static Promise promiseOf(CompletionStage<?> stage) {
    if (requireNonNull(stage, "other") instanceof Promise own) {
      return own;
    }
    if (stage instanceof JdkView<?> view) {
      return view.origin();
    }
    ForeignStage follower = new ForeignStage();
    var unused = follower.releasable(stage).whenComplete(follower::arrive);
    return follower;
  }

  /** A subclass may keep its state elsewhere than where anyOf looks, so it is asked to convert. */
  private CompletionStage<?> releasable(CompletionStage<?> stage) {
    if (!(stage instanceof CompletableFuture<?>)) {
      return stage;
    }
    try {
      CompletableFuture<?> future = stage.toCompletableFuture();
      return future.isDone() ? future : CompletableFuture.anyOf(future, release);
    } catch (UnsupportedOperationException notConvertible) {
      return stage;
    }
  }

  private void arrive(@Nullable Object value, @Nullable Throwable exception) {
    if (value != this) {
      settle(exception == null ? Outcome.of(value) : new Failure(exception), Reentry::dispatch);
    }
  }

  @Override
  void hookEmptied() {
    super.hookEmptied();
    release.complete(this); // No stage of the user's has this value.
  }
}
