package org.heddle.atomic;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Atomic updates of a volatile reference field, in any object of the class that declares it.
 * References are compared by identity.
 *
 * <p>An updater from {@link #newUpdater} acts as a volatile access to the field, except in {@link
 * #lazySet}. Each call is linearizable and obstruction-free, also against code that reads and
 * writes the field directly. It is as fast as a {@link java.lang.invoke.VarHandle} if it is kept in
 * a {@code static final} field. A target that is null or of another class gives a {@link
 * ClassCastException}. So does a new value that the field cannot hold.
 *
 * <p>A subclass supplies the five abstract methods. The others are loops of {@link #get} and {@link
 * #compareAndSet}, and are atomic if those are.
 *
 * @param <T> the class that declares the field
 * @param <V> the field's type
 */
public abstract class AtomicReferenceFieldUpdater<T, V extends @Nullable Object> {
  /** For subclasses. */
  protected AtomicReferenceFieldUpdater() {}

  /**
   * Returns an updater of a field that the calling class has access to.
   *
   * @throws ClassCastException if the field is not declared with exactly this type
   * @throws IllegalArgumentException if the field is primitive, not volatile, or static
   * @throws java.lang.reflect.InaccessibleObjectException if the field is in a named module that
   *     keeps it from Heddle. The message says which {@code opens} is missing.
   * @throws RuntimeException with the reason as its cause, if the class declares no such field or
   *     the caller has no access to it
   */
  public static <U, W extends @Nullable Object> AtomicReferenceFieldUpdater<U, W> newUpdater(
      Class<U> holder, Class<W> type, String name) {
    FieldAccess access = FieldAccess.byCallerOf(AtomicReferenceFieldUpdater.class, holder, name);
    return ReferenceHandleUpdater.of(access.toReference(type));
  }

  /** Reads the field. */
  public abstract V get(T target);

  /** Writes the field. */
  public abstract void set(T target, V replacement);

  /** A write that no earlier access can move behind, but that a later read may overtake. */
  public abstract void lazySet(T target, V replacement);

  /** Replaces the value if it is the expected one, and tells whether it did. */
  public abstract boolean compareAndSet(T target, V expected, V replacement);

  /** Like {@link #compareAndSet}, but may fail for no reason, and need order nothing. */
  public abstract boolean weakCompareAndSet(T target, V expected, V replacement);

  /** Replaces the value and returns the old one. */
  public V getAndSet(T target, V replacement) {
    return getAndUpdate(target, before -> replacement);
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the value and returns the value from before. */
  public final V getAndUpdate(T target, UnaryOperator<V> function) {
    while (true) {
      V before = get(target);
      if (compareAndSet(target, before, function.apply(before))) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the value and returns the result. */
  public final V updateAndGet(T target, UnaryOperator<V> function) {
    while (true) {
      V before = get(target);
      V after = function.apply(before);
      if (compareAndSet(target, before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(value, operand)} and returns the value from before. */
  public final V getAndAccumulate(T target, V operand, BinaryOperator<V> function) {
    return getAndUpdate(target, before -> function.apply(before, operand));
  }

  /** Stores {@code function(value, operand)} and returns the result. */
  public final V accumulateAndGet(T target, V operand, BinaryOperator<V> function) {
    return updateAndGet(target, before -> function.apply(before, operand));
  }
}
