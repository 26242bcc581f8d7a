package org.heddle.atomic;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/**
 * A {@code long} that many threads can fold operands into, such as a running maximum, without
 * slowing each other down.
 *
 * <p>Contention decides how operands are ordered and grouped, and how often the identity takes
 * part. So the function must be associative, commutative and free of side effects, and combining a
 * value with the identity must give that value.
 *
 * <p>Every operation is obstruction-free. The result is exact while no update is in progress, and
 * {@link #getThenReset} loses no update. {@link #get} is not linearizable. An accumulator can be
 * serialized if its function can.
 *
 * <p>The model is {@code models/StripedAdder}.
 */
public class LongAccumulator extends StripedNumber {
  @Serial private static final long serialVersionUID = 1L;

  private final LongBinaryOperator function;
  private final long identity;

  /** Starts at the identity of the function. */
  public LongAccumulator(LongBinaryOperator function, long identity) {
    this(function, identity, CELLS_FOR_THIS_MACHINE);
  }

  LongAccumulator(LongBinaryOperator function, long identity, int maxCells) {
    super(identity, maxCells);
    this.function = Objects.requireNonNull(function, "function");
    this.identity = identity;
  }

  /** Folds the operand into the result. */
  public void accumulate(long operand) {
    update(operand);
  }

  /** Returns the result. An update that overlaps this call may or may not be in it. */
  public long get() {
    return fold();
  }

  /**
   * Returns the result and starts again from the identity. An update that overlaps this call is
   * either in what it returns or kept for later.
   */
  public long getThenReset() {
    return drain();
  }

  /** Starts again from the identity. An update that overlaps this call may or may not be kept. */
  public void reset() {
    drain();
  }

  @Override
  final long combine(long left, long right) {
    return function.applyAsLong(left, right);
  }

  @Override
  final long identity() {
    return identity;
  }

  @Override
  final Number boxed() {
    return get();
  }

  /** Writes the function and the identity, then the result as one {@code long}. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(fold());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    if (function == null) {
      throw new InvalidObjectException("The stream has no accumulator function");
    }
    restore(in.readLong());
  }
}
