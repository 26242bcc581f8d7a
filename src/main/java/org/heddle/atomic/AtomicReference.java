package org.heddle.atomic;

import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.heddle.internal.Fields;
import org.heddle.internal.Racy;
import org.jspecify.annotations.Nullable;

/**
 * A reference that threads read and update atomically.
 *
 * <p>Each operation is linearizable and obstruction-free, unless its name asks for a weaker mode;
 * the package description explains the modes. Comparison is by identity, so it cannot tell that a
 * reference was replaced and then put back: {@link AtomicStampedReference} can.
 */
@SuppressWarnings(
    "unchecked") // The handle is typed Object, but only a value of type V is ever stored.
public class AtomicReference<V extends @Nullable Object> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;
  private static final VarHandle STATE =
      Fields.handle(MethodHandles.lookup(), "state", Object.class);

  private volatile V state;

  /** Starts as null. */
  @SuppressWarnings("NullAway.Init") // For use with a nullable V.
  public AtomicReference() {}

  /** Starts with the given value. */
  public AtomicReference(V initial) {
    state = initial;
  }

  // Volatile mode. The one access in each method is its linearization point.

  /** Reads the value. */
  public final V get() {
    return state;
  }

  /** Writes the value. */
  public final void set(V replacement) {
    state = replacement;
  }

  /** Replaces the value if it is the expected one, and tells whether it did. */
  public final boolean compareAndSet(V expected, V replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }

  /** Replaces the value if it is the expected one, and returns what it found. */
  public final V compareAndExchange(V expected, V replacement) {
    return (V) STATE.compareAndExchange(this, expected, replacement);
  }

  /** Like {@link #compareAndSet}, but may fail for no reason. */
  public final boolean weakCompareAndSetVolatile(V expected, V replacement) {
    return STATE.weakCompareAndSet(this, expected, replacement);
  }

  /** Replaces the value and returns the old one. */
  public final V getAndSet(V replacement) {
    return (V) STATE.getAndSet(this, replacement);
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the value and returns the value from before. */
  public final V getAndUpdate(UnaryOperator<V> function) {
    while (true) {
      V before = get();
      V after = function.apply(before);
      if (compareAndSet(before, after)) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the value and returns the result. */
  public final V updateAndGet(UnaryOperator<V> function) {
    while (true) {
      V before = get();
      V after = function.apply(before);
      if (compareAndSet(before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(value, operand)} and returns the value from before. */
  public final V getAndAccumulate(V operand, BinaryOperator<V> function) {
    return getAndUpdate(before -> function.apply(before, operand));
  }

  /** Stores {@code function(value, operand)} and returns the result. */
  public final V accumulateAndGet(V operand, BinaryOperator<V> function) {
    return updateAndGet(before -> function.apply(before, operand));
  }

  // Acquire and release modes. A read that acquires pairs with the write that released its value.

  /** A read that no later access can move ahead of. */
  public final V getAcquire() {
    return (V) STATE.getAcquire(this);
  }

  /** A write that no earlier access can move behind. */
  public final void setRelease(V replacement) {
    STATE.setRelease(this, replacement);
  }

  /** Another name for {@link #setRelease}. */
  public final void lazySet(V replacement) {
    setRelease(replacement);
  }

  /** A {@link #compareAndExchange} whose read acquires and whose write is plain. */
  public final V compareAndExchangeAcquire(V expected, V replacement) {
    return (V) STATE.compareAndExchangeAcquire(this, expected, replacement);
  }

  /** A {@link #compareAndExchange} whose read is plain and whose write releases. */
  public final V compareAndExchangeRelease(V expected, V replacement) {
    return (V) STATE.compareAndExchangeRelease(this, expected, replacement);
  }

  /** A weak compare-and-set whose read acquires and whose write is plain. */
  public final boolean weakCompareAndSetAcquire(V expected, V replacement) {
    return STATE.weakCompareAndSetAcquire(this, expected, replacement);
  }

  /** A weak compare-and-set whose read is plain and whose write releases. */
  public final boolean weakCompareAndSetRelease(V expected, V replacement) {
    return STATE.weakCompareAndSetRelease(this, expected, replacement);
  }

  // Opaque and plain modes. They order no access to any other variable.

  /** A read that sees other threads' writes sooner or later. */
  public final V getOpaque() {
    return (V) STATE.getOpaque(this);
  }

  /** A write that other threads see sooner or later. */
  public final void setOpaque(V replacement) {
    STATE.setOpaque(this, replacement);
  }

  /** A read as of an ordinary variable. */
  @Racy
  public final V getPlain() {
    return (V) STATE.get(this);
  }

  /** A write as to an ordinary variable. */
  @Racy
  public final void setPlain(V replacement) {
    STATE.set(this, replacement);
  }

  /** A weak compare-and-set whose read and write are both plain. */
  public final boolean weakCompareAndSetPlain(V expected, V replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  /**
   * A weak compare-and-set in plain mode, although its name suggests volatile mode.
   *
   * @deprecated Say which is meant: {@link #weakCompareAndSetPlain} or {@link
   *     #weakCompareAndSetVolatile}.
   */
  @Deprecated
  public final boolean weakCompareAndSet(V expected, V replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  @Override
  public String toString() {
    return String.valueOf(get());
  }
}
