package org.heddle.executor;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import org.heddle.queue.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on an executor, and hands out their futures in the order in which they finish.
 *
 * <p>Each future comes out once, and is done by then. One that is cancelled comes out when the
 * executor has got to it. If the executor is an {@link AbstractExecutorService}, its {@code
 * newTaskFor} makes the futures.
 *
 * @param <V> the type of the results
 */
public class ExecutorCompletionService<V extends @Nullable Object> implements CompletionService<V> {
  private final Executor executor;
  private final BlockingQueue<Future<V>> finished;

  /** Makes a service with an unbounded queue of its own. */
  public ExecutorCompletionService(Executor executor) {
    this(executor, new LinkedBlockingQueue<>());
  }

  /** Makes a service that adds to the given queue. A future that does not fit never comes out. */
  public ExecutorCompletionService(Executor executor, BlockingQueue<Future<V>> completionQueue) {
    this.executor = requireNonNull(executor, "executor");
    this.finished = requireNonNull(completionQueue, "queue");
  }

  @Override
  public Future<V> submit(Callable<V> task) {
    requireNonNull(task, "task");
    return dispatch(
        executor instanceof AbstractExecutorService service
            ? service.newTaskFor(task)
            : new FutureTask<V>(task));
  }

  @Override
  public Future<V> submit(Runnable task, V result) {
    requireNonNull(task, "task");
    return dispatch(
        executor instanceof AbstractExecutorService service
            ? service.newTaskFor(task, result)
            : new FutureTask<V>(task, result));
  }

  private Future<V> dispatch(RunnableFuture<V> future) {
    executor.execute(new Courier(future));
    return future;
  }

  @Override
  public Future<V> take() throws InterruptedException {
    return finished.take();
  }

  @Override
  public @Nullable Future<V> poll() {
    return finished.poll();
  }

  @Override
  public @Nullable Future<V> poll(long timeout, TimeUnit unit) throws InterruptedException {
    return finished.poll(timeout, unit);
  }

  /** What the executor sees. It is a future too, so that whoever drops it can cancel it. */
  private final class Courier extends FutureTask<Boolean> {
    private final Future<V> future;

    Courier(RunnableFuture<V> future) {
      super(future, true);
      this.future = future;
    }

    @Override
    protected void done() {
      if (isCancelled()) {
        future.cancel(false); // Or it would come out pending, and might never run.
      }
      finished.add(future);
    }
  }
}
