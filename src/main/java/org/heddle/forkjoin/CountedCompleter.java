package org.heddle.forkjoin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A task that ends by counting, so that no thread has to wait for its parts.
 *
 * <p>Tasks form a tree, in which a task's parent is its <em>completer</em>. A task with a pending
 * count of n takes n + 1 arrivals: typically its own call of {@link #tryComplete}, and one from
 * each of n children. The first n lower the count. The last finds it zero, runs {@link
 * #onCompletion}, and arrives at the completer in turn. That last arrival sees all that the others
 * did before theirs.
 *
 * <p>Returning from {@link #compute} ends nothing, and arrivals mark only the root as done, so join
 * the root. An exception travels up the tree. A cancellation does not, unless the pool has stopped.
 */
public abstract class CountedCompleter<T extends @Nullable Object> extends ForkJoinTask<T> {
  private static final long serialVersionUID = 1L;

  private static final VarHandle PENDING =
      Fields.handle(MethodHandles.lookup(), "pending", int.class);

  private final @Nullable CountedCompleter<?> completer;
  private volatile int pending;

  /** Creates a child of the completer, or a root if that is null, with the given pending count. */
  protected CountedCompleter(@Nullable CountedCompleter<?> completer, int initialPendingCount) {
    this.completer = completer;
    pending = initialPendingCount;
  }

  /** Creates a child of the completer, or a root if that is null, with nothing pending. */
  protected CountedCompleter(@Nullable CountedCompleter<?> completer) {
    this.completer = completer;
  }

  /** Creates a root with nothing pending. */
  protected CountedCompleter() {
    this(null);
  }

  /** Does the work. It should end by arriving, or arrange that something else will. */
  public abstract void compute();

  /** Runs on the last arrival, which came from {@code caller}: a child, or this task. */
  public void onCompletion(CountedCompleter<?> caller) {}

  /**
   * Runs when this task has failed with an exception that came from {@code caller}: a child, or
   * this task. Returns whether the completer should fail too, which by default it does.
   */
  public boolean onExceptionalCompletion(Throwable exception, CountedCompleter<?> caller) {
    return true;
  }

  /** Returns the parent, or null for a root. */
  public final @Nullable CountedCompleter<?> getCompleter() {
    return completer;
  }

  /** Returns the top of this task's tree. */
  public final CountedCompleter<?> getRoot() {
    CountedCompleter<?> task = this;
    while (task.completer != null) {
      task = task.completer;
    }
    return task;
  }

  /** Returns the pending count. */
  public final int getPendingCount() {
    return pending;
  }

  /** Sets the pending count. */
  public final void setPendingCount(int count) {
    pending = count;
  }

  /** Adds to the pending count, atomically. */
  public final void addToPendingCount(int delta) {
    PENDING.getAndAdd(this, delta);
  }

  /** Sets the pending count if it has the expected value, and returns whether it did. */
  public final boolean compareAndSetPendingCount(int expected, int count) {
    return PENDING.compareAndSet(this, expected, count);
  }

  /** Lowers the pending count by one unless it is zero, atomically, and returns the old count. */
  public final int decrementPendingCountUnlessZero() {
    while (true) {
      int count = pending;
      if (count == 0 || compareAndSetPendingCount(count, count - 1)) { // Linearization point.
        return count;
      }
    }
  }

  /** Arrives at this task, and at each completer above for as long as it is the last to arrive. */
  public final void tryComplete() {
    CountedCompleter<?> caller = this;
    for (CountedCompleter<?> task = firstComplete(); task != null; task = task.nextComplete()) {
      task.onCompletion(caller);
      caller = task;
    }
  }

  /** As {@link #tryComplete}, without calling {@link #onCompletion}. */
  public final void propagateCompletion() {
    CountedCompleter<?> task = firstComplete();
    while (task != null) {
      task = task.nextComplete();
    }
  }

  /** Arrives at this task. Returns it if that was the last arrival, and otherwise null. */
  public final @Nullable CountedCompleter<?> firstComplete() {
    return decrementPendingCountUnlessZero() == 0 ? this : null;
  }

  /** Calls {@link #firstComplete} on the completer. A root ends instead, and returns null. */
  public final @Nullable CountedCompleter<?> nextComplete() {
    if (completer == null) {
      quietlyComplete();
      return null;
    }
    return completer.firstComplete();
  }

  /** Whatever the count: stores the result, runs onCompletion, ends, and arrives at the parent. */
  @Override
  public void complete(T rawResult) {
    setRawResult(rawResult);
    onCompletion(this);
    quietlyComplete();
    if (completer != null) {
      completer.tryComplete();
    }
  }

  /** Ends the root, whatever is pending. */
  public final void quietlyCompleteRoot() {
    getRoot().quietlyComplete();
  }

  /** Runs up to so many queued tasks from this one's subtree, while it is not done. */
  public final void helpComplete(int maxTasks) {
    int left = maxTasks;
    while (left > 0 && !isDone() && Joining.helpOnce(this)) {
      left--;
    }
  }

  @Override
  protected final boolean exec() {
    compute();
    return false;
  }

  /** Returns null. A subclass that has a result overrides this. */
  @Override
  @SuppressWarnings("NullAway") // Without an override there is no result.
  public T getRawResult() {
    return null;
  }

  /** Does nothing. A subclass that has a result may override this. */
  @Override
  protected void setRawResult(T value) {}

  @Override
  final boolean consistsOf(ForkJoinTask<?> other) {
    CountedCompleter<?> task = other instanceof CountedCompleter<?> counted ? counted : null;
    while (task != null && task != this) {
      task = task.completer;
    }
    return task != null;
  }

  @Override
  final void fail(Throwable thrown) {
    TaskState.Done failure = new TaskState.Done(thrown, false);
    CountedCompleter<?> caller = this;
    CountedCompleter<?> task = this;
    while (task != null && task.finish(failure) && task.passesOn(thrown, caller)) {
      caller = task;
      task = task.completer;
    }
  }

  /** A hook that throws has not handled the failure, and must not keep it from the joiners. */
  private boolean passesOn(Throwable thrown, CountedCompleter<?> caller) {
    try {
      return onExceptionalCompletion(thrown, caller);
    } catch (RuntimeException | Error second) {
      if (!second.equals(thrown)) {
        thrown.addSuppressed(second);
      }
      return true;
    }
  }

  /** This task will never arrive, so none above it can complete. */
  @Override
  final void abandon() {
    super.abandon();
    for (CountedCompleter<?> task = completer; task != null; task = task.completer) {
      task.finish(TaskState.Done.CANCELLED);
    }
  }
}
