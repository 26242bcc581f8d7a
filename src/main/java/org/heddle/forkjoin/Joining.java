package org.heddle.forkjoin;

import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * What a thread does while the task that it joins is not done.
 *
 * <p>A worker tries these in order:
 *
 * <ol>
 *   <li>It runs the task itself, if that is anywhere in its own deque or the oldest in any queue.
 *   <li>It steals from the task's thief what that has forked since (Wagner and Calder,
 *       "Leapfrogging", 1993).
 *   <li>It blocks, and a spare may take its place.
 * </ol>
 *
 * It runs nothing else: an unrelated task might join one that is further down the same stack, and
 * neither could then finish. Any other thread takes the task back from the common pool, or blocks.
 */
final class Joining {
  private Joining() {}

  /** Returns when the task is done or the wait gives up. The caller must end the wait. */
  static void await(ForkJoinTask<?> task, Wait wait) {
    Worker worker = Worker.current();
    if (worker == null) {
      CommonPool.help(task, wait);
      block(task, wait, null);
      return;
    }
    help(worker, task, wait);
    if (!task.isDone() && wait.mayContinue()) {
      worker.pool.compensation.whileBlocked(worker, () -> block(task, wait, worker.pool));
    }
  }

  private static void help(Worker worker, ForkJoinTask<?> task, Wait wait) {
    boolean mayOwnPart = true;
    int misses = 0;
    while (misses <= worker.pool.tuning.spins() && !task.isDone() && wait.remainingNanos() > 0) {
      mayOwnPart = (mayOwnPart && runOwnPart(worker, task)) || runStolenPart(worker, task);
      if (mayOwnPart) {
        misses = 0;
      } else {
        misses++;
        Thread.onSpinWait();
      }
    }
  }

  /** Runs one queued task that the given one consists of, and returns whether there was one. */
  static boolean helpOnce(ForkJoinTask<?> task) {
    Worker worker = Worker.current();
    return worker == null
        ? CommonPool.runOwnPart(task)
        : runOwnPart(worker, task) || runStolenPart(worker, task);
  }

  private static boolean runOwnPart(Worker worker, ForkJoinTask<?> task) {
    if (worker.deque.isEmpty()) {
      return false;
    }
    ForkJoinTask<?> part = worker.deque.extract(task::consistsOf);
    try {
      if (!worker.deque.isEmpty()) {
        worker.announce(); // The extraction may have hidden them from a worker's second look.
      }
    } finally {
      if (part != null) {
        part.runOnce();
      }
    }
    return part != null;
  }

  private static boolean runStolenPart(Worker worker, ForkJoinTask<?> task) {
    ForkJoinTask<?> part = worker.pool.queues.stealIf(task::consistsOf);
    Worker[] others = worker.pool.registry.workers();
    for (int i = 0; part == null && i < others.length; i++) {
      part = others[i] == worker ? null : others[i].stealPartOf(task);
    }
    if (part != null) {
      worker.runStolen(part);
    }
    return part != null;
  }

  /** Parks. A worker whose pool stops cancels the task, which might otherwise never end. */
  private static void block(ForkJoinTask<?> task, Wait wait, @Nullable ForkJoinPool pool) {
    if (!task.addWaiter()) {
      return;
    }
    try {
      while (!task.isDone()) {
        if (pool != null && pool.control.hasStopped()) {
          task.abandon();
        } else if (!wait.park(task)) {
          return;
        }
      }
    } finally {
      task.removeWaiter();
    }
  }
}
