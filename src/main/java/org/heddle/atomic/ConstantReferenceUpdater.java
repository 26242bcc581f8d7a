package org.heddle.atomic;

import org.jspecify.annotations.Nullable;

/** Holds an updater's field where the compiler can fold it: see {@link HiddenCopy}. */
final class ConstantReferenceUpdater<T, V extends @Nullable Object>
    extends ReferenceHandleUpdater<T, V> {
  private final VolatileField field;

  ConstantReferenceUpdater(VolatileField field) {
    this.field = field;
  }

  @Override
  VolatileField field() {
    return field;
  }
}
