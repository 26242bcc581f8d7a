package org.heddle.future;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.heddle.forkjoin.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * A future of the JDK's type that is safe to wait for in Heddle's pools, and has Heddle's default
 * executor. So has every stage that is made from it. Any other thread waits in the JDK's way, which
 * compensates in the JDK's pools.
 */
class CompensatingJdkFuture<T extends @Nullable Object> extends CompletableFuture<T> {
  /** Brings the state that the JDK's class keeps up to date, if the truth is elsewhere. */
  void catchUp() {}

  /** Returns what to block on, having done whatever may spare the wait. */
  Promise prepareToBlock() {
    return ForeignStage.promiseOf(this);
  }

  private boolean wouldBlockWorker() {
    Reentry.catchUp();
    catchUp();
    return ForkJoinTask.inForkJoinPool() && !super.isDone();
  }

  @Override
  public T join() {
    if (wouldBlockWorker()) {
      Waiter.join(prepareToBlock());
      catchUp();
    }
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    if (wouldBlockWorker()) {
      Waiter.get(prepareToBlock());
      catchUp();
    }
    return super.get();
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    long nanos = unit.toNanos(timeout);
    if (wouldBlockWorker()) {
      Waiter.get(ForeignStage.promiseOf(this), nanos);
      catchUp();
    }
    return super.get(timeout, unit);
  }

  @Override
  public <U extends @Nullable Object> CompletableFuture<U> newIncompleteFuture() {
    catchUp(); // A new dependent of a complete future runs at once.
    return new CompensatingJdkFuture<>();
  }

  @Override
  public Executor defaultExecutor() {
    return DefaultExecutor.get();
  }
}
