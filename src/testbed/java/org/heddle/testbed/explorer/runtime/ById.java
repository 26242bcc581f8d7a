package org.heddle.testbed.explorer.runtime;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Remembers what Lincheck's numbers for methods and fields stand for. Its own pools are slow. */
final class ById<V> {
  private final IntFunction<V> lookUp;
  private volatile @Nullable Object[] known = new Object[0];

  ById(IntFunction<V> lookUp) {
    this.lookUp = lookUp;
  }

  @SuppressWarnings("unchecked") // Only learn stores anything.
  V get(int id) {
    @Nullable Object[] values = known;
    Object value = id < values.length ? values[id] : null;
    return value != null ? (V) value : learn(id);
  }

  private synchronized V learn(int id) {
    @Nullable Object[] more = Arrays.copyOf(known, Math.max(known.length, id + 1));
    V value = lookUp.apply(id);
    more[id] = value;
    known = more;
    return value;
  }
}
