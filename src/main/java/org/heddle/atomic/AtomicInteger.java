package org.heddle.atomic;

import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.heddle.internal.Fields;
import org.heddle.internal.Racy;

/**
 * An {@code int} that threads read and update atomically.
 *
 * <p>Each operation is linearizable and obstruction-free, unless its name asks for a weaker mode;
 * the package description explains the modes. Two calls in a row are not atomic together.
 */
public class AtomicInteger extends Number {
  @Serial private static final long serialVersionUID = 1L;
  private static final VarHandle STATE = Fields.handle(MethodHandles.lookup(), "state", int.class);

  private volatile int state;

  /** Starts as zero. */
  public AtomicInteger() {}

  /** Starts with the given value. */
  public AtomicInteger(int initial) {
    state = initial;
  }

  // Volatile mode. The one access in each method is its linearization point.

  /** Reads the value. */
  public final int get() {
    return state;
  }

  /** Writes the value. */
  public final void set(int replacement) {
    state = replacement;
  }

  /** Replaces the value if it is the expected one, and tells whether it did. */
  public final boolean compareAndSet(int expected, int replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }

  /** Replaces the value if it is the expected one, and returns what it found. */
  public final int compareAndExchange(int expected, int replacement) {
    return (int) STATE.compareAndExchange(this, expected, replacement);
  }

  /** Like {@link #compareAndSet}, but may fail for no reason. */
  public final boolean weakCompareAndSetVolatile(int expected, int replacement) {
    return STATE.weakCompareAndSet(this, expected, replacement);
  }

  /** Replaces the value and returns the old one. */
  public final int getAndSet(int replacement) {
    return (int) STATE.getAndSet(this, replacement);
  }

  /** Adds the amount and returns the value from before. */
  public final int getAndAdd(int amount) {
    return (int) STATE.getAndAdd(this, amount);
  }

  // Arithmetic. It wraps around on overflow.

  /** Adds the amount and returns the result. */
  public final int addAndGet(int amount) {
    return getAndAdd(amount) + amount;
  }

  /** Adds one and returns the value from before. */
  public final int getAndIncrement() {
    return getAndAdd(1);
  }

  /** Adds one and returns the result. */
  public final int incrementAndGet() {
    return getAndAdd(1) + 1;
  }

  /** Subtracts one and returns the value from before. */
  public final int getAndDecrement() {
    return getAndAdd(-1);
  }

  /** Subtracts one and returns the result. */
  public final int decrementAndGet() {
    return getAndAdd(-1) - 1;
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the value and returns the value from before. */
  public final int getAndUpdate(IntUnaryOperator function) {
    while (true) {
      int before = get();
      int after = function.applyAsInt(before);
      if (compareAndSet(before, after)) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the value and returns the result. */
  public final int updateAndGet(IntUnaryOperator function) {
    while (true) {
      int before = get();
      int after = function.applyAsInt(before);
      if (compareAndSet(before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(value, operand)} and returns the value from before. */
  public final int getAndAccumulate(int operand, IntBinaryOperator function) {
    return getAndUpdate(before -> function.applyAsInt(before, operand));
  }

  /** Stores {@code function(value, operand)} and returns the result. */
  public final int accumulateAndGet(int operand, IntBinaryOperator function) {
    return updateAndGet(before -> function.applyAsInt(before, operand));
  }

  // Acquire and release modes. A read that acquires pairs with the write that released its value.

  /** A read that no later access can move ahead of. */
  public final int getAcquire() {
    return (int) STATE.getAcquire(this);
  }

  /** A write that no earlier access can move behind. */
  public final void setRelease(int replacement) {
    STATE.setRelease(this, replacement);
  }

  /** Another name for {@link #setRelease}. */
  public final void lazySet(int replacement) {
    setRelease(replacement);
  }

  /** A {@link #compareAndExchange} whose read acquires and whose write is plain. */
  public final int compareAndExchangeAcquire(int expected, int replacement) {
    return (int) STATE.compareAndExchangeAcquire(this, expected, replacement);
  }

  /** A {@link #compareAndExchange} whose read is plain and whose write releases. */
  public final int compareAndExchangeRelease(int expected, int replacement) {
    return (int) STATE.compareAndExchangeRelease(this, expected, replacement);
  }

  /** A weak compare-and-set whose read acquires and whose write is plain. */
  public final boolean weakCompareAndSetAcquire(int expected, int replacement) {
    return STATE.weakCompareAndSetAcquire(this, expected, replacement);
  }

  /** A weak compare-and-set whose read is plain and whose write releases. */
  public final boolean weakCompareAndSetRelease(int expected, int replacement) {
    return STATE.weakCompareAndSetRelease(this, expected, replacement);
  }

  // Opaque and plain modes. They order no access to any other variable.

  /** A read that sees other threads' writes sooner or later. */
  public final int getOpaque() {
    return (int) STATE.getOpaque(this);
  }

  /** A write that other threads see sooner or later. */
  public final void setOpaque(int replacement) {
    STATE.setOpaque(this, replacement);
  }

  /** A read as of an ordinary variable. */
  @Racy
  public final int getPlain() {
    return (int) STATE.get(this);
  }

  /** A write as to an ordinary variable. */
  @Racy
  public final void setPlain(int replacement) {
    STATE.set(this, replacement);
  }

  /** A weak compare-and-set whose read and write are both plain. */
  public final boolean weakCompareAndSetPlain(int expected, int replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  /**
   * A weak compare-and-set in plain mode, although its name suggests volatile mode.
   *
   * @deprecated Say which is meant: {@link #weakCompareAndSetPlain} or {@link
   *     #weakCompareAndSetVolatile}.
   */
  @Deprecated
  public final boolean weakCompareAndSet(int expected, int replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  @Override
  public int intValue() {
    return get();
  }

  @Override
  public long longValue() {
    return get();
  }

  @Override
  public float floatValue() {
    return (float) get();
  }

  @Override
  public double doubleValue() {
    return (double) get();
  }

  @Override
  public String toString() {
    return String.valueOf(get());
  }
}
