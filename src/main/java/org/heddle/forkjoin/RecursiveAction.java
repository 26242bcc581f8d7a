package org.heddle.forkjoin;

import org.jspecify.annotations.Nullable;

/** A task without a result, which is done when {@link #compute} returns. */
public abstract class RecursiveAction extends ForkJoinTask<@Nullable Void> {
  private static final long serialVersionUID = 1L;

  static {
    // HotSpot inlines getRawResult, and so all of a join, only once this loader has met its type.
    Class<?> unused = Void.class;
  }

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
