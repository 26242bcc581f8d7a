package org.heddle.executor;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * What one of a pool's threads does: take a task, run it, and repeat until the pool can spare it.
 *
 * <p>An interrupt through its window only means "look at the pool's state again". The worker opens
 * the window and then reads the state; whoever changes the state does so before trying the window.
 * So no worker goes to sleep on a state that is out of date, and no such interrupt reaches a task.
 */
final class Worker extends InterruptWindow implements Runnable {
  private final ThreadPoolExecutor pool;
  private final WorkerSet workers;
  private final BlockingQueue<Runnable> queue;

  /** Set once, just before it starts. */
  private volatile @Nullable Thread thread;

  /** Handed to the thread as it starts, and used by no other. */
  private @Nullable Runnable firstTask;

  /** Tasks begun plus tasks ended, so it is odd during a task. Only the worker writes it. */
  private volatile long progress;

  Worker(
      ThreadPoolExecutor pool,
      WorkerSet workers,
      BlockingQueue<Runnable> queue,
      @Nullable Runnable firstTask) {
    this.pool = pool;
    this.workers = workers;
    this.queue = queue;
    this.firstTask = firstTask;
    if (firstTask != null) {
      progress = 1;
    }
  }

  void startOn(Thread fresh) {
    if (fresh.isAlive()) {
      throw new IllegalThreadStateException("The thread factory has already started " + fresh);
    }
    thread = fresh;
    fresh.start();
  }

  /** Interrupts the worker whatever it is doing. */
  void interrupt() {
    requireNonNull(thread).interrupt();
  }

  long tasksBegun() {
    return (progress + 1) / 2;
  }

  long tasksEnded() {
    return progress / 2;
  }

  boolean isBusy() {
    return progress % 2 == 1;
  }

  @Override
  public void run() {
    if (thread == null) {
      return; // The factory started the thread itself, so the pool refuses it.
    }
    try {
      boolean employed = true;
      while (employed) {
        employed = runOneTask();
      }
    } catch (Throwable failure) {
      workers.replace(this, failure);
      throw failure;
    }
    Thread.interrupted(); // The terminated hook may run next, and no interrupt was meant for it.
    workers.settle();
  }

  /** Returns false if the worker has retired instead. No task stays referenced between calls. */
  private boolean runOneTask() {
    Runnable task = firstTask;
    if (task != null) {
      firstTask = null;
    } else {
      task = awaitTask();
      if (task == null) {
        return false;
      }
      countStep();
    }
    try {
      resetInterrupt();
      runWithHooks(task);
    } finally {
      countStep();
    }
    return true;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
  private void countStep() {
    progress++;
  }

  /**
   * Drops an interrupt that was meant for the wait or the last task. That might drop the one from
   * {@code shutdownNow} too, but it is sent after the state is written, and is then made good here.
   */
  private void resetInterrupt() {
    Thread.interrupted();
    if (workers.state().isStopped()) {
      Thread.currentThread().interrupt();
    }
  }

  private void runWithHooks(Runnable task) {
    pool.beforeExecute(Thread.currentThread(), task);
    try {
      task.run();
    } catch (Throwable failure) {
      pool.afterExecute(task, failure);
      throw failure;
    }
    pool.afterExecute(task, null);
  }

  /** Returns the next task, or null once the worker has retired. */
  private @Nullable Runnable awaitTask() {
    openWindow();
    try {
      boolean timedOut = false;
      while (true) {
        PoolState seen = workers.state();
        if (seen.canSpareWorker(timedOut, queue) && workers.retire(this, timedOut)) {
          return null;
        }
        try {
          long keepAlive = seen.sizing().keepAliveNanos();
          Runnable task = seen.workersTimeOut() ? queue.poll(keepAlive, NANOSECONDS) : queue.take();
          if (task != null) {
            return task;
          }
          timedOut = true;
        } catch (InterruptedException lookAgain) {
          timedOut = false;
        }
      }
    } finally {
      closeWindow();
    }
  }
}
