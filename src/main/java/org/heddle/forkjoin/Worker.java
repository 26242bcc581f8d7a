package org.heddle.forkjoin;

import org.heddle.forkjoin.PoolControl.Demand;
import org.heddle.internal.ManagedWaits;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/** One worker: its deque, and the loop in which it runs its own tasks, steals and rests. */
final class Worker {
  enum Status {
    RUNNING,
    /** Resting between tasks. */
    IDLE,
    /** Resting inside a task that waits for quiescence. */
    AWAITING_QUIET,
    /** Running again, because all other work was done. */
    FOUND_QUIET,
    /** No longer counted, and on its way out. */
    RETIRED
  }

  /**
   * A stolen task that the worker is running.
   *
   * @param floor what the worker has pushed at this index or above, it has pushed since the theft
   * @param outer the theft further down the worker's stack
   */
  private record Theft(ForkJoinTask<?> task, long floor, @Nullable Theft outer) {}

  static {
    ManagedWaits.install(Worker::runManaged);
  }

  final ForkJoinPool pool;
  final ForkJoinWorkerThread thread;
  final int index;
  final WorkStealingDeque<ForkJoinTask<?>> deque;

  /** Written under the pool's lock. */
  volatile Status status = Status.RUNNING;

  /** Guarded by the pool's lock. */
  @Nullable Worker nextIdle;

  // Only this worker writes these two.
  private volatile @Nullable Theft thefts;
  private volatile long steals;

  /** Whether the worker is counted as blocked. No other thread uses it. */
  boolean blocked;

  /** The state of this worker's random numbers. No other thread uses it. */
  private int seed;

  private final Streak streak;

  Worker(ForkJoinPool pool, ForkJoinWorkerThread thread, int index) {
    this.pool = pool;
    this.thread = thread;
    this.index = index;
    deque = new WorkStealingDeque<>(pool.tuning.dequeCapacity());
    seed = index;
    streak =
        new Streak(pool.submissions, pool.tuning.streak(), /* tasksAreTakenBack= */ pool.isCommon);
  }

  /** The calling thread's worker, if it has one. */
  static @Nullable Worker current() {
    return Thread.currentThread() instanceof ForkJoinWorkerThread thread ? thread.worker : null;
  }

  /** Runs a wait of the calling thread's. If that is a worker, its pool makes up for it. */
  private static void runManaged(Runnable waiting) {
    Worker worker = current();
    if (worker == null) {
      waiting.run();
    } else {
      worker.pool.compensation.whileBlocked(worker, waiting::run);
    }
  }

  /** Runs tasks until the worker retires or the pool stops. */
  void work() {
    while (true) {
      Thread.interrupted(); // Meant for an earlier task, unless the next line finds a stop.
      Demand demand = pool.control.demand();
      if (demand == Demand.NONE) {
        return;
      }
      boolean ran = runOwnTask() || (demand != Demand.FEWER && runStolenTask());
      if (!ran && rest(Status.IDLE, pool.control.limits().keepAliveNanos()) == Status.RETIRED) {
        return;
      }
    }
  }

  /** Runs tasks until all others are done, and returns false if time is up or the pool stops. */
  boolean helpUntilQuiet(long nanos) {
    Wait limit = Wait.forNanos(nanos);
    do {
      boolean ran = runOwnTask() || runStolenTask();
      if (!ran && rest(Status.AWAITING_QUIET, limit.remainingNanos()) == Status.FOUND_QUIET) {
        return true;
      }
    } while (limit.remainingNanos() > 0 && !pool.control.hasStopped());
    return false;
  }

  private Status rest(Status resting, long nanos) {
    return pool.signals.rest(this, resting, nanos);
  }

  private boolean runOwnTask() {
    ForkJoinTask<?> task = pollOwn();
    if (task != null) {
      task.runOnce();
    }
    return task != null;
  }

  private boolean runStolenTask() {
    ForkJoinTask<?> task = steal();
    for (int spin = 0; task == null && spin < pool.tuning.spins(); spin++) {
      pause(spin);
      task = pool.queues.steal(nextVictim());
    }
    if (task != null) {
      runStolen(task);
    }
    return task != null;
  }

  /**
   * Begun work comes first. But a worker that has found none stays with the submissions for a few
   * tasks, and prefers its own queue of them, so that workers keep out of each other's cache lines.
   */
  private @Nullable ForkJoinTask<?> steal() {
    ForkJoinTask<?> task = streak.next();
    if (task != null) {
      return task;
    }
    int victim = nextVictim();
    task = pool.queues.stealForked(victim);
    int preferred =
        victim % 32 == 0 ? victim / 32 : index; // Now and then another, so none starves.
    return task != null ? task : streak.begin(preferred);
  }

  /**
   * The first pause is long, so that a worker which has caught up with a producer stays off its
   * heels.
   */
  private void pause(int spin) {
    for (int left = spin == 0 ? 4 * pool.tuning.spins() : 1; left > 0; left--) {
      Thread.onSpinWait();
    }
  }

  /** Runs a task from another queue, and lets its joiners know where to help. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
  void runStolen(ForkJoinTask<?> task) {
    Theft outer = thefts;
    steals++;
    if (task instanceof Adapter.Unwatched) {
      task.runOnce(); // Nobody can join it.
      return;
    }
    thefts = new Theft(task, deque.nextIndex(), outer);
    try {
      task.runOnce();
    } finally {
      thefts = outer;
    }
  }

  /** If this worker is the task's thief, steals from it something forked since the theft. */
  @Nullable ForkJoinTask<?> stealPartOf(ForkJoinTask<?> task) {
    Theft theft = theftOf(task);
    return theft == null ? null : deque.stealIf(theft.floor, part -> theftOf(task) != null);
  }

  private @Nullable Theft theftOf(ForkJoinTask<?> task) {
    Theft theft = thefts;
    while (theft != null && theft.task != task) {
      theft = theft.outer;
    }
    return theft;
  }

  void push(ForkJoinTask<?> task) {
    deque.push(task);
    announce();
  }

  /** Follows anything that makes tasks visible in this worker's deque. */
  void announce() {
    if (pool.signals.signal() == Demand.NONE) {
      abandonOwnTasks();
    }
  }

  void abandonOwnTasks() {
    for (ForkJoinTask<?> task = deque.steal(); task != null; task = deque.steal()) {
      task.abandon();
    }
  }

  @Nullable ForkJoinTask<?> pollOwn() {
    if (pool.asyncMode) {
      return deque.steal();
    }
    return deque.isEmpty() ? null : deque.pop();
  }

  @Nullable ForkJoinTask<?> peekOwn() {
    return pool.asyncMode ? deque.peekOldest() : deque.peekNewest();
  }

  /** The top 16 bits of a linear congruential generator. */
  int nextVictim() {
    int next = seed * 1_664_525 + 1_013_904_223;
    seed = next;
    return next >>> 16;
  }

  long steals() {
    return steals;
  }
}
