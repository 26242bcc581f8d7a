package org.heddle.forkjoin;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.concurrent.RunnableFuture;
import org.heddle.internal.TaskAdapters;
import org.jspecify.annotations.Nullable;

/** A task made from a {@code Runnable} or a {@code Callable}. */
abstract class Adapter<V extends @Nullable Object> extends ForkJoinTask<V>
    implements RunnableFuture<V> {
  private static final long serialVersionUID = 1L;

  @SuppressWarnings("NullAway.Init") // Null until there is a result, as getRawResult allows.
  private V result;

  @Override
  public final V getRawResult() {
    return result;
  }

  @Override
  protected final void setRawResult(V value) {
    result = value;
  }

  @Override
  public final void run() {
    runOnce();
  }

  static class OfRunnable<V extends @Nullable Object> extends Adapter<V> {
    private static final long serialVersionUID = 1L;

    private final Runnable runnable;

    OfRunnable(Runnable runnable) {
      this.runnable = requireNonNull(runnable, "task");
    }

    OfRunnable(Runnable runnable, V result) {
      this(runnable);
      setRawResult(result);
    }

    @Override
    protected final boolean exec() {
      runnable.run();
      return true;
    }

    @Override
    public final String toString() {
      return TaskAdapters.describe(super.toString(), runnable);
    }
  }

  /** Nobody holds a future for this one, so its exception goes to the thread's handler. */
  static final class Unwatched extends OfRunnable<@Nullable Void> {
    private static final long serialVersionUID = 1L;

    Unwatched(Runnable runnable) {
      super(runnable);
    }

    @Override
    void fail(Throwable thrown) {
      super.fail(thrown);
      Thread thread = Thread.currentThread();
      try {
        thread.getUncaughtExceptionHandler().uncaughtException(thread, thrown);
      } catch (RuntimeException | Error ignored) {
        // There is nobody left to tell. The JVM ignores what a handler throws, too.
      }
    }
  }

  static final class OfCallable<V extends @Nullable Object> extends Adapter<V> {
    private static final long serialVersionUID = 1L;

    private final Callable<? extends V> callable;
    private final boolean wrapsChecked;

    OfCallable(Callable<? extends V> callable, boolean wrapsChecked) {
      this.callable = requireNonNull(callable, "task");
      this.wrapsChecked = wrapsChecked;
    }

    @Override
    protected boolean exec() {
      try {
        setRawResult(callable.call());
        return true;
      } catch (Exception thrown) {
        if (wrapsChecked) {
          completeExceptionally(thrown);
        } else {
          fail(thrown);
        }
        return false;
      }
    }

    @Override
    public String toString() {
      return TaskAdapters.describe(super.toString(), callable);
    }
  }
}
