package org.heddle.atomic;

import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.heddle.internal.Fields;
import org.heddle.internal.Racy;

/**
 * A {@code long} that threads read and update atomically.
 *
 * <p>Each operation is linearizable and obstruction-free, unless its name asks for a weaker mode;
 * the package description explains the modes. Two calls in a row are not atomic together.
 */
public class AtomicLong extends Number {
  @Serial private static final long serialVersionUID = 1L;
  private static final VarHandle STATE = Fields.handle(MethodHandles.lookup(), "state", long.class);

  private volatile long state;

  /** Starts as zero. */
  public AtomicLong() {}

  /** Starts with the given value. */
  public AtomicLong(long initial) {
    state = initial;
  }

  // Volatile mode. The one access in each method is its linearization point.

  /** Reads the value. */
  public final long get() {
    return state;
  }

  /** Writes the value. */
  public final void set(long replacement) {
    state = replacement;
  }

  /** Replaces the value if it is the expected one, and tells whether it did. */
  public final boolean compareAndSet(long expected, long replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }

  /** Replaces the value if it is the expected one, and returns what it found. */
  public final long compareAndExchange(long expected, long replacement) {
    return (long) STATE.compareAndExchange(this, expected, replacement);
  }

  /** Like {@link #compareAndSet}, but may fail for no reason. */
  public final boolean weakCompareAndSetVolatile(long expected, long replacement) {
    return STATE.weakCompareAndSet(this, expected, replacement);
  }

  /** Replaces the value and returns the old one. */
  public final long getAndSet(long replacement) {
    return (long) STATE.getAndSet(this, replacement);
  }

  /** Adds the amount and returns the value from before. */
  public final long getAndAdd(long amount) {
    return (long) STATE.getAndAdd(this, amount);
  }

  // Arithmetic. It wraps around on overflow.

  /** Adds the amount and returns the result. */
  public final long addAndGet(long amount) {
    return getAndAdd(amount) + amount;
  }

  /** Adds one and returns the value from before. */
  public final long getAndIncrement() {
    return getAndAdd(1);
  }

  /** Adds one and returns the result. */
  public final long incrementAndGet() {
    return getAndAdd(1) + 1;
  }

  /** Subtracts one and returns the value from before. */
  public final long getAndDecrement() {
    return getAndAdd(-1);
  }

  /** Subtracts one and returns the result. */
  public final long decrementAndGet() {
    return getAndAdd(-1) - 1;
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the value and returns the value from before. */
  public final long getAndUpdate(LongUnaryOperator function) {
    while (true) {
      long before = get();
      long after = function.applyAsLong(before);
      if (compareAndSet(before, after)) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the value and returns the result. */
  public final long updateAndGet(LongUnaryOperator function) {
    while (true) {
      long before = get();
      long after = function.applyAsLong(before);
      if (compareAndSet(before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(value, operand)} and returns the value from before. */
  public final long getAndAccumulate(long operand, LongBinaryOperator function) {
    return getAndUpdate(before -> function.applyAsLong(before, operand));
  }

  /** Stores {@code function(value, operand)} and returns the result. */
  public final long accumulateAndGet(long operand, LongBinaryOperator function) {
    return updateAndGet(before -> function.applyAsLong(before, operand));
  }

  // Acquire and release modes. A read that acquires pairs with the write that released its value.

  /** A read that no later access can move ahead of. */
  public final long getAcquire() {
    return (long) STATE.getAcquire(this);
  }

  /** A write that no earlier access can move behind. */
  public final void setRelease(long replacement) {
    STATE.setRelease(this, replacement);
  }

  /** Another name for {@link #setRelease}. */
  public final void lazySet(long replacement) {
    setRelease(replacement);
  }

  /** A {@link #compareAndExchange} whose read acquires and whose write is plain. */
  public final long compareAndExchangeAcquire(long expected, long replacement) {
    return (long) STATE.compareAndExchangeAcquire(this, expected, replacement);
  }

  /** A {@link #compareAndExchange} whose read is plain and whose write releases. */
  public final long compareAndExchangeRelease(long expected, long replacement) {
    return (long) STATE.compareAndExchangeRelease(this, expected, replacement);
  }

  /** A weak compare-and-set whose read acquires and whose write is plain. */
  public final boolean weakCompareAndSetAcquire(long expected, long replacement) {
    return STATE.weakCompareAndSetAcquire(this, expected, replacement);
  }

  /** A weak compare-and-set whose read is plain and whose write releases. */
  public final boolean weakCompareAndSetRelease(long expected, long replacement) {
    return STATE.weakCompareAndSetRelease(this, expected, replacement);
  }

  // Opaque and plain modes. They order no access to any other variable.

  /** A read that sees other threads' writes sooner or later. */
  public final long getOpaque() {
    return (long) STATE.getOpaque(this);
  }

  /** A write that other threads see sooner or later. */
  public final void setOpaque(long replacement) {
    STATE.setOpaque(this, replacement);
  }

  /** A read as of an ordinary variable. */
  @Racy
  public final long getPlain() {
    return (long) STATE.get(this);
  }

  /** A write as to an ordinary variable. */
  @Racy
  public final void setPlain(long replacement) {
    STATE.set(this, replacement);
  }

  /** A weak compare-and-set whose read and write are both plain. */
  public final boolean weakCompareAndSetPlain(long expected, long replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  /**
   * A weak compare-and-set in plain mode, although its name suggests volatile mode.
   *
   * @deprecated Say which is meant: {@link #weakCompareAndSetPlain} or {@link
   *     #weakCompareAndSetVolatile}.
   */
  @Deprecated
  public final boolean weakCompareAndSet(long expected, long replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  @Override
  public int intValue() {
    return (int) get();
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
