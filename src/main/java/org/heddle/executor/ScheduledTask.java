package org.heddle.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A future with a due time. A periodic one is out of the queue while it runs, and goes back only
 * when the run has ended, so it cannot overlap itself.
 */
final class ScheduledTask<V extends @Nullable Object> extends FutureTask<V>
    implements RunnableScheduledFuture<V> {
  /** About 146 years. Longer times are cut to this, so that due times can be subtracted. */
  private static final long LONGEST_DELAY = Long.MAX_VALUE / 2;

  /**
   * How a periodic task repeats.
   *
   * @param fixedRate whether the period counts from the last due time, or from the end of the run
   */
  record Repeat(long periodNanos, boolean fixedRate) {}

  private final ScheduledThreadPoolExecutor pool;
  private final @Nullable Repeat repeat;

  /** Orders tasks that are due at the same instant. */
  private final long ticket;

  /** A reading of the nano clock. It changes only while the task is out of the queue. */
  private volatile long due;

  /** What {@code decorateTask} put in this task's place, if anything. */
  private volatile @Nullable RunnableScheduledFuture<V> decoration;

  /** Guarded by the lock of the queue. */
  int heapIndex = DelayHeap.ABSENT;

  ScheduledTask(
      ScheduledThreadPoolExecutor pool,
      Callable<V> task,
      long delayNanos,
      @Nullable Repeat repeat,
      long ticket) {
    super(task);
    this.pool = pool;
    this.repeat = repeat;
    this.ticket = ticket;
    this.due = later(System.nanoTime(), delayNanos);
  }

  private static long later(long time, long delay) {
    return time + Math.max(0, Math.min(delay, LONGEST_DELAY));
  }

  void queueAs(RunnableScheduledFuture<V> decorated) {
    if (decorated != this) {
      decoration = decorated;
    }
  }

  private RunnableScheduledFuture<V> asQueued() {
    RunnableScheduledFuture<V> decorated = decoration;
    return decorated == null ? this : decorated;
  }

  @Override
  public void run() {
    if (!pool.permits(this)) {
      cancel(false);
    } else if (repeat == null) {
      super.run();
    } else if (runAndReset()) {
      due = later(repeat.fixedRate() ? due : System.nanoTime(), repeat.periodNanos());
      pool.requeue(asQueued());
    }
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    boolean cancelled = super.cancel(mayInterruptIfRunning);
    if (cancelled && pool.getRemoveOnCancelPolicy()) {
      pool.withdraw(asQueued());
    }
    return cancelled;
  }

  @Override
  public boolean isPeriodic() {
    return repeat != null;
  }

  @Override
  public long getDelay(TimeUnit unit) {
    return unit.convert(due - System.nanoTime(), NANOSECONDS);
  }

  @Override
  public int compareTo(Delayed other) {
    if (other instanceof ScheduledTask<?> task) {
      long lead = task == this ? 0 : due - task.due;
      return lead == 0 ? Long.compare(ticket, task.ticket) : Long.signum(lead);
    }
    return Long.compare(getDelay(NANOSECONDS), other.getDelay(NANOSECONDS));
  }
}
