package org.heddle.executor;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.heddle.internal.Fields;
import org.heddle.internal.RunnableCall;
import org.heddle.sync.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * A task that runs at most once, and the outcome that others can wait for.
 *
 * <p>One field holds the task until one CAS replaces it with the outcome. So there is no state
 * between pending and done: once {@link #isDone} is true, {@code get} neither waits nor looks at
 * the interrupt flag. The interrupt of a {@code cancel(true)} lands before {@link #run} returns or
 * not at all; {@code run} does not clear it. The model is {@code models/FutureTask}.
 *
 * @param <V> the type of the result
 */
public class FutureTask<V extends @Nullable Object> extends InterruptWindow
    implements RunnableFuture<V> {
  private static final VarHandle CONTENT =
      Fields.handle(MethodHandles.lookup(), "content", Object.class);
  private static final VarHandle GATE =
      Fields.handle(MethodHandles.lookup(), "gate", CountDownLatch.class);

  /** The {@link Callable}, and then for ever an {@link Outcome}. */
  private volatile Object content;

  /**
   * Where waiters sleep; the first of them makes it. A waiter writes this and then reads the
   * content, and whoever decides does the reverse, so one of the two sees the other.
   */
  private volatile @Nullable CountDownLatch gate;

  /** Makes a future for the result of the call. */
  public FutureTask(Callable<V> task) {
    content = requireNonNull(task, "task");
  }

  /** Makes a future that gives {@code result} once the task has run. */
  public FutureTask(Runnable task, V result) {
    this(new RunnableCall<V>(task, result));
  }

  /** Runs the task and records how it ends, unless it is done or another thread is running it. */
  @Override
  public void run() {
    attempt(true);
  }

  /**
   * Runs the task but drops its result, so that it can run again.
   *
   * @return whether it ran, did not throw, and is still not done
   */
  protected boolean runAndReset() {
    return attempt(false) && !isDone();
  }

  /** Returns whether the task was called and returned. */
  private boolean attempt(boolean keepResult) {
    if (!openWindow()) {
      return false;
    }
    try {
      // Read only now: a cancel that this misses will find the window open.
      Callable<V> task = pendingTask();
      return task != null && call(task, keepResult);
    } finally {
      closeWindow();
    }
  }

  @SuppressWarnings("unchecked") // The only Callable ever stored is the constructor's.
  private @Nullable Callable<V> pendingTask() {
    Object seen = content;
    return seen instanceof Outcome ? null : (Callable<V>) seen;
  }

  private boolean call(Callable<V> task, boolean keepResult) {
    V result;
    try {
      result = task.call();
    } catch (Throwable thrown) {
      setException(thrown);
      return false;
    }
    if (keepResult) {
      set(result);
    }
    return true;
  }

  /** Makes this the result, unless the future is done. */
  protected void set(V result) {
    if (decide(new Outcome.Returned(result))) {
      announce();
    }
  }

  /** Makes {@code get} throw an {@link ExecutionException} with this cause, unless it is done. */
  protected void setException(Throwable cause) {
    if (decide(new Outcome.Threw(cause))) {
      announce();
    }
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    if (!decide(Outcome.CANCELLED)) {
      return false;
    }
    try {
      if (mayInterruptIfRunning) {
        interruptIfOpen();
      }
    } finally {
      announce();
    }
    return true;
  }

  /** Returns whether this outcome is the one. The content changes once, so there is no retry. */
  private boolean decide(Outcome outcome) {
    Callable<V> task = pendingTask();
    return task != null && CONTENT.compareAndSet(this, task, outcome); // Linearization point.
  }

  private void announce() {
    CountDownLatch waiters = gate;
    if (waiters != null) {
      waiters.countDown();
    }
    done();
  }

  /** Called once, by the thread that decided the outcome, after the waiters are released. */
  protected void done() {}

  @Override
  public boolean isDone() {
    return content instanceof Outcome;
  }

  @Override
  public boolean isCancelled() {
    return content instanceof Outcome.Cancelled;
  }

  @Override
  public V get() throws InterruptedException, ExecutionException {
    CountDownLatch closed = gateIfPending();
    if (closed != null) {
      closed.await();
    }
    return report();
  }

  @Override
  public V get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    requireNonNull(unit, "unit");
    CountDownLatch closed = gateIfPending();
    // The gate opens a little after the decision, so a time-out needs a last look.
    if (closed != null && !closed.await(timeout, unit) && !(content instanceof Outcome)) {
      throw new TimeoutException("No outcome after " + timeout + " " + unit);
    }
    return report();
  }

  /** Returns a gate that the decision will open, or null if the decision has been made. */
  private @Nullable CountDownLatch gateIfPending() {
    if (content instanceof Outcome) {
      return null;
    }
    if (gate == null) {
      GATE.compareAndSet(this, null, new CountDownLatch(1));
    }
    return content instanceof Outcome ? null : gate;
  }

  // The value came from set, so it is a V, and null only if V allows that.
  @SuppressWarnings({"unchecked", "NullAway"})
  private V report() throws ExecutionException {
    return (V) ((Outcome) content).report();
  }

  @Override
  public String toString() {
    Object seen = content;
    String status =
        seen instanceof Outcome outcome ? outcome.describe() : "Not completed, task = " + seen;
    return super.toString() + "[" + status + "]";
  }
}
