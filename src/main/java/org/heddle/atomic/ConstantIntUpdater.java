package org.heddle.atomic;

/** Holds an updater's field where the compiler can fold it: see {@link HiddenCopy}. */
final class ConstantIntUpdater<T> extends IntHandleUpdater<T> {
  private final VolatileField field;

  ConstantIntUpdater(VolatileField field) {
    this.field = field;
  }

  @Override
  VolatileField field() {
    return field;
  }
}
