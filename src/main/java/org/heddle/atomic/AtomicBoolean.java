package org.heddle.atomic;

import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.heddle.internal.Racy;

/**
 * A {@code boolean} that threads read and update atomically.
 *
 * <p>Each operation is linearizable and obstruction-free, unless its name asks for a weaker mode;
 * the package description explains the modes. Two calls in a row are not atomic together.
 */
public class AtomicBoolean implements Serializable {
  @Serial private static final long serialVersionUID = 1L;
  private static final VarHandle STATE =
      Fields.handle(MethodHandles.lookup(), "state", boolean.class);

  private volatile boolean state;

  /** Starts as false. */
  public AtomicBoolean() {}

  /** Starts with the given value. */
  public AtomicBoolean(boolean initial) {
    state = initial;
  }

  // Volatile mode. The one access in each method is its linearization point.

  /** Reads the value. */
  public final boolean get() {
    return state;
  }

  /** Writes the value. */
  public final void set(boolean replacement) {
    state = replacement;
  }

  /** Replaces the value if it is the expected one, and tells whether it did. */
  public final boolean compareAndSet(boolean expected, boolean replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }

  /** Replaces the value if it is the expected one, and returns what it found. */
  public final boolean compareAndExchange(boolean expected, boolean replacement) {
    return (boolean) STATE.compareAndExchange(this, expected, replacement);
  }

  /** Like {@link #compareAndSet}, but may fail for no reason. */
  public final boolean weakCompareAndSetVolatile(boolean expected, boolean replacement) {
    return STATE.weakCompareAndSet(this, expected, replacement);
  }

  /** Replaces the value and returns the old one. */
  public final boolean getAndSet(boolean replacement) {
    return (boolean) STATE.getAndSet(this, replacement);
  }

  // Acquire and release modes. A read that acquires pairs with the write that released its value.

  /** A read that no later access can move ahead of. */
  public final boolean getAcquire() {
    return (boolean) STATE.getAcquire(this);
  }

  /** A write that no earlier access can move behind. */
  public final void setRelease(boolean replacement) {
    STATE.setRelease(this, replacement);
  }

  /** Another name for {@link #setRelease}. */
  public final void lazySet(boolean replacement) {
    setRelease(replacement);
  }

  /** A {@link #compareAndExchange} whose read acquires and whose write is plain. */
  public final boolean compareAndExchangeAcquire(boolean expected, boolean replacement) {
    return (boolean) STATE.compareAndExchangeAcquire(this, expected, replacement);
  }

  /** A {@link #compareAndExchange} whose read is plain and whose write releases. */
  public final boolean compareAndExchangeRelease(boolean expected, boolean replacement) {
    return (boolean) STATE.compareAndExchangeRelease(this, expected, replacement);
  }

  /** A weak compare-and-set whose read acquires and whose write is plain. */
  public final boolean weakCompareAndSetAcquire(boolean expected, boolean replacement) {
    return STATE.weakCompareAndSetAcquire(this, expected, replacement);
  }

  /** A weak compare-and-set whose read is plain and whose write releases. */
  public final boolean weakCompareAndSetRelease(boolean expected, boolean replacement) {
    return STATE.weakCompareAndSetRelease(this, expected, replacement);
  }

  // Opaque and plain modes. They order no access to any other variable.

  /** A read that sees other threads' writes sooner or later. */
  public final boolean getOpaque() {
    return (boolean) STATE.getOpaque(this);
  }

  /** A write that other threads see sooner or later. */
  public final void setOpaque(boolean replacement) {
    STATE.setOpaque(this, replacement);
  }

  /** A read as of an ordinary variable. */
  @Racy
  public final boolean getPlain() {
    return (boolean) STATE.get(this);
  }

  /** A write as to an ordinary variable. */
  @Racy
  public final void setPlain(boolean replacement) {
    STATE.set(this, replacement);
  }

  /** A weak compare-and-set whose read and write are both plain. */
  public boolean weakCompareAndSetPlain(boolean expected, boolean replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  /**
   * A weak compare-and-set in plain mode, although its name suggests volatile mode.
   *
   * @deprecated Say which is meant: {@link #weakCompareAndSetPlain} or {@link
   *     #weakCompareAndSetVolatile}.
   */
  @Deprecated
  public boolean weakCompareAndSet(boolean expected, boolean replacement) {
    return STATE.weakCompareAndSetPlain(this, expected, replacement);
  }

  @Override
  public String toString() {
    return String.valueOf(get());
  }
}
