package org.heddle.future;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stage whose holder can add dependents, but can neither complete it, poll it nor wait for it.
 */
final class MinimalStage<T extends @Nullable Object> extends CompletableFuture<T> {
  MinimalStage() {}

  MinimalStage(Object outcome) {
    super(outcome);
  }

  private static UnsupportedOperationException refused(String method) {
    return new UnsupportedOperationException(
        "A minimal stage has no " + method + ": call toCompletableFuture first");
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> newIncompleteFuture() {
    return new MinimalStage<>();
  }

  /** Returns a new copy each time, so that completing it changes nothing here. */
  @Override
  public java.util.concurrent.CompletableFuture<T> toCompletableFuture() {
    return relayTo(new CompletableFuture<>()).toCompletableFuture();
  }

  @Override
  public T get() {
    throw refused("get");
  }

  @Override
  public T get(long timeout, TimeUnit unit) {
    throw refused("get");
  }

  @Override
  public T getNow(T valueIfAbsent) {
    throw refused("getNow");
  }

  @Override
  public T join() {
    throw refused("join");
  }

  @Override
  public boolean isDone() {
    throw refused("isDone");
  }

  @Override
  public boolean isCancelled() {
    throw refused("isCancelled");
  }

  @Override
  public boolean isCompletedExceptionally() {
    throw refused("isCompletedExceptionally");
  }

  @Override
  public int getNumberOfDependents() {
    throw refused("getNumberOfDependents");
  }

  @Override
  public boolean complete(T value) {
    throw refused("complete");
  }

  @Override
  public boolean completeExceptionally(Throwable exception) {
    throw refused("completeExceptionally");
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    throw refused("cancel");
  }

  @Override
  public void obtrudeValue(T value) {
    throw refused("obtrudeValue");
  }

  @Override
  public void obtrudeException(Throwable exception) {
    throw refused("obtrudeException");
  }

  @Override
  public CompletableFuture<T> completeAsync(Supplier<? extends T> supplier) {
    throw refused("completeAsync");
  }

  @Override
  public CompletableFuture<T> completeAsync(Supplier<? extends T> supplier, Executor executor) {
    throw refused("completeAsync");
  }

  @Override
  public CompletableFuture<T> orTimeout(long timeout, TimeUnit unit) {
    throw refused("orTimeout");
  }

  @Override
  public CompletableFuture<T> completeOnTimeout(T value, long timeout, TimeUnit unit) {
    throw refused("completeOnTimeout");
  }
}
