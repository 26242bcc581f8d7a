package org.heddle.atomic;

/**
 * What {@link AtomicIntegerFieldUpdater#newUpdater} returns. Each call is one access to the field.
 */
abstract class IntHandleUpdater<T> extends AtomicIntegerFieldUpdater<T> {
  private static final HiddenCopy CONCRETE = HiddenCopy.of(ConstantIntUpdater.class);

  @SuppressWarnings("unchecked") // The field checks each target's class.
  static <T> AtomicIntegerFieldUpdater<T> of(VolatileField field) {
    return (AtomicIntegerFieldUpdater<T>) CONCRETE.newInstance(field);
  }

  abstract VolatileField field();

  @Override
  public int get(T target) {
    return (int) field().handleFor(target).getVolatile(target);
  }

  @Override
  public void set(T target, int replacement) {
    field().handleFor(target).setVolatile(target, replacement);
  }

  @Override
  public void lazySet(T target, int replacement) {
    field().handleFor(target).setRelease(target, replacement);
  }

  @Override
  public boolean compareAndSet(T target, int expected, int replacement) {
    return field().handleFor(target).compareAndSet(target, expected, replacement);
  }

  @Override
  public boolean weakCompareAndSet(T target, int expected, int replacement) {
    return compareAndSet(target, expected, replacement);
  }

  @Override
  public int getAndSet(T target, int replacement) {
    return (int) field().handleFor(target).getAndSet(target, replacement);
  }

  @Override
  public int getAndAdd(T target, int amount) {
    return (int) field().handleFor(target).getAndAdd(target, amount);
  }

  @Override
  public int addAndGet(T target, int amount) {
    return getAndAdd(target, amount) + amount;
  }

  @Override
  public int getAndIncrement(T target) {
    return getAndAdd(target, 1);
  }

  @Override
  public int incrementAndGet(T target) {
    return getAndAdd(target, 1) + 1;
  }

  @Override
  public int getAndDecrement(T target) {
    return getAndAdd(target, -1);
  }

  @Override
  public int decrementAndGet(T target) {
    return getAndAdd(target, -1) - 1;
  }
}
