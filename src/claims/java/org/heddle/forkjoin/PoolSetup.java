package org.heddle.forkjoin;

import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Scenario;

/**
 * Small pools for scenarios, and what jobs do in them. A worker spins once, and a deque holds two.
 */
final class PoolSetup {

  private PoolSetup() {}

  /** Pools whose workers never retire, and that let a worker block when it can have no spare. */
  static ExecutorContract<ForkJoinPool> pool(int parallelism, int spares) {
    return pool(parallelism, spares, Threads.NEVER, false);
  }

  static ExecutorContract<ForkJoinPool> pool(
      int parallelism, int spares, long keepAlive, boolean asyncMode) {
    return pool(parallelism, spares, keepAlive, asyncMode, new Tuning(1, 2, 1, 1));
  }

  /** One worker, and two submission queues where the other pools have one. */
  static ExecutorContract<ForkJoinPool> stripedPool() {
    return pool(1, 0, Threads.NEVER, false, new Tuning(2, 2, 1, 1));
  }

  private static ExecutorContract<ForkJoinPool> pool(
      int parallelism, int spares, long keepAlive, boolean asyncMode, Tuning tuning) {
    Limits limits = new Limits(parallelism, 0, parallelism + spares, 1, keepAlive);
    return new ExecutorContract<>(
        () ->
            new ForkJoinPool(
                limits,
                pool -> new ForkJoinWorkerThread(pool),
                null,
                asyncMode,
                pool -> true,
                tuning,
                false));
  }

  /** A scenario that shuts the pool down, and in which these jobs must run and throw nothing. */
  static Scenario<ExecutorFixture<ForkJoinPool>> finishing(
      ExecutorContract<ForkJoinPool> pool, String jobs, String title) {
    char[] names = jobs.toCharArray();
    return pool.ending(title)
        .expect(
            "every accepted task ends normally",
            (fixture, history) -> {
              for (char name : names) {
                if (!fixture.job(name).wasRejected()
                    && !task(fixture, name).isCompletedNormally()) {
                  return false;
                }
              }
              return true;
            });
  }

  static ForkJoinTask<?> task(ExecutorFixture<?> fixture, char name) {
    return (ForkJoinTask<?>) fixture.job(name).future();
  }

  static Job.Work fork(char name, Job.Work work) {
    return (fixture, job) ->
        fixture.job(name).offer(work, child -> ForkJoinTask.adapt(child).fork());
  }

  static Job.Work join(char name) {
    return (fixture, job) -> task(fixture, name).join();
  }

  /** Waits for a job to start, without telling the pool. */
  static Job.Work untilStarted(char name) {
    return (fixture, job) -> fixture.job(name).awaitRuns(1);
  }

  /** Waits until a job's task is done, without telling the pool and deaf to interrupts. */
  static Job.Work outlasting(char name) {
    return (fixture, job) -> {
      ForkJoinTask<?> other = task(fixture, name);
      while (!other.isDone()) {
        Thread.onSpinWait();
      }
    };
  }

  /** Does a wait as a managed block. */
  static Job.Work managed(Job.Work waiting) {
    return (fixture, job) ->
        ForkJoinPool.managedBlock(
            new ForkJoinPool.ManagedBlocker() {
              @Override
              public boolean block() throws InterruptedException {
                waiting.perform(fixture, job);
                return true;
              }

              @Override
              public boolean isReleasable() {
                return false;
              }
            });
  }

  /** Fails the job that does it, unless these jobs have run to their end. */
  static Job.Work requireEnded(char... names) {
    return (fixture, job) -> {
      if (!haveEnded(fixture, names)) {
        throw new AssertionError("a task has not ended");
      }
    };
  }

  static boolean haveEnded(ExecutorFixture<?> fixture, char... names) {
    for (char name : names) {
      if (fixture.job(name).runs() != 1 || fixture.job(name).isRunning()) {
        return false;
      }
    }
    return true;
  }
}
