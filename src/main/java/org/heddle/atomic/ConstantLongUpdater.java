package org.heddle.atomic;

/** Holds an updater's field where the compiler can fold it: see {@link HiddenCopy}. */
final class ConstantLongUpdater<T> extends LongHandleUpdater<T> {
  private final VolatileField field;

  ConstantLongUpdater(VolatileField field) {
    this.field = field;
  }

  @Override
  VolatileField field() {
    return field;
  }
}
