package org.heddle.collection;

import java.io.Serial;
import java.io.Serializable;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A place in the order of keys that is no key itself: just before one, just after one, or at either
 * end. Inclusive, exclusive and missing bounds are all cuts, so they need no separate cases.
 */
final class Cut<K> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;

  /** Null stands for every key. */
  final @Nullable K key;

  final boolean after;

  Cut(@Nullable K key, boolean after) {
    this.key = key;
    this.after = after;
  }

  static <K> Cut<K> beforeAll() {
    return new Cut<>(null, /* after= */ false);
  }

  static <K> Cut<K> afterAll() {
    return new Cut<>(null, /* after= */ true);
  }

  /** Whether the given key lies above this cut. */
  boolean precedes(K other, Comparator<? super K> order) {
    int sign = key == null ? 0 : order.compare(other, key);
    return sign == 0 ? !after : sign > 0;
  }

  /** Whether the other cut lies strictly above this one. */
  boolean precedesCut(Cut<K> other, Comparator<? super K> order) {
    if (key == null) {
      return !after && (other.key != null || other.after);
    }
    if (other.key == null) {
      return other.after;
    }
    int sign = order.compare(key, other.key);
    return sign == 0 ? !after && other.after : sign < 0;
  }
}
