package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.function.BooleanSupplier;
import org.heddle.forkjoin.PoolControl.Phase;
import org.heddle.forkjoin.Worker.Status;
import org.heddle.internal.Wait;

/**
 * Quiescence and the two shutdowns.
 *
 * <p>A pool is quiescent when no worker is active and no task is queued. One pass over the queues
 * decides that, if it is made under the pool's lock: no worker can become active meanwhile, so no
 * task can move from a queue that is yet to be seen to one that has been. The model is {@code
 * models/PoolQuiescence}.
 */
final class Termination {
  private final ForkJoinPool pool;
  private final PoolControl control;

  /** The calls of shutdownNow that are still cancelling tasks. Guarded by the pool's lock. */
  private int sweeps;

  Termination(ForkJoinPool pool, PoolControl control) {
    this.pool = pool;
    this.control = control;
  }

  /**
   * Returns whether the pool is quiescent, and does all that follows if it is. Whoever may have
   * made it so calls this, under the lock.
   */
  boolean settle() {
    if (control.counts().active() > 0 || pool.queues.hasWork()) {
      return false;
    }
    if (pool.signals.wakeAll(Status.AWAITING_QUIET, Status.FOUND_QUIET)) {
      return false; // Their own tasks have yet to finish.
    }
    if (control.phase() == Phase.SHUTDOWN) {
      stop();
    }
    if (control.hasStopped() && pool.registry.workers().length == 0 && sweeps == 0) {
      control.advanceTo(Phase.TERMINATED);
    }
    control.notifyAll();
    return true;
  }

  private void stop() {
    control.advanceTo(Phase.STOPPING);
    pool.signals.wakeAll(Status.IDLE, Status.RETIRED);
  }

  boolean isQuiescent() {
    synchronized (control) {
      return settle();
    }
  }

  /** Follows the removal of tasks by a thread that is not one of the workers. */
  void afterRemoval() {
    if (control.counts().active() == 0) { // Otherwise the last worker to rest will see the removal.
      synchronized (control) {
        settle();
      }
    }
  }

  void shutdown() {
    pool.submissions.close();
    synchronized (control) {
      control.advanceTo(Phase.SHUTDOWN);
      settle();
    }
  }

  void shutdownNow() {
    pool.submissions.close();
    synchronized (control) {
      sweeps++;
      stop();
      pool.signals.wakeAll(Status.AWAITING_QUIET, Status.RUNNING);
    }
    try {
      // A worker that forks after this sweep sees that the pool has stopped, and cancels the task.
      for (var task = pool.queues.steal(0); task != null; task = pool.queues.steal(0)) {
        task.abandon();
      }
      for (Worker worker : pool.registry.workers()) {
        worker.thread.interrupt();
      }
    } finally {
      synchronized (control) {
        sweeps--;
        settle();
      }
    }
  }

  boolean awaitTermination(long nanos) throws InterruptedException {
    return await(() -> control.phase() == Phase.TERMINATED, Wait.forNanos(nanos));
  }

  /** Waits for quiescence, and for nothing else, if the caller is not one of the workers. */
  boolean awaitQuiescence(long nanos) throws InterruptedException {
    Worker worker = pool.callingWorker();
    if (worker != null) {
      return pool.compensation.whileUnblocked(worker, () -> worker.helpUntilQuiet(nanos));
    }
    Wait limit = Wait.forNanos(nanos);
    CommonPool.standInForWorkers(pool, () -> limit.remainingNanos() > 0);
    return await(this::settle, limit);
  }

  boolean awaitQuiescenceUninterruptibly(long nanos) {
    Wait limit = Wait.forNanos(nanos);
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return awaitQuiescence(limit.remainingNanos());
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean await(BooleanSupplier condition, Wait limit) throws InterruptedException {
    synchronized (control) {
      while (!condition.getAsBoolean()) {
        long left = limit.remainingNanos();
        if (left <= 0) {
          return false;
        }
        NANOSECONDS.timedWait(control, left);
      }
      return true;
    }
  }
}
