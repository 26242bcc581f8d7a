package org.heddle.executor;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.heddle.internal.PoolThreadFactory;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on a pool of threads. A task goes to the first of these that will take it: a new
 * worker, up to the core size; the queue; a new worker, up to the maximum size; the rejection
 * handler. A worker beyond the core size leaves once it has been idle for the keep-alive time.
 *
 * <p>Each task meets one fate: it runs once, is rejected, is removed, or is handed back by {@link
 * #shutdownNow}. Tasks that are {@code equals} count as interchangeable. The last worker does not
 * leave while a task is queued. A task starts with its interrupt flag clear, unless the pool has
 * been stopped, and then with it set.
 *
 * <p>If a task or a hook around it throws, the worker's thread dies of that exception and is
 * replaced. If the thread factory or {@code Thread.start} throws, {@code execute} throws the same
 * and its task does not run. If the factory returns null, the task is queued or rejected. Tasks for
 * which no thread could be had stay queued until a later {@code execute}, prestart or {@code
 * shutdown} gets one.
 *
 * <p>The statistics are exact while the pool is at rest. The model is {@code models/ThreadPool}.
 */
public class ThreadPoolExecutor extends AbstractExecutorService {
  final WorkerSet workers;
  private final BlockingQueue<Runnable> queue;
  private volatile ThreadFactory threadFactory;
  private volatile RejectedExecutionHandler handler;

  /** Makes a pool with the default thread factory, which rejects by throwing. */
  public ThreadPoolExecutor(
      int core, int maximum, long keepAlive, TimeUnit unit, BlockingQueue<Runnable> queue) {
    this(core, maximum, keepAlive, unit, queue, new AbortPolicy());
  }

  /** Makes a pool that rejects by throwing. */
  public ThreadPoolExecutor(
      int core,
      int maximum,
      long keepAlive,
      TimeUnit unit,
      BlockingQueue<Runnable> queue,
      ThreadFactory factory) {
    this(core, maximum, keepAlive, unit, queue, factory, new AbortPolicy());
  }

  /** Makes a pool with the default thread factory. */
  public ThreadPoolExecutor(
      int core,
      int maximum,
      long keepAlive,
      TimeUnit unit,
      BlockingQueue<Runnable> queue,
      RejectedExecutionHandler handler) {
    this(core, maximum, keepAlive, unit, queue, new PoolThreadFactory(), handler);
  }

  /**
   * Makes a pool, which has no thread until it has a task.
   *
   * @throws IllegalArgumentException unless {@code 0 <= core <= maximum}, the maximum is positive
   *     and the keep-alive is not negative
   */
  public ThreadPoolExecutor(
      int core,
      int maximum,
      long keepAlive,
      TimeUnit unit,
      BlockingQueue<Runnable> queue,
      ThreadFactory factory,
      RejectedExecutionHandler handler) {
    Sizing sizing = new Sizing(core, maximum, unit.toNanos(keepAlive), false);
    this.queue = requireNonNull(queue, "queue");
    this.threadFactory = requireNonNull(factory, "thread factory");
    this.handler = requireNonNull(handler, "handler");
    this.workers = new WorkerSet(this, queue, sizing);
  }

  @Override
  public void execute(Runnable task) {
    if (!accept(requireNonNull(task, "task"))) {
      reject(task);
    }
  }

  private boolean accept(Runnable task) {
    PoolState seen = workers.state();
    if (!seen.isRunning()) {
      return false;
    }
    if (seen.workers() < seen.sizing().core() && workers.add(task, Sizing::core)) {
      return true;
    }
    return queue.offer(task) ? confirmQueued(task) : workers.add(task, Sizing::maximum);
  }

  /**
   * Follows an offer, during which the pool may have shut down or lost its workers. Returns false
   * if the task was taken back. One that cannot be is in the hands of whoever got it first.
   */
  final boolean confirmQueued(Runnable task) {
    PoolState seen = workers.state();
    if (!seen.isRunning()) {
      return !withdraw(task);
    }
    if (seen.workers() < seen.sizing().coreOrOne()) {
      try {
        workers.add(null, Sizing::coreOrOne);
      } catch (Throwable noThread) {
        if (withdraw(task)) {
          throw noThread; // Only now, since an exception says that the task will not run.
        }
      }
    }
    return true;
  }

  final boolean withdraw(Runnable task) {
    boolean removed = queue.remove(task);
    workers.settle();
    return removed;
  }

  final void reject(Runnable task) {
    handler.rejectedExecution(task, this);
  }

  /** Takes a task out of the queue. What {@code submit} queues is the future that it returns. */
  public boolean remove(Runnable task) {
    return withdraw(task);
  }

  /** Takes the cancelled futures out of the queue, where they would wait for a worker. */
  public void purge() {
    queue.removeIf(task -> task instanceof Future<?> future && future.isCancelled());
    workers.settle();
  }

  /** Returns the queue itself, for inspection. The pool does not notice changes made to it. */
  public BlockingQueue<Runnable> getQueue() {
    return queue;
  }

  /** Refuses new tasks, and lets the accepted ones finish without an interrupt. Does not wait. */
  @Override
  public void shutdown() {
    workers.shutdown();
    workers.attendQueue();
  }

  /** Refuses new tasks, interrupts the running ones, and returns the queued ones uncancelled. */
  @Override
  public List<Runnable> shutdownNow() {
    return workers.stop();
  }

  @Override
  public boolean isShutdown() {
    return !workers.state().isRunning();
  }

  /** Returns whether the pool is shut down but has not yet terminated. */
  public boolean isTerminating() {
    RunState stage = workers.state().runState();
    return stage != RunState.RUNNING && stage != RunState.TERMINATED;
  }

  @Override
  public boolean isTerminated() {
    return workers.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return workers.awaitTermination(timeout, requireNonNull(unit, "unit"));
  }

  /** Called on the worker's thread before each task. If it throws, the task is not run. */
  protected void beforeExecute(Thread thread, Runnable task) {}

  /**
   * Called on the worker's thread after each task that was run.
   *
   * @param thrown what came out of {@code run}, or null. A future keeps its task's exception.
   */
  protected void afterExecute(Runnable task, @Nullable Throwable thrown) {}

  /** Called once, after the last task has ended and before {@link #isTerminated} is true. */
  protected void terminated() {}

  /** Starts an idle worker if there are fewer than the core size, and returns whether it did. */
  public boolean prestartCoreThread() {
    return workers.add(null, Sizing::core);
  }

  /** Starts idle workers up to the core size, and returns how many it started. */
  public int prestartAllCoreThreads() {
    int started = 0;
    while (workers.add(null, Sizing::core)) {
      started++;
    }
    return started;
  }

  /** Sets the core size. Queued tasks get any new places; workers beyond it begin to time out. */
  public void setCorePoolSize(int size) {
    int gained = size - workers.resize(sizing -> sizing.withCore(size)).core();
    int wanted = Math.min(gained, queue.size());
    while (wanted > 0 && workers.add(null, Sizing::core)) {
      wanted--;
    }
  }

  /** Returns the core size. */
  public int getCorePoolSize() {
    return sizing().core();
  }

  /** Sets the maximum size. Workers beyond it leave as soon as they have no task in hand. */
  public void setMaximumPoolSize(int size) {
    workers.resize(sizing -> sizing.withMaximum(size));
  }

  /** Returns the maximum size. */
  public int getMaximumPoolSize() {
    return sizing().maximum();
  }

  /** Sets how long a spare worker may be idle. Those that are idle now count from here. */
  public void setKeepAliveTime(long time, TimeUnit unit) {
    long nanos = unit.toNanos(time);
    workers.resize(sizing -> sizing.withKeepAlive(nanos));
  }

  /** Returns how long a spare worker may be idle. */
  public long getKeepAliveTime(TimeUnit unit) {
    return unit.convert(sizing().keepAliveNanos(), NANOSECONDS);
  }

  /** Sets whether the keep-alive, which must then be positive, applies to core workers too. */
  public void allowCoreThreadTimeOut(boolean allowed) {
    workers.resize(sizing -> sizing.withCoreTimeOut(allowed));
  }

  /** Returns whether the keep-alive applies to core workers too. */
  public boolean allowsCoreThreadTimeOut() {
    return sizing().coreTimesOut();
  }

  private Sizing sizing() {
    return workers.state().sizing();
  }

  /** Sets where the threads of later workers come from. */
  public void setThreadFactory(ThreadFactory factory) {
    threadFactory = requireNonNull(factory, "thread factory");
  }

  /** Returns where new threads come from. */
  public ThreadFactory getThreadFactory() {
    return threadFactory;
  }

  /** Sets what becomes of refused tasks. */
  public void setRejectedExecutionHandler(RejectedExecutionHandler handler) {
    this.handler = requireNonNull(handler, "handler");
  }

  /** Returns what becomes of refused tasks. */
  public RejectedExecutionHandler getRejectedExecutionHandler() {
    return handler;
  }

  /** Returns the number of workers. */
  public int getPoolSize() {
    return workers.inspect(Roster::size);
  }

  /** Returns the most workers that there have been at once. */
  public int getLargestPoolSize() {
    return workers.inspect(Roster::largest);
  }

  /** Returns the number of workers that have a task. */
  public int getActiveCount() {
    return workers.inspect(Roster::busy);
  }

  /** Returns the number of tasks that have ended, are running or are queued. */
  public long getTaskCount() {
    return workers.inspect(Roster::tasksBegun) + queue.size();
  }

  /** Returns the number of tasks that have ended, by throwing too. It never falls. */
  public long getCompletedTaskCount() {
    return workers.inspect(Roster::tasksEnded);
  }

  @Override
  public String toString() {
    String stage =
        switch (workers.state().runState()) {
          case RUNNING -> "Running";
          case SHUTDOWN, STOP, TIDYING -> "Shutting down";
          case TERMINATED -> "Terminated";
        };
    return super.toString() + "[" + stage + ", " + workers.inspect(this::statistics) + "]";
  }

  private String statistics(Roster roster) {
    return ("pool size = " + roster.size() + ", active threads = " + roster.busy())
        + (", queued tasks = " + queue.size() + ", completed tasks = " + roster.tasksEnded());
  }

  /** Rejects by throwing {@link RejectedExecutionException}. */
  public static class AbortPolicy implements RejectedExecutionHandler {
    /** Makes the policy. */
    public AbortPolicy() {}

    @Override
    public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
      throw new RejectedExecutionException("Task " + task + " rejected from " + pool);
    }
  }

  /** Runs the task on the submitter's thread, or drops it if the pool is shut down. */
  public static class CallerRunsPolicy implements RejectedExecutionHandler {
    /** Makes the policy. */
    public CallerRunsPolicy() {}

    @Override
    public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
      if (pool.isShutdown()) {
        return;
      }
      task.run();
    }
  }

  /** Drops the task without a word. If it is a future, that is never done. */
  public static class DiscardPolicy implements RejectedExecutionHandler {
    /** Makes the policy. */
    public DiscardPolicy() {}

    @Override
    public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {}
  }

  /**
   * Drops the task at the head of the queue and tries again. It drops the new task instead if the
   * pool is shut down, or if its queue is of the kind that holds nothing.
   */
  public static class DiscardOldestPolicy implements RejectedExecutionHandler {
    /** Makes the policy. */
    public DiscardOldestPolicy() {}

    @Override
    public void rejectedExecution(Runnable task, ThreadPoolExecutor pool) {
      if (pool.isShutdown()) {
        return;
      }
      BlockingQueue<Runnable> queue = pool.getQueue();
      if (queue.poll() != null || queue.remainingCapacity() > 0 || !queue.isEmpty()) {
        pool.workers.settle(); // A shutdown may have come since, and the queue may now be empty.
        pool.execute(task);
      }
    }
  }
}
