package org.heddle.atomic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Backoff;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A reference and an {@code int} tag that change together: the core of the stamped and the markable
 * reference.
 *
 * <p>Both live in an immutable {@link Version}, and an update swaps in a new one. A swap can lose
 * to a version with the very same content, so the loser looks again before it reports failure.
 */
abstract class TaggedReference<V extends @Nullable Object> {
  private static final VarHandle CURRENT =
      Fields.handle(MethodHandles.lookup(), "current", Version.class);

  private volatile Version<V> current;

  TaggedReference(V reference, int tag) {
    current = new Version<>(reference, tag);
  }

  final Version<V> read() {
    return current; // Linearization point.
  }

  final void write(V reference, int tag) {
    current = new Version<>(reference, tag); // Linearization point.
  }

  /** Replaces the reference and the tag if both are as expected. */
  final boolean replace(V expected, int expectedTag, V replacement, int nextTag) {
    while (true) {
      Version<V> seen = current; // Linearization point on failure.
      if (seen.reference != expected || seen.tag != expectedTag) {
        return false;
      }
      if (swap(seen, new Version<>(replacement, nextTag))) { // Linearization point.
        return true;
      }
    }
  }

  /** Replaces the tag, whatever it is, if the reference is as expected. */
  final boolean retag(V expected, int nextTag) {
    while (true) {
      Version<V> seen = current; // Linearization point on failure.
      if (seen.reference != expected) {
        return false;
      }
      if (swap(seen, new Version<>(expected, nextTag))) { // Linearization point.
        return true;
      }
    }
  }

  private boolean swap(Version<V> seen, Version<V> next) {
    if (CURRENT.compareAndSet(this, seen, next)) {
      return true;
    }
    Backoff.pause();
    return false;
  }

  /** What the variable holds between two updates. */
  static final class Version<V extends @Nullable Object> {
    final V reference;
    final int tag;

    Version(V reference, int tag) {
      this.reference = reference;
      this.tag = tag;
    }
  }
}
