package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.heddle.forkjoin.TaskState.Awaited;
import org.heddle.forkjoin.TaskState.Done;
import org.heddle.internal.Fields;
import org.heddle.internal.Wait;
import org.jspecify.annotations.Nullable;

/**
 * A light task for a {@link ForkJoinPool}. Most programs extend {@link RecursiveTask}, {@link
 * RecursiveAction} or {@link CountedCompleter}.
 *
 * <p>What a thread did before {@link #fork} is visible to the task, and what the task did is
 * visible after {@link #join}. A task ends once, with a result, an exception or a cancellation, and
 * every joiner sees that end. {@code join} throws the very exception that the task threw, not a
 * copy. Cancelling never interrupts.
 *
 * <p>Fork a task once, unless it has been {@linkplain #reinitialize reinitialized}. Joins must not
 * form a cycle, and a task must not join one that is waiting for the task that forked it.
 */
public abstract class ForkJoinTask<V extends @Nullable Object> implements Future<V>, Serializable {
  private static final long serialVersionUID = 1L;

  private static final VarHandle STATE =
      Fields.handle(MethodHandles.lookup(), "state", TaskState.class);
  private static final VarHandle TAG = Fields.handle(MethodHandles.lookup(), "tag", short.class);

  private transient volatile @Nullable TaskState state;
  private transient volatile short tag;

  /** For subclasses. */
  public ForkJoinTask() {}

  /** Returns the result as it stands, whether or not the task is done. */
  public abstract V getRawResult();

  /** Stores the result, without ending the task. */
  protected abstract void setRawResult(V value);

  /** Does the work. Returns true if that ends the task, and false if something else will. */
  protected abstract boolean exec();

  /** Queues this task in the calling worker's pool, or else in the common pool. */
  public final ForkJoinTask<V> fork() {
    Worker worker = Worker.current();
    if (worker == null) {
      CommonPool.get().execute(this);
    } else {
      worker.push(this);
    }
    return this;
  }

  /** Waits for the result, helping if it can. An interrupt is kept, and does not end the wait. */
  public final V join() {
    awaitDone().reportUnchecked();
    return getRawResult();
  }

  /** Runs this task in the calling thread, and then joins it. */
  public final V invoke() {
    runOnce();
    return join();
  }

  /** As {@link #join}, but reports nothing. */
  public final void quietlyJoin() {
    awaitDone();
  }

  /** As {@link #invoke}, but reports nothing. */
  public final void quietlyInvoke() {
    runOnce();
    awaitDone();
  }

  @Override
  public final V get() throws InterruptedException, ExecutionException {
    requireNonNull(awaitInterruptibly(Wait.interruptibly())).reportChecked();
    return getRawResult();
  }

