package org.heddle.atomic;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;

/**
 * A {@code double} sum that many threads can add to without slowing each other down.
 *
 * <p>Every operation is obstruction-free. Up to rounding, the sum is exact while no update is in
 * progress, and {@link #sumThenReset} loses no update. {@link #sum} is not linearizable.
 *
 * <p>Contention decides how the amounts are grouped, so the same amounts can give different sums
 * unless every partial sum is exact. The empty sum is positive zero, and a NaN stays until the next
 * reset.
 *
 * <p>The model is {@code models/StripedAdder}.
 */
public class DoubleAdder extends StripedNumber {
  @Serial private static final long serialVersionUID = 1L;

  /** Starts at zero. */
  public DoubleAdder() {
    this(CELLS_FOR_THIS_MACHINE);
  }

  DoubleAdder(int maxCells) {
    super(doubleToRawLongBits(0.0), maxCells);
  }

  /** Adds the amount. */
  public void add(double amount) {
    update(doubleToRawLongBits(amount));
  }

  /** Returns the sum. An update that overlaps this call may or may not be in it. */
  public double sum() {
    return longBitsToDouble(fold());
  }

  /**
   * Returns the sum and starts again from zero. An update that overlaps this call is either in what
   * it returns or kept for later.
   */
  public double sumThenReset() {
    return longBitsToDouble(drain());
  }

  /** Starts again from zero. An update that overlaps this call may or may not be kept. */
  public void reset() {
    drain();
  }

  @Override
  final long combine(long left, long right) {
    return doubleToRawLongBits(longBitsToDouble(left) + longBitsToDouble(right));
  }

  @Override
  final long identity() {
    return doubleToRawLongBits(0.0);
  }

  @Override
  final Number boxed() {
    return sum();
  }

  /** Writes the sum as one {@code double}. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeDouble(longBitsToDouble(fold()));
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    restore(doubleToRawLongBits(in.readDouble()));
  }
}
