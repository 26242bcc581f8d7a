package org.heddle.atomic;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Atomic updates of a {@code volatile int} field, in any object of the class that declares it.
 *
 * <p>An updater from {@link #newUpdater} acts as a volatile access to the field, except in {@link
 * #lazySet}. Each call is linearizable and obstruction-free, also against code that reads and
 * writes the field directly. It is as fast as a {@link java.lang.invoke.VarHandle} if it is kept in
 * a {@code static final} field. A target that is null or of another class gives a {@link
 * ClassCastException}.
 *
 * <p>A subclass supplies the five abstract methods. The others are loops of {@link #get} and {@link
 * #compareAndSet}, and are atomic if those are.
 *
 * @param <T> the class that declares the field
 */
public abstract class AtomicIntegerFieldUpdater<T> {
  /** For subclasses. */
  protected AtomicIntegerFieldUpdater() {}

  /**
   * Returns an updater of a field that the calling class has access to.
   *
   * @throws IllegalArgumentException if the field is not an {@code int}, not volatile, or static
   * @throws java.lang.reflect.InaccessibleObjectException if the field is in a named module that
   *     keeps it from Heddle. The message says which {@code opens} is missing.
   * @throws RuntimeException with the reason as its cause, if the class declares no such field or
   *     the caller has no access to it
   */
  public static <U> AtomicIntegerFieldUpdater<U> newUpdater(Class<U> holder, String name) {
    FieldAccess access = FieldAccess.byCallerOf(AtomicIntegerFieldUpdater.class, holder, name);
    return IntHandleUpdater.of(access.toPrimitive(int.class));
  }

  /** Reads the field. */
  public abstract int get(T target);

  /** Writes the field. */
  public abstract void set(T target, int replacement);

  /** A write that no earlier access can move behind, but that a later read may overtake. */
  public abstract void lazySet(T target, int replacement);

  /** Replaces the value if it is the expected one, and tells whether it did. */
  public abstract boolean compareAndSet(T target, int expected, int replacement);

  /** Like {@link #compareAndSet}, but may fail for no reason, and need order nothing. */
  public abstract boolean weakCompareAndSet(T target, int expected, int replacement);

  /** Replaces the value and returns the old one. */
  public int getAndSet(T target, int replacement) {
    return getAndUpdate(target, before -> replacement);
  }

  // Arithmetic. It wraps around on overflow.

  /** Adds the amount and returns the value from before. */
  public int getAndAdd(T target, int amount) {
    return getAndUpdate(target, before -> before + amount);
  }

  /** Adds the amount and returns the result. */
  public int addAndGet(T target, int amount) {
    return updateAndGet(target, before -> before + amount);
  }

  /** Adds one and returns the value from before. */
  public int getAndIncrement(T target) {
    return getAndUpdate(target, before -> before + 1);
  }

  /** Adds one and returns the result. */
  public int incrementAndGet(T target) {
    return updateAndGet(target, before -> before + 1);
  }

  /** Subtracts one and returns the value from before. */
  public int getAndDecrement(T target) {
    return getAndUpdate(target, before -> before - 1);
  }

  /** Subtracts one and returns the result. */
  public int decrementAndGet(T target) {
    return updateAndGet(target, before -> before - 1);
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the value and returns the value from before. */
  public final int getAndUpdate(T target, IntUnaryOperator function) {
    while (true) {
      int before = get(target);
      if (compareAndSet(target, before, function.applyAsInt(before))) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the value and returns the result. */
  public final int updateAndGet(T target, IntUnaryOperator function) {
    while (true) {
      int before = get(target);
      int after = function.applyAsInt(before);
      if (compareAndSet(target, before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(value, operand)} and returns the value from before. */
  public final int getAndAccumulate(T target, int operand, IntBinaryOperator function) {
    return getAndUpdate(target, before -> function.applyAsInt(before, operand));
  }

  /** Stores {@code function(value, operand)} and returns the result. */
  public final int accumulateAndGet(T target, int operand, IntBinaryOperator function) {
    return updateAndGet(target, before -> function.applyAsInt(before, operand));
  }
}
