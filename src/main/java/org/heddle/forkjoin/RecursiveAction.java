package org.heddle.forkjoin;

import org.jspecify.annotations.Nullable;

/** A task without a result, which is done when {@link #compute} returns. */
public abstract class RecursiveAction extends ForkJoinTask<@Nullable Void> {
  private static final long serialVersionUID = 1L;

  /** For subclasses. */
  public RecursiveAction() {}

  /** Does the work. */
  protected abstract void compute();

  @Override
  protected final boolean exec() {
    compute();
    return true;
  }

  /** Returns null. */
  @Override
  @SuppressWarnings("NullAway") // NullAway does not see that V is nullable here.
  public final @Nullable Void getRawResult() {
    return null;
  }

  /** Does nothing. */
  @Override
  protected final void setRawResult(@Nullable Void nothing) {}
}
