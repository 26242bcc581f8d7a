package org.heddle.atomic;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.StringJoiner;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.heddle.internal.Racy;

/**
 * A fixed number of {@code long} values, each of which threads read and update atomically.
 *
 * <p>Each operation on one element is linearizable and obstruction-free, unless its name asks for a
 * weaker mode; the package description explains the modes. Nothing is atomic across elements. An
 * index out of range throws {@link IndexOutOfBoundsException}.
 */
public class AtomicLongArray implements Serializable {
  @Serial private static final long serialVersionUID = 1L;
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

  private final long[] slots;

  /** Starts with so many elements, all zero. */
  public AtomicLongArray(int length) {
    slots = new long[length];
  }

  /** Starts with a copy of the given elements. */
  public AtomicLongArray(long[] source) {
    slots = source.clone();
  }

  /** Returns the number of elements. */
  public final int length() {
    return slots.length;
  }

  // Volatile mode. The one access in each method is its linearization point.

  /** Reads the element. */
  public final long get(int index) {
    return (long) SLOT.getVolatile(slots, index);
  }

  /** Writes the element. */
  public final void set(int index, long replacement) {
    SLOT.setVolatile(slots, index, replacement);
  }

  /** Replaces the element if it is the expected one, and tells whether it did. */
  public final boolean compareAndSet(int index, long expected, long replacement) {
    return SLOT.compareAndSet(slots, index, expected, replacement);
  }

  /** Replaces the element if it is the expected one, and returns what it found. */
  public final long compareAndExchange(int index, long expected, long replacement) {
    return (long) SLOT.compareAndExchange(slots, index, expected, replacement);
  }

  /** Like {@link #compareAndSet}, but may fail for no reason. */
  public final boolean weakCompareAndSetVolatile(int index, long expected, long replacement) {
    return SLOT.weakCompareAndSet(slots, index, expected, replacement);
  }

  /** Replaces the element and returns the old one. */
  public final long getAndSet(int index, long replacement) {
    return (long) SLOT.getAndSet(slots, index, replacement);
  }

  /** Adds the amount and returns the value from before. */
  public final long getAndAdd(int index, long amount) {
    return (long) SLOT.getAndAdd(slots, index, amount);
  }

  // Arithmetic. It wraps around on overflow.

  /** Adds the amount and returns the result. */
  public long addAndGet(int index, long amount) {
    return getAndAdd(index, amount) + amount;
  }

  /** Adds one and returns the value from before. */
  public final long getAndIncrement(int index) {
    return getAndAdd(index, 1);
  }

  /** Adds one and returns the result. */
  public final long incrementAndGet(int index) {
    return getAndAdd(index, 1) + 1;
  }

  /** Subtracts one and returns the value from before. */
  public final long getAndDecrement(int index) {
    return getAndAdd(index, -1);
  }

  /** Subtracts one and returns the result. */
  public final long decrementAndGet(int index) {
    return getAndAdd(index, -1) - 1;
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the element and returns the value from before. */
  public final long getAndUpdate(int index, LongUnaryOperator function) {
    while (true) {
      long before = get(index);
      long after = function.applyAsLong(before);
      if (compareAndSet(index, before, after)) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the element and returns the result. */
  public final long updateAndGet(int index, LongUnaryOperator function) {
    while (true) {
      long before = get(index);
      long after = function.applyAsLong(before);
      if (compareAndSet(index, before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(element, operand)} and returns the value from before. */
  public final long getAndAccumulate(int index, long operand, LongBinaryOperator function) {
    return getAndUpdate(index, before -> function.applyAsLong(before, operand));
  }

  /** Stores {@code function(element, operand)} and returns the result. */
  public final long accumulateAndGet(int index, long operand, LongBinaryOperator function) {
    return updateAndGet(index, before -> function.applyAsLong(before, operand));
  }

  // Acquire and release modes. A read that acquires pairs with the write that released its value.

  /** A read that no later access can move ahead of. */
  public final long getAcquire(int index) {
    return (long) SLOT.getAcquire(slots, index);
  }

  /** A write that no earlier access can move behind. */
  public final void setRelease(int index, long replacement) {
    SLOT.setRelease(slots, index, replacement);
  }

  /** Another name for {@link #setRelease}. */
  public final void lazySet(int index, long replacement) {
    setRelease(index, replacement);
  }

  /** A {@link #compareAndExchange} whose read acquires and whose write is plain. */
  public final long compareAndExchangeAcquire(int index, long expected, long replacement) {
    return (long) SLOT.compareAndExchangeAcquire(slots, index, expected, replacement);
  }

  /** A {@link #compareAndExchange} whose read is plain and whose write releases. */
  public final long compareAndExchangeRelease(int index, long expected, long replacement) {
    return (long) SLOT.compareAndExchangeRelease(slots, index, expected, replacement);
  }

  /** A weak compare-and-set whose read acquires and whose write is plain. */
  public final boolean weakCompareAndSetAcquire(int index, long expected, long replacement) {
    return SLOT.weakCompareAndSetAcquire(slots, index, expected, replacement);
  }

  /** A weak compare-and-set whose read is plain and whose write releases. */
  public final boolean weakCompareAndSetRelease(int index, long expected, long replacement) {
    return SLOT.weakCompareAndSetRelease(slots, index, expected, replacement);
  }

  // Opaque and plain modes. They order no access to any other variable.

  /** A read that sees other threads' writes sooner or later. */
  public final long getOpaque(int index) {
    return (long) SLOT.getOpaque(slots, index);
  }

  /** A write that other threads see sooner or later. */
  public final void setOpaque(int index, long replacement) {
    SLOT.setOpaque(slots, index, replacement);
  }

  /** A read as of an ordinary variable. */
  @Racy
  public final long getPlain(int index) {
    return (long) SLOT.get(slots, index);
  }

  /** A write as to an ordinary variable. */
  @Racy
  public final void setPlain(int index, long replacement) {
    SLOT.set(slots, index, replacement);
  }

  /** A weak compare-and-set whose read and write are both plain. */
  public final boolean weakCompareAndSetPlain(int index, long expected, long replacement) {
    return SLOT.weakCompareAndSetPlain(slots, index, expected, replacement);
  }

  /**
   * A weak compare-and-set in plain mode, although its name suggests volatile mode.
   *
   * @deprecated Say which is meant: {@link #weakCompareAndSetPlain} or {@link
   *     #weakCompareAndSetVolatile}.
   */
  @Deprecated
  public final boolean weakCompareAndSet(int index, long expected, long replacement) {
    return SLOT.weakCompareAndSetPlain(slots, index, expected, replacement);
  }

  /** Lists the elements, which are read one at a time and not as a snapshot. */
  @Override
  public String toString() {
    var text = new StringJoiner(", ", "[", "]");
    for (int index = 0; index < length(); index++) {
      text.add(String.valueOf(get(index)));
    }
    return text.toString();
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (slots == null) {
      throw new InvalidObjectException("The stream has no long[] of elements");
    }
  }
}
