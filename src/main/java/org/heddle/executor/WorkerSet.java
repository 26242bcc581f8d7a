package org.heddle.executor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.heddle.locks.ReentrantLock;
import org.heddle.sync.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * A pool's workers and its life cycle. Every change is made under one lock, and published as a new
 * {@link PoolState}. The thread factory, the tasks and the hooks run without the lock.
 *
 * <p>Submitters do not take the lock to queue a task: they offer it and then read the state. So
 * each step here that could strand a task writes the state and then looks at the queue. One of the
 * two sees the other.
 */
final class WorkerSet {
  private final ThreadPoolExecutor pool;
  private final BlockingQueue<Runnable> queue;
  private final ReentrantLock lock = new ReentrantLock();
  private final CountDownLatch termination = new CountDownLatch(1);

  /** Guarded by the lock. */
  private final Roster roster = new Roster();

  /** Written only under the lock. */
  private volatile PoolState state;

  WorkerSet(ThreadPoolExecutor pool, BlockingQueue<Runnable> queue, Sizing sizing) {
    this.pool = pool;
    this.queue = queue;
    state = new PoolState(RunState.RUNNING, 0, sizing);
  }

  PoolState state() {
    return state;
  }

  /** Reads statistics, while no worker comes or goes. */
  <T> T inspect(Function<Roster, T> reading) {
    lock.lock();
    try {
      return reading.apply(roster);
    } finally {
      lock.unlock();
    }
  }

  /**
   * Starts a worker if there are fewer than the limit and the run state allows it. Unless this
   * returns true, the first task has not run and never will.
   */
  boolean add(@Nullable Runnable firstTask, ToIntFunction<Sizing> limit) {
    if (!reserve(firstTask != null, limit)) {
      return false;
    }
    try {
      if (launch(firstTask)) {
        return true;
      }
    } catch (Throwable failure) {
      despite(failure, this::attendQueue);
      throw failure;
    }
    attendQueue(); // Others may have counted on the reserved place, and queued their tasks.
    return false;
  }

  /** Makes one attempt to start a worker, if tasks are queued and there is none. */
  void attendQueue() {
    if (state.isUnattended(queue) && reserve(false, Sizing::coreOrOne)) {
      launch(null);
    }
  }

  private boolean reserve(boolean forNewTask, ToIntFunction<Sizing> limit) {
    lock.lock();
    try {
      PoolState now = state;
      boolean wanted = forNewTask ? now.isRunning() : !now.isDrained(queue);
      if (!wanted || now.workers() >= limit.applyAsInt(now.sizing())) {
        return false;
      }
      state = now.plusWorker(); // Accepts the first task, if a thread can be had.
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** Fills a reserved place, or gives it up if no thread can be had. */
  private boolean launch(@Nullable Runnable firstTask) {
    boolean started = false;
    try {
      Worker worker = new Worker(pool, this, queue, firstTask);
      Thread thread = pool.getThreadFactory().newThread(worker);
      if (thread != null) {
        enrol(worker, thread);
        started = true;
      }
    } finally {
      if (!started) {
        change(PoolState::minusWorker);
        settle();
      }
    }
    return started;
  }

  private void enrol(Worker worker, Thread thread) {
    lock.lock();
    try {
      worker.startOn(thread);
      roster.add(worker);
    } finally {
      lock.unlock();
    }
  }

  /** Lets an idle worker go if the pool can spare it. If so, it must then call {@link #settle}. */
  boolean retire(Worker worker, boolean timedOut) {
    lock.lock();
    try {
      PoolState before = state;
      if (!before.canSpareWorker(timedOut, queue)) {
        return false;
      }
      PoolState after = before.minusWorker();
      state = after;
      if (after.isUnattended(queue)) {
        state = before; // A submitter may have counted on this worker, so it stays.
        return false;
      }
      roster.remove(worker);
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** Removes a worker whose thread is about to die of the failure, and fills the gap if need be. */
  void replace(Worker worker, Throwable failure) {
    lock.lock();
    try {
      state = state.minusWorker();
      roster.remove(worker);
    } finally {
      lock.unlock();
    }
    Thread.interrupted(); // It was meant for the task, and not for the factory or a hook.
    despite(failure, () -> add(null, queue.isEmpty() ? Sizing::core : Sizing::maximum));
    despite(failure, this::settle);
  }

  /** Changes the sizing, wakes the idle workers if it differs, and returns the old one. */
  Sizing resize(UnaryOperator<Sizing> resizing) {
    lock.lock();
    try {
      Sizing old = state.sizing();
      Sizing sizing = resizing.apply(old);
      if (!sizing.equals(old)) {
        state = state.sized(sizing);
        roster.wakeAllIdle();
      }
      return old;
    } finally {
      lock.unlock();
    }
  }

  void shutdown() {
    lock.lock();
    try {
      state = state.advancedTo(RunState.SHUTDOWN); // Linearization point.
      roster.wakeAllIdle();
    } finally {
      lock.unlock();
    }
    settle();
  }

  /** Stops the pool, and returns the tasks that were queued. */
  List<Runnable> stop() {
    List<Runnable> unstarted = new ArrayList<>();
    lock.lock();
    try {
      state = state.advancedTo(RunState.STOP); // Linearization point.
      roster.interruptAll();
      drainInto(unstarted);
    } finally {
      lock.unlock();
    }
    settle();
    return unstarted;
  }

  private void drainInto(List<Runnable> unstarted) {
    queue.drainTo(unstarted);
    if (!queue.isEmpty()) { // A queue of delayed tasks drains only those that are due.
      for (Runnable task : queue.toArray(new Runnable[0])) {
        if (queue.remove(task)) {
          unstarted.add(task);
        }
      }
    }
  }

  /**
   * Takes a pool that is shut down and drained one step towards its end. It must follow whatever
   * may have made it so: a shutdown, a worker's leaving, a task's removal. If workers remain it
   * wakes an idle one, which will leave and call this in turn. If none does, it terminates.
   */
  void settle() {
    if (state.isWindingDown() && beginTidying()) {
      try {
        pool.terminated();
      } finally {
        change(now -> now.advancedTo(RunState.TERMINATED));
        termination.countDown();
      }
    }
  }

  private boolean beginTidying() {
    lock.lock();
    try {
      PoolState now = state;
      if (!now.isWindingDown() || !now.isDrained(queue)) {
        return false;
      }
      if (now.workers() > 0) {
        roster.wakeOneIdle();
        return false;
      }
      state = now.advancedTo(RunState.TIDYING);
      return true;
    } finally {
      lock.unlock();
    }
  }

  boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return isTerminated() || termination.await(timeout, unit);
  }

  boolean isTerminated() {
    return state.runState() == RunState.TERMINATED;
  }

  private void change(UnaryOperator<PoolState> transition) {
    lock.lock();
    try {
      state = transition.apply(state);
    } finally {
      lock.unlock();
    }
  }

  /** Takes a step while a failure is on its way up, without letting a second one hide it. */
  private static void despite(Throwable failure, Runnable step) {
    try {
      step.run();
    } catch (Throwable second) {
      if (!second.equals(failure)) {
        failure.addSuppressed(second);
      }
    }
  }
}
