package org.heddle.executor;

import java.util.Queue;

/**
 * All that a pool's decisions depend on, apart from its queue. It is immutable, so one volatile
 * read gives a consistent view.
 *
 * @param workers those that have started and not left, and places reserved for ones about to start
 */
record PoolState(RunState runState, int workers, Sizing sizing) {
  boolean isRunning() {
    return runState == RunState.RUNNING;
  }

  boolean isStopped() {
    return runState.hasReached(RunState.STOP);
  }

  /** Whether it is shut down and nobody has yet been chosen to terminate it. */
  boolean isWindingDown() {
    return runState == RunState.SHUTDOWN || runState == RunState.STOP;
  }

  /** Whether no task is left for a worker to take, now or later. */
  boolean isDrained(Queue<?> queue) {
    return isStopped() || (!isRunning() && queue.isEmpty());
  }

  /** Whether there are tasks to run and no worker to run them. */
  boolean isUnattended(Queue<?> queue) {
    return workers == 0 && !isStopped() && !queue.isEmpty();
  }

  /** Whether a worker should wait for a task no longer than the keep-alive. */
  boolean workersTimeOut() {
    return sizing.coreTimesOut() || workers > sizing.core();
  }

  /** Whether a worker that has no task should leave. */
  boolean canSpareWorker(boolean timedOut, Queue<?> queue) {
    return workers > sizing.maximum() || (timedOut && workersTimeOut()) || isDrained(queue);
  }

  /** This state at the given stage, or as it is if it has got further. */
  PoolState advancedTo(RunState stage) {
    return runState.hasReached(stage) ? this : new PoolState(stage, workers, sizing);
  }

  PoolState plusWorker() {
    return new PoolState(runState, workers + 1, sizing);
  }

  PoolState minusWorker() {
    return new PoolState(runState, workers - 1, sizing);
  }

  PoolState sized(Sizing other) {
    return new PoolState(runState, workers, other);
  }
}
