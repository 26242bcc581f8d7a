package org.heddle.flow;

import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What all subscriptions of one publisher have in common.
 *
 * @param initialLength how many items a new buffer has slots for. Like the capacity, a power of
 *     two.
 * @param handler is told when an onNext throws
 */
record Settings<T>(
    Executor executor,
    int initialLength,
    int capacity,
    @Nullable BiConsumer<? super Flow.Subscriber<? super T>, ? super Throwable> handler) {
  static final int INITIAL_LENGTH = 32;
  private static final int MAX_CAPACITY = 1 << 30;

  /** Rounds up to a power of two, and down to the largest that an array can have. */
  static int capacityFor(int wanted) {
    if (wanted <= 0) {
      throw new IllegalArgumentException("The buffer capacity must be positive, not " + wanted);
    }
    return Integer.highestOneBit(2 * Math.min(wanted, MAX_CAPACITY) - 1);
  }
}