  /** A worker that helps while it waits returns no sooner than the task that it has begun. */
  @Override
  public final V get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    Done done = awaitInterruptibly(Wait.forNanos(unit.toNanos(timeout)));
    if (done == null) {
      throw new TimeoutException("The task was not done within " + timeout + " " + unit);
    }
    done.reportChecked();
    return getRawResult();
  }

  /** Runs both tasks, in parallel if it can. If the first fails, the second is cancelled. */
  public static void invokeAll(ForkJoinTask<?> first, ForkJoinTask<?> second) {
    requireNonNull(first, "first");
    var unused = requireNonNull(second, "second").fork();
    first.runOnce();
    Done done = first.awaitDone();
    if (!done.isNormal()) {
      second.cancel(false);
      done.reportUnchecked();
    }
    second.awaitDone().reportUnchecked();
  }

  /** Runs all the tasks. On finding that one has failed, it cancels the rest and throws. */
  public static void invokeAll(ForkJoinTask<?>... tasks) {
    Batches.forkAndJoin(tasks);
  }

  /** As {@link #invokeAll(ForkJoinTask...)}. Returns its argument. */
  public static <T extends ForkJoinTask<?>> Collection<T> invokeAll(Collection<T> tasks) {
    Batches.forkAndJoin(tasks.toArray(new ForkJoinTask<?>[0]));
    return tasks;
  }

  /** Ends the task as cancelled, unless it is done. Returns whether it is now cancelled. */
  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return finish(Done.CANCELLED) || isCancelled();
  }

  /** Stores the result, and ends the task unless it is done. */
  public void complete(V value) {
    try {
      setRawResult(value);
    } catch (Throwable thrown) {
      fail(thrown);
      return;
    }
    finish(Done.NORMALLY);
  }

  /** Ends the task with the exception, unless it is done. A checked one is wrapped. */
  public void completeExceptionally(Throwable exception) {
    boolean unchecked = exception instanceof RuntimeException || exception instanceof Error;
    fail(unchecked ? exception : new RuntimeException(exception));
  }

  /** Ends the task with the result as it stands, unless it is done. */
  public final void quietlyComplete() {
    finish(Done.NORMALLY);
  }

  @Override
  public final boolean isDone() {
    return state instanceof Done;
  }

  @Override
  public final boolean isCancelled() {
    return state instanceof Done done && done.cancelled();
  }

  /** Returns whether the task has failed or been cancelled. */
  public final boolean isCompletedAbnormally() {
    return state instanceof Done done && !done.isNormal();
  }

  /** Returns whether the task has ended with a result. */
  public final boolean isCompletedNormally() {
    return state instanceof Done done && done.isNormal();
  }

  /** Returns what the task threw, a {@link CancellationException} if it was cancelled, or null. */
  public final @Nullable Throwable getException() {
    if (!(state instanceof Done done)) {
      return null;
    }
    return done.cancelled()
        ? new CancellationException("The task was cancelled")
        : done.exception();
  }

  /** Makes the task new again, with tag 0. Nobody may be running or joining it. */
  public void reinitialize() {
    tag = 0;
    state = null;
  }

  /** Takes this task back if it is the last that the caller forked, and is still queued. */
  public boolean tryUnfork() {
    Worker worker = Worker.current();
    return worker == null ? CommonPool.unpush(this) : worker.deque.unpush(this);
  }

  /** Returns the tag, a number that is the user's to set. */
  public final short getForkJoinTaskTag() {
    return tag;
  }

  /** Sets the tag, and returns the old one. */
  public final short setForkJoinTaskTag(short newValue) {
    return (short) TAG.getAndSet(this, newValue);
  }

  /** Sets the tag if it has the expected value, and returns whether it did. */
  public final boolean compareAndSetForkJoinTaskTag(short expect, short update) {
    return TAG.compareAndSet(this, expect, update);
  }

  /** Calls {@link ForkJoinPool#awaitQuiescence}, without a limit, on the pool that fork uses. */
  public static void helpQuiesce() {
    Worker worker = Worker.current();
    ForkJoinPool pool = worker == null ? CommonPool.get() : worker.pool;
    pool.termination.awaitQuiescenceUninterruptibly(Long.MAX_VALUE);
  }

  /** Returns the calling thread's pool, or null if it has none. */
  public static @Nullable ForkJoinPool getPool() {
    return Thread.currentThread() instanceof ForkJoinWorkerThread thread ? thread.getPool() : null;
  }

  /** Returns whether the calling thread belongs to a pool. */
  public static boolean inForkJoinPool() {
    return Thread.currentThread() instanceof ForkJoinWorkerThread;
  }

  /** Estimates how many tasks are in the queue that the caller forks to. */
  public static int getQueuedTaskCount() {
    Worker worker = Worker.current();
    return worker == null ? CommonPool.get().submissions.callersSize() : worker.deque.size();
  }

  /** Estimates the calling worker's queued tasks, less the workers free to steal them; else 0. */
  public static int getSurplusQueuedTaskCount() {
    Worker worker = Worker.current();
    if (worker == null) {
      return 0;
    }
    PoolControl control = worker.pool.control;
    int free = control.limits().parallelism() - control.counts().running();
    return worker.deque.size() - Math.max(0, free);
  }

  /** Returns the caller's next queued task without taking it, or null. */
  protected static @Nullable ForkJoinTask<?> peekNextLocalTask() {
    Worker worker = Worker.current();
    return worker == null ? CommonPool.get().submissions.peekNewest() : worker.peekOwn();
  }

  /** Takes the calling worker's next task without running it, or returns null. */
  protected static @Nullable ForkJoinTask<?> pollNextLocalTask() {
    Worker worker = Worker.current();
    return worker == null ? null : worker.pollOwn();
  }

  /** As {@link #pollNextLocalTask}, but steals if the worker has no task of its own. */
  protected static @Nullable ForkJoinTask<?> pollTask() {
    Worker worker = Worker.current();
    if (worker == null) {
      return null;
    }
    ForkJoinTask<?> own = worker.pollOwn();
    return own != null ? own : worker.pool.queues.steal(worker.nextVictim());
  }

  /** Takes a task that was submitted to the calling worker's pool, or returns null. */
  protected static @Nullable ForkJoinTask<?> pollSubmission() {
    Worker worker = Worker.current();
    return worker == null ? null : worker.pool.queues.stealSubmission(worker.nextVictim());
  }

  /** Returns a task that runs the code, and has the result null. */
  public static ForkJoinTask<?> adapt(Runnable runnable) {
    return new Adapter.OfRunnable<@Nullable Void>(runnable);
  }

  /** Returns a task that runs the code, and has the given result. */
  public static <T extends @Nullable Object> ForkJoinTask<T> adapt(Runnable runnable, T result) {
    return new Adapter.OfRunnable<>(runnable, result);
  }

  /** Returns a task that calls the code. A checked exception is wrapped in an unchecked one. */
  public static <T extends @Nullable Object> ForkJoinTask<T> adapt(Callable<? extends T> callable) {
    return new Adapter.OfCallable<T>(callable, true);
  }

  /** Does the work and records how it ended, unless the task is done already. */
  final void runOnce() {
    if (isDone()) {
      return;
    }
    boolean ended;
    try {
      ended = exec();
    } catch (Throwable thrown) {
      fail(thrown);
      return;
    }
    if (ended) {
      finish(Done.NORMALLY);
    }
  }

  /** Whether a joiner of this task needs the other one to run. */
  boolean consistsOf(ForkJoinTask<?> other) {
    return other == this;
  }

  /** Ends the task with exactly this exception, unless it is done. */
  void fail(Throwable thrown) {
    finish(new Done(thrown, false));
  }

  /** Cancels a task that its pool will not run, whatever an override of {@code cancel} does. */
  void abandon() {
    try {
      cancel(false);
    } catch (RuntimeException | Error thrown) {
      fail(thrown);
    }
    finish(Done.CANCELLED);
  }

  /** Ends the task and wakes its waiters. Returns false if it had ended already. */
  final boolean finish(Done end) {
    while (true) {
      TaskState seen = state;
      if (seen instanceof Done) {
        return false;
      }
      if (STATE.compareAndSet(this, seen, end)) { // Linearization point.
        if (seen instanceof Awaited waiters) {
          waiters.wakeAll();
        }
        return true;
      }
    }
  }

  /** Has the caller unparked when the task ends. Returns false if it has ended already. */
  final boolean addWaiter() {
    while (true) {
      TaskState seen = state;
      if (seen instanceof Done) {
        return false;
      }
      if (STATE.compareAndSet(this, seen, new Awaited(Thread.currentThread(), (Awaited) seen))) {
        return true;
      }
    }
  }

  final void removeWaiter() {
    while (state instanceof Awaited seen) {
      if (STATE.compareAndSet(this, seen, seen.without(Thread.currentThread()))) {
        return;
      }
    }
  }

  final Done awaitDone() {
    if (state instanceof Done done) {
      return done;
    }
    Worker worker = Worker.current();
    if (worker != null && worker.deque.unpush(this)) {
      runOnce(); // The usual case: nobody has stolen it.
    }
    while (true) {
      if (state instanceof Done done) {
        return done;
      }
      Wait wait = Wait.uninterruptibly();
      try {
        Joining.await(this, wait);
      } finally {
        wait.restoreInterrupt();
      }
    }
  }

  /** Returns null if time is up. A task that is done wins over an interrupt, which is kept. */
  final @Nullable Done awaitInterruptibly(Wait wait) throws InterruptedException {
    try {
      if (!isDone() && wait.mayContinue()) {
        Joining.await(this, wait);
      }
      if (state instanceof Done done) {
        return done;
      }
      wait.throwIfInterrupted();
      return null;
    } finally {
      wait.restoreInterrupt();
    }
  }

  /**
   * Writes how far the task has come.
   *
   * @serialData the tag (short), whether the task is done and whether it is cancelled (booleans),
   *     and its exception or null
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    Done end = state instanceof Done done ? done : null;
    out.defaultWriteObject();
    out.writeShort(tag);
    out.writeBoolean(end != null);
    out.writeBoolean(end != null && end.cancelled());
    out.writeObject(end == null ? null : end.exception());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    tag = in.readShort();
    boolean done = in.readBoolean();
    boolean cancelled = in.readBoolean();
    Throwable exception = (Throwable) in.readObject();
    state = done ? new Done(exception, cancelled) : null;
  }
}
