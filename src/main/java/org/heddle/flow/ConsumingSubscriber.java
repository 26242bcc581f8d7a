package org.heddle.flow;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.heddle.future.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gives every item to a function, until a future is complete. The stream's end completes it. */
final class ConsumingSubscriber<T> implements Flow.Subscriber<T> {
  final CompletableFuture<@Nullable Void> done = new CompletableFuture<>();
  private final Consumer<? super T> consumer;
  private Flow.@Nullable Subscription subscription;

  ConsumingSubscriber(Consumer<? super T> consumer) {
    this.consumer = consumer;
  }

  @Override
  public void onSubscribe(Flow.Subscription given) {
    subscription = given;
    var unused = done.whenComplete((result, error) -> given.cancel());
    given.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(T item) {
    if (done.isDone()) {
      return; // The future's dependents, of which the cancel is one, may take their time.
    }
    try {
      consumer.accept(item);
    } catch (Throwable thrown) { // It is the future's to report, and not the publisher's handler's.
      requireNonNull(subscription).cancel(); // Before anyone can see the failure.
      done.completeExceptionally(thrown);
    }
  }

  @Override
  public void onError(Throwable error) {
    done.completeExceptionally(error);
  }

  @Override
  @SuppressWarnings("NullAway") // It does not see that the type argument is nullable.
  public void onComplete() {
    done.complete(null);
  }
}
