package org.heddle;

import java.util.concurrent.Callable;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/** Passes on the methods of {@link ScheduledExecutorService}, and hides all others. */
final class SchedulerView extends ExecutorView implements ScheduledExecutorService {
  private final ScheduledExecutorService scheduler;

  SchedulerView(ScheduledExecutorService scheduler) {
    super(scheduler);
    this.scheduler = scheduler;
  }

  @Override
  public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
    return scheduler.schedule(task, delay, unit);
  }

  @Override
  public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
    return scheduler.schedule(task, delay, unit);
  }

  @Override
  public ScheduledFuture<?> scheduleAtFixedRate(
      Runnable task, long firstDelay, long period, TimeUnit unit) {
    return scheduler.scheduleAtFixedRate(task, firstDelay, period, unit);
  }

  @Override
  public ScheduledFuture<?> scheduleWithFixedDelay(
      Runnable task, long firstDelay, long pause, TimeUnit unit) {
    return scheduler.scheduleWithFixedDelay(task, firstDelay, pause, unit);
  }
}
