package org.heddle.forkjoin;

import org.jspecify.annotations.Nullable;

/** Who a pool's workers are: it starts their threads, lists them for thieves, and sees them out. */
final class Registry {
  private final ForkJoinPool pool;
  private final PoolControl control;

  /** In order of index. Replaced under the pool's lock, and never changed in place. */
  private volatile Worker[] workers = new Worker[0];

  /** Guarded by the pool's lock. */
  private long stealsOfFormerWorkers;

  Registry(ForkJoinPool pool, PoolControl control) {
    this.pool = pool;
    this.control = control;
  }

  /** Each worker, from before its thread starts until after its last user code has run. */
  Worker[] workers() {
    return workers;
  }

  /**
   * Starts a worker that the caller has already counted as running. If the factory declines or
   * anything throws, the count is taken back, and the next signal tries again.
   */
  void startWorker() {
    Worker worker = null;
    boolean started = false;
    try {
      ForkJoinWorkerThread thread = pool.factory.newThread(pool);
      if (thread != null) {
        worker = register(thread);
        thread.start();
        started = true;
      }
    } finally {
      if (!started) {
        remove(worker);
      }
    }
  }

  private Worker register(ForkJoinWorkerThread thread) {
    synchronized (control) {
      Worker[] old = workers;
      int index = 0;
      while (index < old.length && old[index].index == index) {
        index++;
      }
      Worker worker = new Worker(pool, thread, index);
      thread.assign(worker);
      Worker[] more = new Worker[old.length + 1];
      for (int i = 0; i < more.length; i++) {
        more[i] = i == index ? worker : old[i < index ? i : i - 1];
      }
      workers = more;
      return worker;
    }
  }

  /** Removes a worker whose deque is empty for good, or (given null) one that never came to be. */
  void remove(@Nullable Worker worker) {
    synchronized (control) {
      if (worker == null || worker.status != Worker.Status.RETIRED) {
        control.setCounts(control.counts().afterExit());
      }
      if (worker != null) {
        stealsOfFormerWorkers += worker.steals();
        workers = without(workers, worker);
      }
      pool.termination.settle();
    }
  }

  long stealCount() {
    synchronized (control) {
      long count = stealsOfFormerWorkers;
      for (Worker worker : workers) {
        count += worker.steals();
      }
      return count;
    }
  }

  private static Worker[] without(Worker[] all, Worker leaver) {
    Worker[] rest = new Worker[all.length - 1];
    int size = 0;
    for (Worker worker : all) {
      if (worker != leaver) {
        rest[size++] = worker;
      }
    }
    return rest;
  }
}
