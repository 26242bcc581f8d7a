package org.heddle.atomic;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * What {@link AtomicReferenceFieldUpdater#newUpdater} returns. Each call is one access to the
 * field. The handle itself refuses a new value of the wrong type.
 */
abstract class ReferenceHandleUpdater<T, V extends @Nullable Object>
    extends AtomicReferenceFieldUpdater<T, V> {
  private static final HiddenCopy CONCRETE = HiddenCopy.of(ConstantReferenceUpdater.class);

  @SuppressWarnings("unchecked") // The field checks each target's class, and each value's.
  static <T, V extends @Nullable Object> AtomicReferenceFieldUpdater<T, V> of(VolatileField field) {
    return (AtomicReferenceFieldUpdater<T, V>) CONCRETE.newInstance(field);
  }

  abstract VolatileField field();

  @Override
  @SuppressWarnings("unchecked") // V is the field's type.
  public V get(T target) {
    return (V) field().handleFor(target).getVolatile(target);
  }

  @Override
  public void set(T target, V replacement) {
    field().handleFor(target).setVolatile(target, replacement);
  }

  @Override
  public void lazySet(T target, V replacement) {
    field().handleFor(target).setRelease(target, replacement);
  }

  @Override
  public boolean compareAndSet(T target, V expected, V replacement) {
    VarHandle handle = field().handleFor(target);
    Class<?> type = field().type();
    if (expected != null && !type.isInstance(expected)) {
      // The handle would throw. To expect what the field cannot hold is only a failed comparison.
      Object unused = type.cast(replacement);
      return handle.getVolatile(target) == expected;
    }
    return handle.compareAndSet(target, expected, replacement);
  }

  @Override
  public boolean weakCompareAndSet(T target, V expected, V replacement) {
    return compareAndSet(target, expected, replacement);
  }

  @Override
  @SuppressWarnings("unchecked") // V is the field's type.
  public V getAndSet(T target, V replacement) {
    return (V) field().handleFor(target).getAndSet(target, replacement);
  }
}
