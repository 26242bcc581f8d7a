package org.heddle.atomic;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;

/**
 * A {@code long} sum that many threads can add to without slowing each other down.
 *
 * <p>Every operation is obstruction-free. The sum is exact while no update is in progress. If all
 * amounts are non-negative and nothing resets the adder or overflows, a concurrent {@link #sum}
 * lies between the values at its start and its end. {@link #sumThenReset} loses no update.
 *
 * <p>{@link #sum} is not linearizable: with amounts of both signs it can return a value that the
 * adder never had. Use {@link AtomicLong} where decisions depend on the value.
 *
 * <p>The model is {@code models/StripedAdder}.
 */
public class LongAdder extends StripedNumber {
  @Serial private static final long serialVersionUID = 1L;

  /** Starts at zero. */
  public LongAdder() {
    this(CELLS_FOR_THIS_MACHINE);
  }

  LongAdder(int maxCells) {
    super(0, maxCells);
  }

  /** Adds the amount, wrapping around on overflow. */
  public void add(long amount) {
    update(amount);
  }

  /** Adds one. */
  public void increment() {
    add(1);
  }

  /** Subtracts one. */
  public void decrement() {
    add(-1);
  }

  /** Returns the sum. An update that overlaps this call may or may not be in it. */
  public long sum() {
    return fold();
  }

  /**
   * Returns the sum and starts again from zero. An update that overlaps this call is either in what
   * it returns or kept for later.
   */
  public long sumThenReset() {
    return drain();
  }

  /** Starts again from zero. An update that overlaps this call may or may not be kept. */
  public void reset() {
    drain();
  }

  @Override
  final long combine(long left, long right) {
    return left + right;
  }

  @Override
  final long identity() {
    return 0;
  }

  @Override
  final Number boxed() {
    return sum();
  }

  /** Writes the sum as one {@code long}. */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeLong(fold());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    restore(in.readLong());
  }
}
