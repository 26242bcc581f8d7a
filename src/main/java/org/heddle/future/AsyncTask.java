package org.heddle.future;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.Executor;
import org.heddle.forkjoin.ForkJoinTask;
import org.heddle.future.CompletableFuture.AsynchronousCompletionTask;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * An action on its way through an executor. Whoever takes the work out runs it, so it runs at most
 * once, and a task that has run or is not wanted holds nothing. It is a fork/join task so that a
 * pool needs no adapter for it, and a worker can take it back.
 */
final class AsyncTask extends ForkJoinTask<@Nullable Void>
    implements Runnable, Producer, AsynchronousCompletionTask {
  private static final long serialVersionUID = 1L;
  private static final VarHandle WORK = Fields.handle(MethodHandles.lookup(), "work", Work.class);

  /** The forker is the worker that gave the task to its own pool, if one did. */
  private record Work(Promise target, Action action, Object input, @Nullable Thread forker) {}

  private transient volatile @Nullable Work work;

  AsyncTask(Promise target, Action action, Object input, Executor executor) {
    Thread forker = executor == getPool() ? Thread.currentThread() : null;
    work = new Work(target, action, input, forker);
  }

  /** Returns the promise that this task is to settle, or null if it is spent. */
  @Nullable Promise target() {
    Work waiting = work;
    return waiting == null ? null : waiting.target();
  }

  @Override
  public void run() {
    Work taken = (Work) WORK.getAndSet(this, (Work) null);
    if (taken != null && !taken.target().isSettled()) {
      Step.deliver(taken.action().attempt(taken.input()), taken.target(), Reentry::dispatch);
    }
  }

  /** Runs the task if the caller forked it and nobody has begun it. Returns whether that was so. */
  boolean runIfOwn() {
    Work waiting = work;
    if (waiting == null || !Thread.currentThread().equals(waiting.forker())) {
      return false;
    }
    run();
    // Spent tasks would pile up in the deque of a worker that forks and joins for ever.
    boolean popped = true;
    while (popped) {
      popped = peekNextLocalTask() instanceof AsyncTask top && top.work == null && top.tryUnfork();
    }
    return true;
  }

  @Override
  public void abandon() {
    if (work != null) {
      work = null;
    }
  }

  @Override
  public List<Promise> needs() {
    return List.of();
  }

  @Override
  protected boolean exec() {
    run();
    return true;
  }

  @Override
  @SuppressWarnings("NullAway") // NullAway does not see that V is nullable here.
  public @Nullable Void getRawResult() {
    return null;
  }

  @Override
  protected void setRawResult(@Nullable Void nothing) {}
}
