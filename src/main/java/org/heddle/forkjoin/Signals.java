package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.locks.LockSupport;
import org.heddle.forkjoin.PoolControl.Demand;
import org.heddle.forkjoin.Worker.Status;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * Idle signalling: how workers stop running, and how new work gets one going.
 *
 * <p>No task is stranded, because each side writes and then reads what the other writes:
 *
 * <ul>
 *   <li>a producer publishes its task, and then reads the demand;
 *   <li>a worker that stops running publishes the demand, and then looks at every queue.
 * </ul>
 *
 * So at least one sees the other. The model is {@code models/IdleSignal}.
 */
final class Signals {
  private final ForkJoinPool pool;
  private final PoolControl control;

  /**
   * A stack through {@link Worker#nextIdle}, guarded by the pool's lock. Waking the newest lets the
   * others reach their keep-alive time.
   */
  private @Nullable Worker newestIdle;

  Signals(ForkJoinPool pool, PoolControl control) {
    this.pool = pool;
    this.control = control;
  }

  /** Follows the publication of a task. Returns the demand that it acted on. */
  Demand signal() {
    Demand demand = control.demand();
    if (demand == Demand.MORE) {
      addWorker();
    }
    return demand;
  }

  /** Follows a rise in demand, which the producers of queued tasks may have been too early for. */
  void signalIfWorkWaits() {
    if (isNeeded()) {
      addWorker();
    }
  }

  private boolean isNeeded() {
    return control.demand() == Demand.MORE && pool.queues.hasWork();
  }

  private void addWorker() {
    Worker sleeper;
    synchronized (control) {
      if (control.demand() != Demand.MORE) {
        return;
      }
      sleeper = newestIdle;
      if (sleeper == null) {
        control.setCounts(control.counts().afterStart());
      } else {
        endRest(sleeper, Status.RUNNING);
      }
    }
    if (sleeper == null) {
      pool.registry.startWorker();
    } else {
      LockSupport.unpark(sleeper.thread);
    }
  }

  /**
   * Makes the calling worker idle until it is needed or the time is up, and returns its new status.
   *
   * @param resting {@code IDLE} or {@code AWAITING_QUIET}
   */
  Status rest(Worker worker, Status resting, long nanos) {
    synchronized (control) {
      if (control.hasStopped()) {
        return Status.RUNNING;
      }
      worker.status = resting;
      worker.nextIdle = newestIdle;
      newestIdle = worker;
      control.setCounts(control.counts().afterRest());
      if (isNeeded()) { // The second look, for a producer that read the demand too early.
        endRest(worker, Status.RUNNING);
        return Status.RUNNING;
      }
      pool.termination.settle();
    }
    sleep(worker, resting, nanos);
    return worker.status;
  }

  private void sleep(Worker worker, Status resting, long nanos) {
    Wait wait = Wait.forNanos(nanos);
    boolean interrupted = false;
    while (worker.status == resting) {
      if (wait.park(pool)) {
        continue;
      }
      if (wait.wasInterrupted()) {
        interrupted = true;
        wait = Wait.forNanos(wait.remainingNanos());
      } else {
        timeOut(worker, resting);
      }
    }
    if (interrupted) {
      worker.thread.interrupt();
    }
  }

  private void timeOut(Worker worker, Status resting) {
    synchronized (control) {
      if (worker.status == resting) { // Otherwise a signal came first, and counts on this worker.
        endRest(worker, resting == Status.IDLE ? Status.RETIRED : Status.RUNNING);
      }
    }
  }

  /** Wakes all who rest in the given way, and says whether there were any. Needs the lock. */
  boolean wakeAll(Status resting, Status next) {
    boolean any = false;
    Worker worker = newestIdle;
    while (worker != null) {
      Worker older = worker.nextIdle;
      if (worker.status == resting) {
        endRest(worker, next);
        LockSupport.unpark(worker.thread);
        any = true;
      }
      worker = older;
    }
    return any;
  }

  private void endRest(Worker worker, Status next) {
    if (newestIdle == worker) {
      newestIdle = worker.nextIdle;
    } else {
      Worker newer = requireNonNull(newestIdle);
      while (newer.nextIdle != worker) {
        newer = requireNonNull(newer.nextIdle);
      }
      newer.nextIdle = worker.nextIdle;
    }
    worker.nextIdle = null;
    Counts counts = control.counts();
    control.setCounts(next == Status.RETIRED ? counts.afterRetirement() : counts.afterWake());
    worker.status = next;
  }

  /** Changes the parallelism, and returns the old one. Surplus workers rest between tasks. */
  int setParallelism(int target) {
    int old;
    synchronized (control) {
      old = control.limits().parallelism();
      control.setLimits(control.limits().withParallelism(target));
    }
    for (int added = old; added < target; added++) {
      signalIfWorkWaits();
    }
    return old;
  }
}
