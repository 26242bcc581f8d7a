package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.lang.Thread.UncaughtExceptionHandler;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.heddle.atomic.AtomicInteger;
import org.heddle.executor.AbstractExecutorService;
import org.heddle.forkjoin.PoolControl.Phase;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * An executor whose workers each keep a deque of tasks, and steal from one another when they run
 * out. Workers are daemon threads that start on demand and retire after the keep-alive time.
 *
 * <p>Every accepted task runs once or is cancelled. A worker that joins a task helps with it, and a
 * spare replaces one that has to block in a join or in {@link #managedBlock}. Other blocking is not
 * made up for. Tasks start in no promised order. A call that submits from one of the pool's own
 * tasks is a fork, and so is accepted even after {@link #shutdown}.
 *
 * <p>If the thread factory returns null or throws, the task stays queued, any exception reaches the
 * caller, and the next submission tries again.
 *
 * <p>To read the source, begin with {@link WorkStealingDeque} and {@code Worker}. Then {@code
 * PoolControl} has the shared state, {@code Signals} idle signalling, {@code Registry} the starting
 * of workers, {@code Joining} helping, {@code Compensation} spares, and {@code Termination}
 * quiescence and shutdown. The models are {@code ChaseLevDeque}, {@code IdleSignal} and {@code
 * PoolQuiescence}, under {@code models/}.
 */
public class ForkJoinPool extends AbstractExecutorService {
  /** Makes a pool's threads. */
  public interface ForkJoinWorkerThreadFactory {
    /** Returns a new thread for the pool, not started, or null to decline. */
    @Nullable ForkJoinWorkerThread newThread(ForkJoinPool pool);
  }

  /** A wait that a pool can make up for: see {@link #managedBlock}. */
  public interface ManagedBlocker {
    /** Waits, and returns true if there is no need to wait again. */
    boolean block() throws InterruptedException;

    /** Returns true if there is no need to wait. */
    boolean isReleasable();
  }

  /** Makes plain worker threads, whose context class loader is the system's. */
  public static final ForkJoinWorkerThreadFactory defaultForkJoinWorkerThreadFactory =
      ForkJoinWorkerThread::standard;

  private static final AtomicInteger POOLS_MADE = new AtomicInteger();

  final ForkJoinWorkerThreadFactory factory;
  final @Nullable UncaughtExceptionHandler handler;
  final @Nullable Predicate<? super ForkJoinPool> saturate;
  final boolean asyncMode;
  final boolean isCommon;
  final Tuning tuning;

  final PoolControl control;
  final Submissions submissions;
  final Registry registry;
  final Queues queues;
  final Signals signals;
  final Compensation compensation;
  final Termination termination;

  private final int number;
  private final AtomicInteger threadsMade = new AtomicInteger();

  /** Creates a pool whose parallelism is the number of processors. */
  public ForkJoinPool() {
    this(Math.min(Runtime.getRuntime().availableProcessors(), Limits.MAX_WORKERS));
  }

  /** Creates a pool that aims to keep so many workers running, from 1 to 32,767. */
  public ForkJoinPool(int parallelism) {
    this(parallelism, defaultForkJoinWorkerThreadFactory, null, false);
  }

  /** Creates a pool with no practical limit on spares, and a keep-alive time of a minute. */
  public ForkJoinPool(
      int parallelism,
      ForkJoinWorkerThreadFactory factory,
      @Nullable UncaughtExceptionHandler handler,
      boolean asyncMode) {
    this(
        parallelism,
        factory,
        handler,
        asyncMode,
        0,
        Limits.MAX_WORKERS,
        1,
        null,
        Limits.DEFAULT_KEEP_ALIVE_SECONDS,
        SECONDS);
  }

  /**
   * Creates a pool.
   *
   * @param parallelism how many workers it aims to keep running, from 1 to 32,767
   * @param handler is given what escapes a worker or an executed {@code Runnable}
   * @param asyncMode whether a worker takes its own tasks oldest first, and not newest first
   * @param corePoolSize spares keep up the full parallelism until there are this many workers, or
   *     twice the parallelism if that is more and {@code minimumRunnable} is positive
   * @param maximumPoolSize the most workers there may be, spares included
   * @param minimumRunnable while fewer than this are unblocked, spares start up to the maximum
   * @param saturate is asked when that cannot be done. If it says true the worker blocks anyway;
   *     otherwise, or if it is null, the join or block throws {@link RejectedExecutionException}
   * @param keepAliveTime how long a worker stays idle before it retires
   */
  public ForkJoinPool(
      int parallelism,
      ForkJoinWorkerThreadFactory factory,
      @Nullable UncaughtExceptionHandler handler,
      boolean asyncMode,
      int corePoolSize,
      int maximumPoolSize,
      int minimumRunnable,
      @Nullable Predicate<? super ForkJoinPool> saturate,
      long keepAliveTime,
      TimeUnit unit) {
    this(
        Limits.checked(
            parallelism, corePoolSize, maximumPoolSize, minimumRunnable, keepAliveTime, unit),
        factory,
        handler,
        asyncMode,
        saturate,
        Tuning.forThisMachine(),
        /* isCommon= */ false);
  }

  ForkJoinPool(
      Limits limits,
      ForkJoinWorkerThreadFactory factory,
      @Nullable UncaughtExceptionHandler handler,
      boolean asyncMode,
      @Nullable Predicate<? super ForkJoinPool> saturate,
      Tuning tuning,
      boolean isCommon) {
    this.factory = requireNonNull(factory, "factory");
    this.handler = handler;
    this.asyncMode = asyncMode;
    this.saturate = saturate;
    this.tuning = tuning;
    this.isCommon = isCommon;
    number = isCommon ? 0 : POOLS_MADE.incrementAndGet();
    control = new PoolControl(limits);
    submissions = new Submissions(tuning);
    registry = new Registry(this, control);
    queues = new Queues(registry, submissions);
    signals = new Signals(this, control);
    compensation = new Compensation(this, control);
    termination = new Termination(this, control);
  }

  /**
   * Returns the pool that takes the tasks forked outside any pool. It cannot be shut down, and does
   * not keep the JVM alive.
   *
   * <p>On first use it reads the system properties {@code org.heddle.forkjoin.ForkJoinPool.common.}
   * followed by {@code parallelism} (by default one less than the processors, and at least 1),
   * {@code maximumSpares} (256), {@code exceptionHandler} and {@code threadFactory} (class names).
   * Each falls back on the JDK's property for its own common pool, unless that is malformed or
   * names a class that does not fit. With parallelism 0 it has no threads, and tasks run only in
   * threads that wait for them.
   *
   * @throws IllegalArgumentException if one of Heddle's own properties is malformed
   */
  public static ForkJoinPool commonPool() {
    return CommonPool.get();
  }

  /** Returns the common pool's parallelism. */
  public static int getCommonPoolParallelism() {
    return CommonPool.get().getParallelism();
  }

  /**
   * Blocks until the blocker is content. If the caller is a worker, a spare may take its place.
   *
   * @throws RejectedExecutionException if a spare is needed and the pool's limits allow none
   */
  public static void managedBlock(ManagedBlocker blocker) throws InterruptedException {
    if (blocker.isReleasable()) {
      return;
    }
    Worker worker = Worker.current();
    if (worker == null) {
      blockUntilReleased(blocker);
    } else {
      worker.pool.compensation.whileBlocked(worker, () -> blockUntilReleased(blocker));
    }
  }

  private static void blockUntilReleased(ManagedBlocker blocker) throws InterruptedException {
    boolean released = false;
    while (!released) {
      released = blocker.block() || blocker.isReleasable();
    }
  }

  /** Submits the task and joins it. */
  public <T extends @Nullable Object> T invoke(ForkJoinTask<T> task) {
    return submitted(task).join();
  }

  /** Submits the task. */
  public void execute(ForkJoinTask<?> task) {
    enqueue(task);
  }

  /** What the task throws goes to the worker's uncaught-exception handler, and the worker stays. */
  @Override
  public void execute(Runnable task) {
    enqueue(task instanceof ForkJoinTask<?> own ? own : new Adapter.Unwatched(task));
  }

  /** Submits the task, and returns it. */
  public <T extends @Nullable Object> ForkJoinTask<T> submit(ForkJoinTask<T> task) {
    return submitted(task);
  }

  @Override
  public <T extends @Nullable Object> ForkJoinTask<T> submit(Callable<T> task) {
    return submitted(new Adapter.OfCallable<T>(task, false));
  }

  @Override
  public <T extends @Nullable Object> ForkJoinTask<T> submit(Runnable task, T result) {
    return submitted(new Adapter.OfRunnable<>(task, result));
  }

  @Override
  public ForkJoinTask<?> submit(Runnable task) {
    ForkJoinTask<?> adapted = task instanceof ForkJoinTask<?> own ? own : ForkJoinTask.adapt(task);
    return submitted(adapted);
  }

  private <T extends @Nullable Object> ForkJoinTask<T> submitted(ForkJoinTask<T> task) {
    enqueue(task);
    return task;
  }

  final void enqueue(ForkJoinTask<?> task) {
    requireNonNull(task, "task");
    Worker worker = callingWorker();
    if (worker == null) {
      submissions.add(task);
      signals.signal();
    } else {
      worker.push(task);
    }
  }

  /** Waits as {@link ForkJoinTask#join} does, so an interrupt is kept and does not end the wait. */
  @Override
  public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) {
    return Batches.all(this, tasks);
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> tasks)
      throws InterruptedException, ExecutionException {
    return requireNonNull(Batches.<T>any(this, tasks, Wait.interruptibly())).get();
  }

  @Override
  public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Future<T> outcome = Batches.any(this, tasks, Wait.forNanos(unit.toNanos(timeout)));
    if (outcome == null) {
      throw new TimeoutException("No task succeeded within " + timeout + " " + unit);
    }
    return outcome.get();
  }

  @Override
  protected <T extends @Nullable Object> RunnableFuture<T> newTaskFor(Runnable task, T result) {
    return new Adapter.OfRunnable<>(task, result);
  }

  @Override
  protected <T extends @Nullable Object> RunnableFuture<T> newTaskFor(Callable<T> task) {
    return new Adapter.OfCallable<T>(task, false);
  }

  /** Takes a submission that has not started, or returns null. */
  protected @Nullable ForkJoinTask<?> pollSubmission() {
    ForkJoinTask<?> task = queues.stealSubmission(0);
    termination.afterRemoval();
    return task;
  }

  /** Moves all queued tasks, forked and submitted, to the collection, and returns how many. */
  protected int drainTasksTo(Collection<? super ForkJoinTask<?>> sink) {
    requireNonNull(sink, "sink");
    int count = 0;
    try {
      for (ForkJoinTask<?> task = queues.steal(0); task != null; task = queues.steal(0)) {
        try {
          sink.add(task);
        } catch (RuntimeException | Error refused) {
          task.abandon(); // It is in neither place, and its joiners must not wait for ever.
          throw refused;
        }
        count++;
      }
      return count;
    } finally {
      termination.afterRemoval();
    }
  }

  /** Accepted tasks, and all that they fork, still run. The common pool ignores this. */
  @Override
  public void shutdown() {
    if (!isCommon) {
      termination.shutdown();
    }
  }

  /**
   * Cancels the queued tasks and any that a worker then forks or blocks on, and interrupts the
   * workers. The common pool ignores this.
   *
   * @return an empty list, since the tasks are cancelled and not handed back
   */
  @Override
  public List<Runnable> shutdownNow() {
    if (!isCommon) {
      termination.shutdownNow();
    }
    return new ArrayList<>();
  }

  /**
   * Shuts the pool down and waits until it terminates. An interrupt is kept, and makes it {@link
   * #shutdownNow}. The common pool ignores this, where Java 19's default would wait for ever.
   */
  @SuppressWarnings("MissingOverride") // Java 17 has nothing to override.
  public void close() {
    shutdown();
    boolean interrupted = false;
    while (!isCommon && !isTerminated()) {
      try {
        termination.awaitTermination(Long.MAX_VALUE);
      } catch (InterruptedException e) {
        interrupted = true;
        shutdownNow();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public boolean isShutdown() {
    return submissions.isClosed();
  }

  /** Returns whether the pool has stopped starting tasks, but has not yet terminated. */
  public boolean isTerminating() {
    return control.phase() == Phase.STOPPING;
  }

  @Override
  public boolean isTerminated() {
    return control.phase() == Phase.TERMINATED;
  }

  /** For the common pool, which never terminates, this waits for quiescence and returns false. */
  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    if (isCommon) {
      Wait.checkInterrupt();
      termination.awaitQuiescence(unit.toNanos(timeout));
      return false;
    }
    return termination.awaitTermination(unit.toNanos(timeout));
  }

  /** Returns whether, at one instant, no task was queued and no worker was running or blocked. */
  public boolean isQuiescent() {
    return termination.isQuiescent();
  }

  /**
   * Waits until the pool is quiescent, and returns false if the time is up first. An interrupt is
   * kept, and does not end the wait. One of the pool's own tasks runs others meanwhile, and waits
   * for all but those that are in this call too; so no other task may be joining it.
   */
  public boolean awaitQuiescence(long timeout, TimeUnit unit) {
    return termination.awaitQuiescenceUninterruptibly(unit.toNanos(timeout));
  }

  /** Returns how many workers the pool aims to keep running. */
  public int getParallelism() {
    return Math.max(1, control.limits().parallelism());
  }

  /** Sets the parallelism, raising the maximum size to it if need be, and returns the old one. */
  public int setParallelism(int size) {
    return Math.max(1, signals.setParallelism(size));
  }

  /** Returns the factory of the pool's threads. */
  public ForkJoinWorkerThreadFactory getFactory() {
    return factory;
  }

  /** Returns the handler that the pool gives its threads, or null. */
  public @Nullable UncaughtExceptionHandler getUncaughtExceptionHandler() {
    return handler;
  }

  /** Returns whether a worker takes its own tasks oldest first. */
  public boolean getAsyncMode() {
    return asyncMode;
  }

  /** Returns the number of workers, with those about to start and without those that retired. */
  public int getPoolSize() {
    return control.counts().total();
  }

  /** Estimates the workers that are neither idle nor blocked in a join or a managed block. */
  public int getRunningThreadCount() {
    return control.counts().running();
  }

  /** Estimates the workers that are not idle. */
  public int getActiveThreadCount() {
    return control.counts().active();
  }

  /** Estimates how many tasks workers have taken from a queue that was not their own. */
  public long getStealCount() {
    return registry.stealCount();
  }

  /** Estimates the tasks in the workers' deques. */
  public long getQueuedTaskCount() {
    return queues.forkedCount();
  }

  /** Estimates the tasks from outside that no worker has taken yet. */
  public int getQueuedSubmissionCount() {
    return (int) Math.min(queues.submissionCount(), Integer.MAX_VALUE);
  }

  /** Returns whether a task from outside is waiting for a worker. */
  public boolean hasQueuedSubmissions() {
    return queues.hasSubmissions();
  }

  @Override
  public String toString() {
    Counts counts = control.counts();
    String phase =
        switch (control.phase()) {
          case OPEN -> "Running";
          case SHUTDOWN -> "Shutting down";
          case STOPPING -> "Terminating";
          case TERMINATED -> "Terminated";
        };
    return "%s[%s, parallelism = %s, size = %s, active = %s, running = %s, steals = %s, tasks = %s, submissions = %s]"
        .formatted(
            super.toString(),
            phase,
            getParallelism(),
            counts.total(),
            counts.active(),
            counts.running(),
            getStealCount(),
            getQueuedTaskCount(),
            getQueuedSubmissionCount());
  }

  /** The calling thread's worker, if it is one of this pool's. */
  final @Nullable Worker callingWorker() {
    Worker worker = Worker.current();
    return worker != null && worker.pool == this ? worker : null;
  }

  final String nextThreadName() {
    String pool = isCommon ? "ForkJoinPool.commonPool" : "ForkJoinPool-" + number;
    return pool + "-worker-" + threadsMade.incrementAndGet();
  }
}
