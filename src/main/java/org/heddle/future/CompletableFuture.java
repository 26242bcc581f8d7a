package org.heddle.future;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.forkjoin.ForkJoinPool;
import org.heddle.future.Action.Follow;
import org.heddle.future.Outcome.Failure;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A future that any thread may complete, and from which further stages can be derived.
 *
 * <p>Of all attempts to complete it, one wins. A stage's function runs exactly once, however adding
 * it races with the completion, unless the stage has itself been completed or cancelled by then.
 * Threads in {@link #join} and {@link #get} are woken before any function runs. A function that is
 * not async runs in the thread that completes its source, or in the one that adds it. Dependents
 * run in no promised order, so one must not wait for another, and they may still be running when
 * {@code join} returns or a losing {@code complete} does.
 *
 * <p>A stage fails with a {@link CompletionException} around what its function threw, what its
 * executor threw, or what its source failed with, a cancellation included. An exception is never
 * wrapped twice. Cancelling a stage interrupts nothing, and leaves its sources as they are.
 *
 * <p>A chain of any length completes on a bounded stack. A function that itself completes a future,
 * or adds a stage to a complete one, is ordinary recursion and has no such bound. A stage that is
 * complete, by whatever means, no longer holds its sources, and its sources no longer hold it or
 * its function. A pending stage holds its sources.
 *
 * <p>Any {@link CompletionStage} can be the other stage of a combination, or be returned to {@code
 * thenCompose}. For the opposite direction see {@link #toCompletableFuture}.
 *
 * <p>To read the source, begin with {@code Promise}, which has the algorithm. Then {@code Step},
 * {@code Junction} and {@code Gathering} are stages with one source, two and many, {@code Action}
 * their functions, {@code Cascade} the trampoline and {@code Waiter} blocking. The model is {@code
 * models/CompletableFuture}.
 */
public class CompletableFuture<T extends @Nullable Object> extends Promise
    implements Future<T>, CompletionStage<T> {
  private static final VarHandle VIEW =
      Fields.handle(MethodHandles.lookup(), "view", JdkView.class);

  /** Marks the tasks that the async methods give to executors, for tools that watch those. */
  public interface AsynchronousCompletionTask {}

  /** Null until it is first asked for, and then always the same. */
  private volatile @Nullable JdkView<T> view;

  /** Makes a future that is not complete. */
  public CompletableFuture() {}

  CompletableFuture(Object outcome) {
    super(outcome);
  }

  /** Returns a future that has this value. */
  public static <U extends @Nullable Object> CompletableFuture<U> completedFuture(U value) {
    return new CompletableFuture<>(Outcome.of(value));
  }

  /** Returns a future that has failed with this exception. */
  public static <U extends @Nullable Object> CompletableFuture<U> failedFuture(
      Throwable exception) {
    return new CompletableFuture<>(failure(exception));
  }

  /** Returns a {@linkplain #minimalCompletionStage minimal stage} that has this value. */
  public static <U extends @Nullable Object> CompletionStage<U> completedStage(U value) {
    return new MinimalStage<>(Outcome.of(value));
  }

  /** Returns a {@linkplain #minimalCompletionStage minimal stage} that has failed. */
  public static <U extends @Nullable Object> CompletionStage<U> failedStage(Throwable exception) {
    return new MinimalStage<>(failure(exception));
  }

  /** Returns a future for the supplier's result, computed on the default executor. */
  public static <U extends @Nullable Object> CompletableFuture<U> supplyAsync(
      Supplier<U> supplier) {
    return start(Action.supply(supplier), DefaultExecutor.get());
  }

  /** Returns a future for the supplier's result. If the executor refuses, this call throws. */
  public static <U extends @Nullable Object> CompletableFuture<U> supplyAsync(
      Supplier<U> supplier, Executor executor) {
    return start(Action.supply(supplier), DefaultExecutor.orGiven(executor));
  }

  /** Returns a future for the end of the action, which runs on the default executor. */
  public static CompletableFuture<@Nullable Void> runAsync(Runnable action) {
    return start(Action.run(action), DefaultExecutor.get());
  }

  /** Returns a future for the end of the action. If the executor refuses, this call throws. */
  public static CompletableFuture<@Nullable Void> runAsync(Runnable action, Executor executor) {
    return start(Action.run(action), DefaultExecutor.orGiven(executor));
  }

  /**
   * Returns a future that completes once all of these have, even if one fails early. It fails as
   * the first in the list that failed, and otherwise has the value null.
   */
  public static CompletableFuture<@Nullable Void> allOf(CompletableFuture<?>... futures) {
    return Gathering.all(futures);
  }

  /**
   * Returns a future that ends as one of these does, as soon as one has. With none it never does.
   */
  public static CompletableFuture<@Nullable Object> anyOf(CompletableFuture<?>... futures) {
    if (futures.length == 1) {
      CompletableFuture<?> only = requireNonNull(futures[0], "One of the futures is null");
      return only.then(Action.RELAY, null);
    }
    CompletableFuture<@Nullable Object> any = new CompletableFuture<>();
    Gathering.any(futures, any);
    return any;
  }

  /** Returns an executor that gives each task to the default executor after the delay. */
  public static Executor delayedExecutor(long delay, TimeUnit unit) {
    return Timers.delaying(unit.toNanos(delay), DefaultExecutor.get());
  }

  /**
   * Returns an executor that gives each task to the other one after the delay, which counts from
   * each call of {@code execute}. If that refuses the task of a stage, the stage fails. Any other
   * refusal goes to the timer thread's uncaught-exception handler.
   */
  public static Executor delayedExecutor(long delay, TimeUnit unit, Executor executor) {
    return Timers.delaying(unit.toNanos(delay), requireNonNull(executor, "executor"));
  }

  /** Gives this future the value unless it is complete, and returns whether it did. */
  public boolean complete(T value) {
    return settle(Outcome.of(value), Cascade::run);
  }

  /** Fails this future unless it is complete, and returns whether it did. */
  public boolean completeExceptionally(Throwable exception) {
    return settle(failure(exception), Cascade::run);
  }

  /**
   * Fails this future with a {@link CancellationException} unless it is complete, and returns
   * whether it is now cancelled. The argument has no effect.
   */
  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return (!isSettled() && settle(new Failure(new CancellationException()), Cascade::run))
        || isCancelled();
  }

  /** Has the default executor complete this future with the supplier's result. Returns this. */
  public CompletableFuture<T> completeAsync(Supplier<? extends T> supplier) {
    return completeAsync(supplier, defaultExecutor());
  }

  /** As {@link #completeAsync(Supplier)}. If the executor refuses, this call throws. */
  public CompletableFuture<T> completeAsync(Supplier<? extends T> supplier, Executor executor) {
    requireNonNull(executor, "executor");
    executor.execute(new AsyncTask(this, Action.supply(supplier), Outcome.NULL, executor));
    return this;
  }

  /**
   * Fails this future with a {@link TimeoutException} if it is not complete in time. Returns this.
   * Dependents that are not async then run on the one timer thread, and hold up other timeouts.
   */
  public CompletableFuture<T> orTimeout(long timeout, TimeUnit unit) {
    Timers.timeOut(
        this, unit.toNanos(timeout), () -> completeExceptionally(new TimeoutException()));
    return this;
  }

  /** As {@link #orTimeout}, but completes this future with the value. */
  public CompletableFuture<T> completeOnTimeout(T value, long timeout, TimeUnit unit) {
    Timers.timeOut(this, unit.toNanos(timeout), () -> complete(value));
    return this;
  }

  /** Sets the value even if there is an outcome. Stages that have seen the old one keep it. */
  public void obtrudeValue(T value) {
    obtrude(Outcome.of(value));
  }

  /** As {@link #obtrudeValue}, with a failure. */
  public void obtrudeException(Throwable exception) {
    obtrude(failure(exception));
  }

  /**
   * Waits for the value. An interrupt does not end the wait, and is kept.
   *
   * <p>If the caller is a worker of a {@link ForkJoinPool}, a spare may take its place. A worker of
   * the {@link #defaultExecutor} first runs those of its own tasks that this future needs.
   *
   * @throws CancellationException if this future was cancelled
   * @throws CompletionException if it failed
   * @throws java.util.concurrent.RejectedExecutionException if the caller's pool needs a spare and
   *     may have no more
   */
  public T join() {
    Object outcome = outcome();
    if (outcome == null) {
      Helping.beforeBlockingOn(this);
      outcome = Waiter.join(this);
    }
    Outcome.reportUnchecked(outcome);
    return Outcome.value(outcome);
  }

  /** Waits as {@link #join} does. An interrupt is thrown, or kept if the future is complete. */
  @Override
  public T get() throws InterruptedException, ExecutionException {
    Object outcome = outcome();
    if (outcome == null) {
      Helping.beforeBlockingOn(this);
      outcome = Waiter.get(this);
    }
    Outcome.reportChecked(outcome);
    return Outcome.value(outcome);
  }

  /** As {@link #get()}, but a worker runs no task meanwhile, so that it can keep the time. */
  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    long nanos = unit.toNanos(timeout);
    Object outcome = outcome();
    if (outcome == null) {
      outcome = Waiter.get(this, nanos);
    }
    Outcome.reportChecked(outcome);
    return Outcome.value(outcome);
  }

  /** Reports as {@link #join} does if this future is complete, and else returns the argument. */
  public T getNow(T valueIfAbsent) {
    Object outcome = outcome();
    if (outcome == null) {
      return valueIfAbsent;
    }
    Outcome.reportUnchecked(outcome);
    return Outcome.value(outcome);
  }

  @Override
  public boolean isDone() {
    return isSettled();
  }

  /** Returns whether the outcome is a {@link CancellationException}, and not one around that. */
  @Override
  public boolean isCancelled() {
    return Outcome.exception(outcome()) instanceof CancellationException;
  }

  /** Returns whether this future has failed or been cancelled. */
  public boolean isCompletedExceptionally() {
    return outcome() instanceof Failure;
  }

  /** Estimates how many stages, blocked threads and timeouts are waiting for this future. */
  public int getNumberOfDependents() {
    return countDependents();
  }

  /**
   * Makes the future that a stage method returns. A subclass overrides this to get its own type.
   */
  public <U extends @Nullable Object> CompletableFuture<U> newIncompleteFuture() {
    return new CompletableFuture<>();
  }

  /**
   * Returns the executor of the async methods that are given none: Heddle's common pool, or one
   * that starts a thread for each task if that pool's parallelism is below 2.
   */
  public Executor defaultExecutor() {
    return DefaultExecutor.get();
  }

  /** Returns a stage that ends as this future does, and through which this cannot be completed. */
  public CompletableFuture<T> copy() {
    return then(Action.RELAY, null);
  }

  /**
   * Returns a {@link #copy} on which only the methods of {@link CompletionStage} work. The others
   * throw {@link UnsupportedOperationException}, and so do those of the stages made from it.
   */
  public CompletionStage<T> minimalCompletionStage() {
    return relayTo(new MinimalStage<>());
  }

  /**
   * Returns this future under the JDK's type, which the interface demands. That is another object,
   * the same one each time. It has the outcome of this future, and to complete, cancel or obtrude
   * either is to do so to both. Waiting for it, or for a stage made from it, compensates in
   * Heddle's pools.
   */
  @Override
  public java.util.concurrent.CompletableFuture<T> toCompletableFuture() {
    if (view == null) {
      JdkView<T> fresh = new JdkView<>(this);
      if (VIEW.compareAndSet(this, null, fresh)) {
        fresh.follow();
      }
    }
    return requireNonNull(view).toCompletableFuture();
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenApply(
      Function<? super T, ? extends U> function) {
    return then(Action.apply(function), null);
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenApplyAsync(
      Function<? super T, ? extends U> function) {
    return then(Action.apply(function), defaultExecutor());
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenApplyAsync(
      Function<? super T, ? extends U> function, Executor executor) {
    return then(Action.apply(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<@Nullable Void> thenAccept(Consumer<? super T> action) {
    return then(Action.accept(action), null);
  }

  @Override
  public CompletableFuture<@Nullable Void> thenAcceptAsync(Consumer<? super T> action) {
    return then(Action.accept(action), defaultExecutor());
  }

  @Override
  public CompletableFuture<@Nullable Void> thenAcceptAsync(
      Consumer<? super T> action, Executor executor) {
    return then(Action.accept(action), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<@Nullable Void> thenRun(Runnable action) {
    return then(Action.run(action), null);
  }

  @Override
  public CompletableFuture<@Nullable Void> thenRunAsync(Runnable action) {
    return then(Action.run(action), defaultExecutor());
  }

  @Override
  public CompletableFuture<@Nullable Void> thenRunAsync(Runnable action, Executor executor) {
    return then(Action.run(action), DefaultExecutor.orGiven(executor));
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenCompose(
      Function<? super T, ? extends CompletionStage<U>> function) {
    return then(Action.compose(function), null);
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenComposeAsync(
      Function<? super T, ? extends CompletionStage<U>> function) {
    return then(Action.compose(function), defaultExecutor());
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> thenComposeAsync(
      Function<? super T, ? extends CompletionStage<U>> function, Executor executor) {
    return then(Action.compose(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> handle(
      BiFunction<? super T, @Nullable Throwable, ? extends U> function) {
    return then(Action.handle(function), null);
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> handleAsync(
      BiFunction<? super T, @Nullable Throwable, ? extends U> function) {
    return then(Action.handle(function), defaultExecutor());
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> handleAsync(
      BiFunction<? super T, @Nullable Throwable, ? extends U> function, Executor executor) {
    return then(Action.handle(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<T> whenComplete(
      BiConsumer<? super T, ? super @Nullable Throwable> action) {
    return then(Action.observe(action), null);
  }

  @Override
  public CompletableFuture<T> whenCompleteAsync(
      BiConsumer<? super T, ? super @Nullable Throwable> action) {
    return then(Action.observe(action), defaultExecutor());
  }

  @Override
  public CompletableFuture<T> whenCompleteAsync(
      BiConsumer<? super T, ? super @Nullable Throwable> action, Executor executor) {
    return then(Action.observe(action), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> function) {
    return then(Action.recover(function), null);
  }

  @Override
  public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> function) {
    return then(Action.recover(function), defaultExecutor());
  }

  @Override
  public CompletableFuture<T> exceptionallyAsync(
      Function<Throwable, ? extends T> function, Executor executor) {
    return then(Action.recover(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<T> exceptionallyCompose(
      Function<Throwable, ? extends CompletionStage<T>> function) {
    return then(Action.recoverWith(function), null);
  }

  @Override
  public CompletableFuture<T> exceptionallyComposeAsync(
      Function<Throwable, ? extends CompletionStage<T>> function) {
    return then(Action.recoverWith(function), defaultExecutor());
  }

  @Override
  public CompletableFuture<T> exceptionallyComposeAsync(
      Function<Throwable, ? extends CompletionStage<T>> function, Executor executor) {
    return then(Action.recoverWith(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public <U extends @Nullable Object, V extends @Nullable Object> CompletableFuture<V> thenCombine(
      CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> function) {
    return afterBoth(other, Action.applyToBoth(function), null);
  }

  @Override
  public <U extends @Nullable Object, V extends @Nullable Object>
      CompletableFuture<V> thenCombineAsync(
          CompletionStage<? extends U> other,
          BiFunction<? super T, ? super U, ? extends V> function) {
    return afterBoth(other, Action.applyToBoth(function), defaultExecutor());
  }

  @Override
  public <U extends @Nullable Object, V extends @Nullable Object>
      CompletableFuture<V> thenCombineAsync(
          CompletionStage<? extends U> other,
          BiFunction<? super T, ? super U, ? extends V> function,
          Executor executor) {
    return afterBoth(other, Action.applyToBoth(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<@Nullable Void> thenAcceptBoth(
      CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action) {
    return afterBoth(other, Action.acceptBoth(action), null);
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<@Nullable Void> thenAcceptBothAsync(
      CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action) {
    return afterBoth(other, Action.acceptBoth(action), defaultExecutor());
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<@Nullable Void> thenAcceptBothAsync(
      CompletionStage<? extends U> other,
      BiConsumer<? super T, ? super U> action,
      Executor executor) {
    return afterBoth(other, Action.acceptBoth(action), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<@Nullable Void> runAfterBoth(CompletionStage<?> other, Runnable action) {
    return afterBoth(other, Action.run(action), null);
  }

  @Override
  public CompletableFuture<@Nullable Void> runAfterBothAsync(
      CompletionStage<?> other, Runnable action) {
    return afterBoth(other, Action.run(action), defaultExecutor());
  }

  @Override
  public CompletableFuture<@Nullable Void> runAfterBothAsync(
      CompletionStage<?> other, Runnable action, Executor executor) {
    return afterBoth(other, Action.run(action), DefaultExecutor.orGiven(executor));
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> applyToEither(
      CompletionStage<? extends T> other, Function<? super T, U> function) {
    return afterEither(other, Action.apply(function), null);
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> applyToEitherAsync(
      CompletionStage<? extends T> other, Function<? super T, U> function) {
    return afterEither(other, Action.apply(function), defaultExecutor());
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> applyToEitherAsync(
      CompletionStage<? extends T> other, Function<? super T, U> function, Executor executor) {
    return afterEither(other, Action.apply(function), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<@Nullable Void> acceptEither(
      CompletionStage<? extends T> other, Consumer<? super T> action) {
    return afterEither(other, Action.accept(action), null);
  }

  @Override
  public CompletableFuture<@Nullable Void> acceptEitherAsync(
      CompletionStage<? extends T> other, Consumer<? super T> action) {
    return afterEither(other, Action.accept(action), defaultExecutor());
  }

  @Override
  public CompletableFuture<@Nullable Void> acceptEitherAsync(
      CompletionStage<? extends T> other, Consumer<? super T> action, Executor executor) {
    return afterEither(other, Action.accept(action), DefaultExecutor.orGiven(executor));
  }

  @Override
  public CompletableFuture<@Nullable Void> runAfterEither(
      CompletionStage<?> other, Runnable action) {
    return afterEither(other, Action.run(action), null);
  }

  @Override
  public CompletableFuture<@Nullable Void> runAfterEitherAsync(
      CompletionStage<?> other, Runnable action) {
    return afterEither(other, Action.run(action), defaultExecutor());
  }

  @Override
  public CompletableFuture<@Nullable Void> runAfterEitherAsync(
      CompletionStage<?> other, Runnable action, Executor executor) {
    return afterEither(other, Action.run(action), DefaultExecutor.orGiven(executor));
  }

  /** Returns the object's identity, and its state in brackets. */
  @Override
  public String toString() {
    int dependents = countDependents();
    Object outcome = outcome();
    String state;
    if (outcome instanceof Failure failure) {
      state = "Completed exceptionally: " + failure.cause();
    } else if (outcome != null) {
      state = "Completed normally";
    } else {
      state = dependents == 0 ? "Not completed" : "Not completed, " + dependents + " dependents";
    }
    return super.toString() + "[" + state + "]";
  }

  private static Failure failure(Throwable exception) {
    return new Failure(requireNonNull(exception, "exception"));
  }

  private static <U extends @Nullable Object> CompletableFuture<U> start(
      Action action, Executor executor) {
    CompletableFuture<U> future = new CompletableFuture<>();
    AsyncTask task = new AsyncTask(future, action, Outcome.NULL, executor);
    future.firstProducedBy(task);
    executor.execute(task);
    return future;
  }

  private void obtrude(Object outcome) {
    overwrite(outcome);
    JdkView<T> existing = view;
    if (existing != null) {
      existing.copyObtruded();
    }
  }

  final CompletableFuture<T> relayTo(CompletableFuture<T> follower) {
    new Step(follower, Action.RELAY, null).after(this);
    return follower;
  }

  private <U extends @Nullable Object> CompletableFuture<U> then(
      Action action, @Nullable Executor executor) {
    Object input = outcome();
    if (input != null) {
      return stageFor(input, action, executor);
    }
    CompletableFuture<U> stage = newIncompleteFuture();
    new Step(stage, action, executor).after(this);
    return stage;
  }

  private <U extends @Nullable Object> CompletableFuture<U> afterBoth(
      CompletionStage<?> other, Action action, @Nullable Executor executor) {
    Promise second = ForeignStage.promiseOf(other);
    Object input = Junction.inputOfBoth(this, second);
    if (input != null) {
      return stageFor(input, action, executor);
    }
    CompletableFuture<U> stage = newIncompleteFuture();
    new Junction(/* needsBoth= */ true, this, second, new Step(stage, action, executor)).attach();
    return stage;
  }

  private <U extends @Nullable Object> CompletableFuture<U> afterEither(
      CompletionStage<?> other, Action action, @Nullable Executor executor) {
    requireNonNull(other, "other");
    Object input = outcome();
    if (input != null) {
      return stageFor(input, action, executor);
    }
    Promise second = ForeignStage.promiseOf(other);
    CompletableFuture<U> stage = newIncompleteFuture();
    new Junction(/* needsBoth= */ false, this, second, new Step(stage, action, executor)).attach();
    return stage;
  }

  /** Makes a stage whose input is ready. If no subclass has a say, it can be born complete. */
  private <U extends @Nullable Object> CompletableFuture<U> stageFor(
      Object input, Action action, @Nullable Executor executor) {
    if (executor != null || getClass() != CompletableFuture.class) {
      CompletableFuture<U> stage = newIncompleteFuture();
      new Step(stage, action, executor).fire(input, Cascade::run);
      return stage;
    }
    Object result = action.accepts(input) ? action.attempt(input) : Outcome.inherited(input);
    if (!(result instanceof Follow)) {
      return new CompletableFuture<>(result);
    }
    CompletableFuture<U> stage = new CompletableFuture<>();
    Step.deliver(result, stage, Cascade::run);
    return stage;
  }
}
