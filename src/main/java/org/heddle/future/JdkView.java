package org.heddle.future;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.heddle.future.Outcome.Failure;
import org.jspecify.annotations.Nullable;

/**
 * One of Heddle's futures under the JDK's type. The origin alone decides the outcome: every call
 * here that would complete the view is made on the origin. The JDK's code reads its own fields,
 * though, so the outcome is also copied into those, by a hook and by any call that finds them
 * behind.
 */
final class JdkView<T extends @Nullable Object> extends CompensatingJdkFuture<T> {
  private final CompletableFuture<T> origin;

  JdkView(CompletableFuture<T> origin) {
    this.origin = origin;
  }

  private final class Mirror implements Dependent {
    @Override
    public void fire(Object outcome, Dispatcher dispatcher) {
      catchUp();
    }

    @Override
    public int count() {
      return ownDependents();
    }
  }

  Promise origin() {
    return origin;
  }

  /** Has the outcome copied as soon as there is one. */
  void follow() {
    new Hook(origin, new Mirror()).attach(Cascade::run);
  }

  private int ownDependents() {
    return super.getNumberOfDependents();
  }

  @Override
  void catchUp() {
    Object outcome = origin.outcome();
    if (outcome == null || super.isDone()) {
      return;
    }
    if (outcome instanceof Failure failure) {
      super.completeExceptionally(failure.cause());
    } else {
      super.complete(Outcome.value(outcome));
    }
  }

  /** Copies an obtruded outcome, and again if another was obtruded meanwhile. */
  void copyObtruded() {
    Object copied = null;
    for (Object latest = origin.outcome();
        latest != null && latest != copied;
        latest = origin.outcome()) {
      if (latest instanceof Failure failure) {
        super.obtrudeException(failure.cause());
      } else {
        super.obtrudeValue(Outcome.value(latest));
      }
      copied = latest;
    }
  }

  @Override
  Promise prepareToBlock() {
    Helping.beforeBlockingOn(origin);
    return origin;
  }

  @Override
  public boolean complete(T value) {
    return caughtUp(origin.complete(value));
  }

  @Override
  public boolean completeExceptionally(Throwable exception) {
    return caughtUp(origin.completeExceptionally(exception));
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return caughtUp(origin.cancel(mayInterruptIfRunning));
  }

  private boolean caughtUp(boolean result) {
    catchUp();
    return result;
  }

  @Override
  public void obtrudeValue(T value) {
    origin.obtrudeValue(value);
  }

  @Override
  public void obtrudeException(Throwable exception) {
    origin.obtrudeException(exception);
  }

  @Override
  public JdkView<T> completeAsync(Supplier<? extends T> supplier) {
    var unused = origin.completeAsync(supplier);
    return this;
  }

  @Override
  public JdkView<T> completeAsync(Supplier<? extends T> supplier, Executor executor) {
    var unused = origin.completeAsync(supplier, executor);
    return this;
  }

  @Override
  public JdkView<T> orTimeout(long timeout, TimeUnit unit) {
    var unused = origin.orTimeout(timeout, unit);
    return this;
  }

  @Override
  public JdkView<T> completeOnTimeout(T value, long timeout, TimeUnit unit) {
    var unused = origin.completeOnTimeout(value, timeout, unit);
    return this;
  }

  @Override
  public boolean isDone() {
    catchUp();
    return super.isDone();
  }

  @Override
  public boolean isCancelled() {
    catchUp();
    return super.isCancelled();
  }

  @Override
  public boolean isCompletedExceptionally() {
    catchUp();
    return super.isCompletedExceptionally();
  }

  @Override
  public T getNow(T valueIfAbsent) {
    catchUp();
    return super.getNow(valueIfAbsent);
  }

  @Override
  public JdkView<T> toCompletableFuture() {
    catchUp();
    return this;
  }

  @Override
  public int getNumberOfDependents() {
    return origin.countDependents();
  }

  @Override
  public Executor defaultExecutor() {
    return origin.defaultExecutor();
  }

  @Override
  public String toString() {
    return origin.toString();
  }
}
