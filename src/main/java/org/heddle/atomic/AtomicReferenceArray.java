package org.heddle.atomic;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.heddle.internal.Racy;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of references, each of which threads read and update atomically.
 *
 * <p>Each operation on one element is linearizable and obstruction-free, unless its name asks for a
 * weaker mode; the package description explains the modes. Nothing is atomic across elements. An
 * index out of range throws {@link IndexOutOfBoundsException}.
 */
@SuppressWarnings(
    "unchecked") // The handle is typed Object, but only a value of type E is ever stored.
public class AtomicReferenceArray<E extends @Nullable Object> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  private final @Nullable Object[] slots;

  /** Starts with so many elements, all null. */
  public AtomicReferenceArray(int length) {
    slots = new Object[length];
  }

  /** Starts with a copy of the given elements. */
  public AtomicReferenceArray(E[] source) {
    // An Object[] accepts every E, which the caller's array might not.
    slots = Arrays.copyOf(source, source.length, Object[].class);
  }

  /** Returns the number of elements. */
  public final int length() {
    return slots.length;
  }

  // Volatile mode. The one access in each method is its linearization point.

  /** Reads the element. */
  public final E get(int index) {
    return (E) SLOT.getVolatile(slots, index);
  }

  /** Writes the element. */
  public final void set(int index, E replacement) {
    SLOT.setVolatile(slots, index, replacement);
  }

  /** Replaces the element if it is the expected one, and tells whether it did. */
  public final boolean compareAndSet(int index, E expected, E replacement) {
    return SLOT.compareAndSet(slots, index, expected, replacement);
  }

  /** Replaces the element if it is the expected one, and returns what it found. */
  public final E compareAndExchange(int index, E expected, E replacement) {
    return (E) SLOT.compareAndExchange(slots, index, expected, replacement);
  }

  /** Like {@link #compareAndSet}, but may fail for no reason. */
  public final boolean weakCompareAndSetVolatile(int index, E expected, E replacement) {
    return SLOT.weakCompareAndSet(slots, index, expected, replacement);
  }

  /** Replaces the element and returns the old one. */
  public final E getAndSet(int index, E replacement) {
    return (E) SLOT.getAndSet(slots, index, replacement);
  }

  // Updates by a function, which runs again if another thread gets in first.

  /** Applies the function to the element and returns the value from before. */
  public final E getAndUpdate(int index, UnaryOperator<E> function) {
    while (true) {
      E before = get(index);
      E after = function.apply(before);
      if (compareAndSet(index, before, after)) { // Linearization point.
        return before;
      }
    }
  }

  /** Applies the function to the element and returns the result. */
  public final E updateAndGet(int index, UnaryOperator<E> function) {
    while (true) {
      E before = get(index);
      E after = function.apply(before);
      if (compareAndSet(index, before, after)) { // Linearization point.
        return after;
      }
    }
  }

  /** Stores {@code function(element, operand)} and returns the value from before. */
  public final E getAndAccumulate(int index, E operand, BinaryOperator<E> function) {
    return getAndUpdate(index, before -> function.apply(before, operand));
  }

  /** Stores {@code function(element, operand)} and returns the result. */
  public final E accumulateAndGet(int index, E operand, BinaryOperator<E> function) {
    return updateAndGet(index, before -> function.apply(before, operand));
  }

  // Acquire and release modes. A read that acquires pairs with the write that released its value.

  /** A read that no later access can move ahead of. */
  public final E getAcquire(int index) {
    return (E) SLOT.getAcquire(slots, index);
  }

  /** A write that no earlier access can move behind. */
  public final void setRelease(int index, E replacement) {
    SLOT.setRelease(slots, index, replacement);
  }

  /** Another name for {@link #setRelease}. */
  public final void lazySet(int index, E replacement) {
    setRelease(index, replacement);
  }

  /** A {@link #compareAndExchange} whose read acquires and whose write is plain. */
  public final E compareAndExchangeAcquire(int index, E expected, E replacement) {
    return (E) SLOT.compareAndExchangeAcquire(slots, index, expected, replacement);
  }

  /** A {@link #compareAndExchange} whose read is plain and whose write releases. */
  public final E compareAndExchangeRelease(int index, E expected, E replacement) {
    return (E) SLOT.compareAndExchangeRelease(slots, index, expected, replacement);
  }

  /** A weak compare-and-set whose read acquires and whose write is plain. */
  public final boolean weakCompareAndSetAcquire(int index, E expected, E replacement) {
    return SLOT.weakCompareAndSetAcquire(slots, index, expected, replacement);
  }

  /** A weak compare-and-set whose read is plain and whose write releases. */
  public final boolean weakCompareAndSetRelease(int index, E expected, E replacement) {
    return SLOT.weakCompareAndSetRelease(slots, index, expected, replacement);
  }

  // Opaque and plain modes. They order no access to any other variable.

  /** A read that sees other threads' writes sooner or later. */
  public final E getOpaque(int index) {
    return (E) SLOT.getOpaque(slots, index);
  }

  /** A write that other threads see sooner or later. */
  public final void setOpaque(int index, E replacement) {
    SLOT.setOpaque(slots, index, replacement);
  }

  /** A read as of an ordinary variable. */
  @Racy
  public final E getPlain(int index) {
    return (E) SLOT.get(slots, index);
  }

  /** A write as to an ordinary variable. */
  @Racy
  public final void setPlain(int index, E replacement) {
    SLOT.set(slots, index, replacement);
  }

  /** A weak compare-and-set whose read and write are both plain. */
  public final boolean weakCompareAndSetPlain(int index, E expected, E replacement) {
    return SLOT.weakCompareAndSetPlain(slots, index, expected, replacement);
  }

  /**
   * A weak compare-and-set in plain mode, although its name suggests volatile mode.
   *
   * @deprecated Say which is meant: {@link #weakCompareAndSetPlain} or {@link
   *     #weakCompareAndSetVolatile}.
   */
  @Deprecated
  public final boolean weakCompareAndSet(int index, E expected, E replacement) {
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
    if (slots == null || slots.getClass() != Object[].class) {
      throw new InvalidObjectException("The stream has no Object[] of elements");
    }
  }
}
