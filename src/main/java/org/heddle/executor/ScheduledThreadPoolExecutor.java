package org.heddle.executor;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.heddle.atomic.AtomicLong;
import org.heddle.executor.ScheduledTask.Repeat;
import org.heddle.internal.PoolThreadFactory;
import org.heddle.internal.RunnableCall;
import org.jspecify.annotations.Nullable;

/**
 * A pool that runs tasks after a delay, or again and again. It has up to the core size of workers,
 * or one if that is zero; the maximum size plays no part.
 *
 * <p>No task starts before it is due, and tasks due at the same instant start in the order of their
 * submission. A periodic task never overlaps itself: each run happens before the next. It ends when
 * it throws or is cancelled. By the time the pool has terminated, every future that it accepted is
 * done, but for those that were removed or that {@code shutdownNow} handed back.
 *
 * <p>By default a shutdown cancels the periodic tasks and waits for the others. The queue holds the
 * futures, even of tasks given to {@code execute}, so no task's exception ends a worker. Delays are
 * cut to about 146 years. The model is {@code models/ScheduledPool}.
 */
public class ScheduledThreadPoolExecutor extends ThreadPoolExecutor
    implements ScheduledExecutorService {
  /** Not zero, or the one worker of a pool with no core would spin until its task is due. */
  private static final long KEEP_ALIVE_MILLIS = 10;

  private final BlockingQueue<Runnable> timetable = super.getQueue();
  private final AtomicLong tickets = new AtomicLong();
  private volatile boolean periodicOutlivesShutdown;
  private volatile boolean delayedOutlivesShutdown = true;
  private volatile boolean removeOnCancel;

  /** Makes a pool with the default thread factory, which rejects by throwing. */
  public ScheduledThreadPoolExecutor(int core) {
    this(core, new AbortPolicy());
  }

  /** Makes a pool that rejects by throwing. */
  public ScheduledThreadPoolExecutor(int core, ThreadFactory factory) {
    this(core, factory, new AbortPolicy());
  }

  /** Makes a pool with the default thread factory. */
  public ScheduledThreadPoolExecutor(int core, RejectedExecutionHandler handler) {
    this(core, new PoolThreadFactory(), handler);
  }

  /** Makes a pool. Its queue has no bound, so the handler is called only after a shutdown. */
  public ScheduledThreadPoolExecutor(
      int core, ThreadFactory factory, RejectedExecutionHandler handler) {
    super(
        core,
        Integer.MAX_VALUE,
        KEEP_ALIVE_MILLIS,
        MILLISECONDS,
        new Timetable(),
        factory,
        handler);
  }

  /** Returns what to queue and return in place of the future. Override to wrap it. */
  protected <V extends @Nullable Object> RunnableScheduledFuture<V> decorateTask(
      Runnable task, RunnableScheduledFuture<V> future) {
    return future;
  }

  /** Returns what to queue and return in place of the future. Override to wrap it. */
  protected <V extends @Nullable Object> RunnableScheduledFuture<V> decorateTask(
      Callable<V> task, RunnableScheduledFuture<V> future) {
    return future;
  }

  @Override
  public <V extends @Nullable Object> ScheduledFuture<V> schedule(
      Callable<V> task, long delay, TimeUnit unit) {
    ScheduledTask<V> future = newFuture(task, unit.toNanos(delay), null);
    return admit(future, decorateTask(task, future));
  }

  @Override
  public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
    return scheduleRunnable(task, unit.toNanos(delay), null);
  }

  @Override
  public ScheduledFuture<?> scheduleAtFixedRate(
      Runnable task, long firstDelay, long period, TimeUnit unit) {
    return scheduleRunnable(task, unit.toNanos(firstDelay), repeat(period, unit, true));
  }

  @Override
  public ScheduledFuture<?> scheduleWithFixedDelay(
      Runnable task, long firstDelay, long pause, TimeUnit unit) {
    return scheduleRunnable(task, unit.toNanos(firstDelay), repeat(pause, unit, false));
  }

  @Override
  public void execute(Runnable task) {
    Future<?> unused = schedule(task, 0, NANOSECONDS);
  }

  @Override
  public Future<?> submit(Runnable task) {
    return schedule(task, 0, NANOSECONDS);
  }

  @Override
  public <T extends @Nullable Object> Future<T> submit(Runnable task, T result) {
    return schedule(new RunnableCall<T>(task, result), 0, NANOSECONDS);
  }

  @Override
  public <T extends @Nullable Object> Future<T> submit(Callable<T> task) {
    return schedule(task, 0, NANOSECONDS);
  }

  private static Repeat repeat(long period, TimeUnit unit, boolean fixedRate) {
    if (period <= 0) {
      throw new IllegalArgumentException("The period is not positive: " + period + " " + unit);
    }
    return new Repeat(unit.toNanos(period), fixedRate);
  }

  private ScheduledFuture<?> scheduleRunnable(Runnable task, long nanos, @Nullable Repeat repeat) {
    Callable<@Nullable Object> call = RunnableCall.withoutResult(task);
    ScheduledTask<@Nullable Object> future = newFuture(call, nanos, repeat);
    return admit(future, decorateTask(task, future));
  }

  private <V extends @Nullable Object> ScheduledTask<V> newFuture(
      Callable<V> task, long nanos, @Nullable Repeat repeat) {
    return new ScheduledTask<V>(this, task, nanos, repeat, tickets.getAndIncrement());
  }

  private <V extends @Nullable Object> ScheduledFuture<V> admit(
      ScheduledTask<V> future, RunnableScheduledFuture<V> decorated) {
    future.queueAs(requireNonNull(decorated, "the result of decorateTask"));
    boolean accepted =
        workers.state().isRunning() && timetable.offer(decorated) && confirmQueued(decorated);
    if (!accepted) {
      reject(decorated);
    }
    return decorated;
  }

  /** Returns whether the run state and the shutdown policies still let the task run. */
  final boolean permits(RunnableScheduledFuture<?> task) {
    PoolState seen = workers.state();
    if (seen.isRunning() || seen.isStopped()) {
      return seen.isRunning();
    }
    return task.isPeriodic()
        ? periodicOutlivesShutdown
        : delayedOutlivesShutdown || task.getDelay(NANOSECONDS) <= 0;
  }

  private boolean isUnwanted(RunnableScheduledFuture<?> task) {
    return task.isCancelled() || !permits(task);
  }

  /**
   * Puts a periodic task back. A shutdown or a cancel that came while it was out could not find it,
   * so the look for those follows the offer.
   */
  final void requeue(RunnableScheduledFuture<?> task) {
    timetable.add(task);
    if (isUnwanted(task) && withdraw(task)) {
      task.cancel(false);
    }
    workers.attendQueue(); // The caller need not be a worker.
  }

  /** Refuses new tasks, and cancels those that the two shutdown policies do not keep. */
  @Override
  public void shutdown() {
    workers.shutdown();
    sweep();
    workers.attendQueue();
  }

  /** After a shutdown, clears the queue of what will never run. */
  private void sweep() {
    if (workers.state().isRunning()) {
      return;
    }
    for (Runnable queued : timetable) {
      RunnableScheduledFuture<?> task = (RunnableScheduledFuture<?>) queued;
      // What arrives once the pool has stopped is for its submitter to take back and reject.
      if (isUnwanted(task) && !workers.state().isStopped()) {
        task.cancel(false); // First, since the pool may terminate as soon as the task is gone.
        timetable.remove(task);
      }
    }
    workers.settle();
  }

  /** Sets whether periodic tasks go on after {@code shutdown}. By default they do not. */
  public void setContinueExistingPeriodicTasksAfterShutdownPolicy(boolean keep) {
    periodicOutlivesShutdown = keep;
    if (!keep) {
      sweep();
    }
  }

  /** Returns whether periodic tasks go on after {@code shutdown}. */
  public boolean getContinueExistingPeriodicTasksAfterShutdownPolicy() {
    return periodicOutlivesShutdown;
  }

  /** Sets whether one-shot tasks not yet due at {@code shutdown} still run. By default they do. */
  public void setExecuteExistingDelayedTasksAfterShutdownPolicy(boolean keep) {
    delayedOutlivesShutdown = keep;
    if (!keep) {
      sweep();
    }
  }

  /** Returns whether one-shot tasks not yet due at {@code shutdown} still run. */
  public boolean getExecuteExistingDelayedTasksAfterShutdownPolicy() {
    return delayedOutlivesShutdown;
  }

  /** Sets whether a cancelled task leaves the queue at once. By default it stays until due. */
  public void setRemoveOnCancelPolicy(boolean remove) {
    removeOnCancel = remove;
  }

  /** Returns whether a cancelled task leaves the queue at once. */
  public boolean getRemoveOnCancelPolicy() {
    return removeOnCancel;
  }
}
