package org.heddle.atomic;

/** What {@link AtomicLongFieldUpdater#newUpdater} returns. Each call is one access to the field. */
abstract class LongHandleUpdater<T> extends AtomicLongFieldUpdater<T> {
  private static final HiddenCopy CONCRETE = HiddenCopy.of(ConstantLongUpdater.class);

  @SuppressWarnings("unchecked") // The field checks each target's class.
  static <T> AtomicLongFieldUpdater<T> of(VolatileField field) {
    return (AtomicLongFieldUpdater<T>) CONCRETE.newInstance(field);
  }

  abstract VolatileField field();

  @Override
  public long get(T target) {
    return (long) field().handleFor(target).getVolatile(target);
  }

  @Override
  public void set(T target, long replacement) {
    field().handleFor(target).setVolatile(target, replacement);
  }

  @Override
  public void lazySet(T target, long replacement) {
    field().handleFor(target).setRelease(target, replacement);
  }

  @Override
  public boolean compareAndSet(T target, long expected, long replacement) {
    return field().handleFor(target).compareAndSet(target, expected, replacement);
  }

  @Override
  public boolean weakCompareAndSet(T target, long expected, long replacement) {
    return compareAndSet(target, expected, replacement);
  }

  @Override
  public long getAndSet(T target, long replacement) {
    return (long) field().handleFor(target).getAndSet(target, replacement);
  }

  @Override
  public long getAndAdd(T target, long amount) {
    return (long) field().handleFor(target).getAndAdd(target, amount);
  }

  @Override
  public long addAndGet(T target, long amount) {
    return getAndAdd(target, amount) + amount;
  }

  @Override
  public long getAndIncrement(T target) {
    return getAndAdd(target, 1);
  }

  @Override
  public long incrementAndGet(T target) {
    return getAndAdd(target, 1) + 1;
  }

  @Override
  public long getAndDecrement(T target) {
    return getAndAdd(target, -1);
  }

  @Override
  public long decrementAndGet(T target) {
    return getAndAdd(target, -1) - 1;
  }
}
