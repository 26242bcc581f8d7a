package org.heddle.forkjoin;

import org.jspecify.annotations.Nullable;

/**
 * A task whose result is what {@link #compute} returns.
 *
 * <pre>{@code
 * protected Long compute() {
 *   if (to - from <= SMALL) {
 *     return sumDirectly();
 *   }
 *   int middle = (from + to) >>> 1;
 *   ForkJoinTask<Long> upper = new Sum(middle, to).fork();
 *   return new Sum(from, middle).compute() + upper.join();
 * }
 * }</pre>
 */
public abstract class RecursiveTask<V extends @Nullable Object> extends ForkJoinTask<V> {
  private static final long serialVersionUID = 1L;

  /** Published by the CAS that ends the task. */
  @SuppressWarnings("NullAway.Init") // Null until there is a result, as getRawResult allows.
  private V result;

  /** For subclasses. */
  public RecursiveTask() {}

  /** Does the work, and returns the result. */
  protected abstract V compute();

  @Override
  protected final boolean exec() {
    result = compute();
    return true;
  }

  @Override
  public final V getRawResult() {
    return result;
  }

  @Override
  protected final void setRawResult(V value) {
    result = value;
  }
}
