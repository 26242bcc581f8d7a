package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A daemon thread of a {@link ForkJoinPool}. To act as workers start and end, extend it and give
 * the pool a factory. The pool starts the thread.
 */
public class ForkJoinWorkerThread extends Thread {
  private final ForkJoinPool pool;

  /** Set before the thread starts; from then on it is the thread's own. Null once its work ends. */
  @Nullable Worker worker;

  /** Set before the thread starts. */
  private int index = -1;

  /** Creates a thread for the pool. */
  protected ForkJoinWorkerThread(ForkJoinPool pool) {
    super(null, null, requireNonNull(pool, "pool").nextThreadName(), 0, !pool.isCommon);
    this.pool = pool;
    setDaemon(true);
    if (pool.handler != null) {
      setUncaughtExceptionHandler(pool.handler);
    }
  }

  /** The default factory. Its threads do not keep the class loader of whoever caused the start. */
  static ForkJoinWorkerThread standard(ForkJoinPool pool) {
    ForkJoinWorkerThread thread = new ForkJoinWorkerThread(pool);
    thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    return thread;
  }

  /** Returns the pool that this thread works for. */
  public ForkJoinPool getPool() {
    return pool;
  }

  /** Returns the lowest number that no other worker of the pool had when this one started. */
  public int getPoolIndex() {
    return index;
  }

  /** Runs on this thread before its first task. If it throws, the thread ends. */
  protected void onStart() {}

  /**
   * Runs on this thread after its last task, and before the pool can terminate. A task that it
   * forks goes to the common pool.
   *
   * @param exception what ended the thread, or null if it retired or the pool stopped
   */
  protected void onTermination(@Nullable Throwable exception) {}

  /** Works for the pool. It is not for users to call. */
  @Override
  public void run() {
    Worker self = worker;
    if (self == null || Thread.currentThread() != this) {
      throw new IllegalStateException("Only its pool may start a worker thread");
    }
    Throwable failure = null;
    try {
      onStart();
      self.work();
    } catch (Throwable thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      leave(self, failure);
    }
  }

  private void leave(Worker self, @Nullable Throwable failure) {
    try {
      worker = null;
      self.abandonOwnTasks();
      onTermination(failure);
    } finally {
      pool.registry.remove(self);
      if (failure != null) {
        pool.signals.signalIfWorkWaits();
      }
    }
  }

  final void assign(Worker assigned) {
    if (assigned.pool != pool || index >= 0) {
      throw new IllegalStateException("The factory must return a new thread, made for this pool");
    }
    worker = assigned;
    index = assigned.index;
  }
}
