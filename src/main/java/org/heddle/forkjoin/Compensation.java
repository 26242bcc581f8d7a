package org.heddle.forkjoin;

import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;

/**
 * Makes up for workers that block. A blocked worker stops counting as running, which raises the
 * demand as resting does, so a spare starts only when there is a task for it. When the worker goes
 * on there may be one too many, and the next to run out of tasks of its own rests.
 */
final class Compensation {
  private final ForkJoinPool pool;
  private final PoolControl control;

  Compensation(ForkJoinPool pool, PoolControl control) {
    this.pool = pool;
    this.control = control;
  }

  /**
   * Runs a wait of the calling worker's, during which another worker may take its place.
   *
   * @throws RejectedExecutionException if a spare is needed and not allowed
   */
  <X extends Exception> void whileBlocked(Worker worker, Blocking<X> waiting) throws X {
    if (worker.blocked) {
      waiting.block(); // A blocker's own wait: the worker is counted already.
      return;
    }
    if (!countAsBlocked(false)) {
      if (pool.saturate == null || !pool.saturate.test(pool)) {
        throw new RejectedExecutionException(
            "No spare can replace a blocked worker: the pool is at its maximum size, "
                + control.limits().maximumSize());
      }
      countAsBlocked(true);
    }
    try {
      worker.blocked = true;
      pool.signals.signalIfWorkWaits();
      waiting.block();
    } finally {
      countAsRunning(worker);
    }
  }

  /** Counts a worker as running during the call, even if that comes from inside a blocker. */
  boolean whileUnblocked(Worker worker, BooleanSupplier call) {
    if (!worker.blocked) {
      return call.getAsBoolean();
    }
    countAsRunning(worker);
    try {
      return call.getAsBoolean();
    } finally {
      countAsBlocked(true);
      worker.blocked = true;
      pool.signals.signalIfWorkWaits();
    }
  }

  private void countAsRunning(Worker worker) {
    worker.blocked = false;
    synchronized (control) {
      control.setCounts(control.counts().afterUnblock());
    }
  }

  /** A wait that may throw X. */
  interface Blocking<X extends Exception> {
    void block() throws X;
  }

  private boolean countAsBlocked(boolean evenIfSaturated) {
    synchronized (control) {
      Counts next = control.counts().afterBlock();
      if (!evenIfSaturated && control.limits().areSaturatedBy(next) && !control.hasStopped()) {
        return false;
      }
      control.setCounts(next);
      return true;
    }
  }
}
