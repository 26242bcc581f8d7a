package org.heddle.atomic;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;

/**
 * A {@code double} that many threads can fold operands into, such as a running maximum, without
 * slowing each other down.
 *
 * <p>Contention decides how operands are ordered and grouped, and how often the identity takes
 * part. So the function must be associative, commutative and free of side effects, and combining a
 * value with the identity must give that value. Floating-point addition and multiplication are
 * associative only up to rounding.
 *
 * <p>Every operation is obstruction-free. The result is exact while no update is in progress, and
 * {@link #getThenReset} loses no update. {@link #get} is not linearizable. An accumulator can be
 * serialized if its function can.
 *
 * <p>The model is {@code models/StripedAdder}.
 */
public class DoubleAccumulator extends StripedNumber {
  @Serial private static final long serialVersionUID = 1L;

  private final DoubleBinaryOperator function;
  private final double identity;

  /** Starts at the identity of the function. */
  public DoubleAccumulator(DoubleBinaryOperator function, double identity) {
    this(function, identity, CELLS_FOR_THIS_MACHINE);
  }

  DoubleAccumulator(DoubleBinaryOperator function, double identity, int maxCells) {
    super(doubleToRawLongBits(identity), maxCells);
    this.function = Objects.requireNonNull(function, "function");
    this.identity = identity;
  }

  /** Folds the operand into the result. */
  public void accumulate(double operand) {
    update(doubleToRawLongBits(operand));
  }

  /** Returns the result. An update that overlaps this call may or may not be in it. */
  public double get() {
    return longBitsToDouble(fold());
  }

  /**
   * Returns the result and starts again from the identity. An update that overlaps this call is
   * either in what it returns or kept for later.
   */
  public double getThenReset() {
    return longBitsToDouble(drain());
  }

  /** Starts again from the identity. An update that overlaps this call may or may not be kept. */
  public void reset() {
    drain();
  }

  @Override
  final long combine(long left, long right) {
    return doubleToRawLongBits(
        function.applyAsDouble(longBitsToDouble(left), longBitsToDouble(right)));
  }

  @Override
  final long identity() {
    return doubleToRawLongBits(identity);
  }

  @Override
  final Number boxed() {
    return get();
  }

  /** Writes the function and the identity, then the result as one {@code double}. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeDouble(longBitsToDouble(fold()));
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (function == null) {
      throw new InvalidObjectException("The stream has no accumulator function");
    }
    restore(doubleToRawLongBits(in.readDouble()));
  }
}
