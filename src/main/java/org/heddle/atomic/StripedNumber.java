package org.heddle.atomic;

import java.io.Serial;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A 64-bit value kept in parts, so that threads can update it on different cache lines: the core of
 * the adders and accumulators.
 *
 * <p>The value is the base combined with every cell of the current table. An update is one
 * compare-and-set on one part, and a failed one is the sign of contention. A failure on the base
 * creates a table of one cell. A failure on a cell doubles the table or, once that is as large as
 * it may be, sends the thread to another cell.
 *
 * <p>A table is built in private and installed by one compare-and-set, and it holds the very cells
 * of the table it replaces. So no part ever moves or drops out, a thread that still uses an old
 * table (or the base) updates a part that counts, and nobody waits for a table to grow.
 *
 * <p>A double is kept as its raw bits, which makes NaN equal to itself and tells the zeros apart.
 * The model is {@code models/StripedAdder}.
 */
abstract class StripedNumber extends Number {
  /** As a limit on cells: about one for each processor. It is also what deserialization leaves. */
  static final int CELLS_FOR_THIS_MACHINE = 0;

  @Serial private static final long serialVersionUID = 1L;

  /** The number of processors, rounded up to a power of two. */
  private static final int PROCESSORS =
      Integer.highestOneBit(2 * Runtime.getRuntime().availableProcessors() - 1);

  private static final VarHandle BASE = Fields.handle(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle TABLE =
      Fields.handle(MethodHandles.lookup(), "table", CellTable.class);

  private final transient int maxCells;

  /** The part that takes all updates until two of them collide. */
  private transient volatile long base;

  /** Null until the first collision. It is only ever replaced by a larger table. */
  private transient volatile @Nullable CellTable table;

  /** The limit on cells is a power of two, or {@link #CELLS_FOR_THIS_MACHINE}. */
  StripedNumber(long identity, int maxCells) {
    if (maxCells < 0 || Integer.bitCount(maxCells) > 1) {
      throw new IllegalArgumentException("The limit on cells is not a power of two: " + maxCells);
    }
    this.maxCells = maxCells;
    base = identity;
  }

  /** Combines two parts, or a part and an operand. Associative and commutative. */
  abstract long combine(long left, long right);

  /** The content of a part that has taken no update. */
  abstract long identity();

  /** Combines the operand into exactly one part. */
  final void update(long operand) {
    while (true) {
      CellTable seen = table;
      if (seen == null) {
        if (tryBase(operand)) {
          return;
        }
        growTo(1);
      } else {
        long threadId = Thread.currentThread().getId();
        if (tryCell(seen.cellFor(threadId), operand)) {
          return;
        }
        avoidCollision(seen, threadId);
      }
    }
  }

  // An operand that changes nothing, as most do in a running maximum, takes effect at the read.

  private boolean tryBase(long operand) {
    long before = base;
    long after = combine(before, operand);
    return after == before || BASE.compareAndSet(this, before, after); // The update takes effect.
  }

  private boolean tryCell(Cell cell, long operand) {
    long before = cell.read();
    long after = combine(before, operand);
    return after == before || cell.replace(before, after); // The update takes effect.
  }

  private void avoidCollision(CellTable seen, long threadId) {
    int limit = maxCells == CELLS_FOR_THIS_MACHINE ? PROCESSORS : maxCells;
    if (seen.size() < limit) {
      growTo(2 * seen.size());
    } else {
      seen.scatter(threadId);
    }
  }

  /**
   * Installs a table of the given size, a power of two within the limit, unless the current one is
   * that large. It gives way to a thread that installs a table first.
   */
  final void growTo(int size) {
    CellTable seen = table;
    if (sizeOf(seen) < size) {
      var larger = new CellTable(seen, size, identity());
      TABLE.compareAndSet(this, seen, larger); // The loser's new cells were never shared.
    }
  }

  /** Returns the size of the current table, which is 0 before the first collision. */
  final int cellCount() {
    return sizeOf(table);
  }

  /** Combines the parts, reading them one at a time. */
  final long fold() {
    long result = base;
    CellTable seen = table;
    for (int i = 0; seen != null && i < seen.size(); i++) {
      result = combine(result, seen.cell(i).read());
    }
    return result;
  }

  /** Combines the parts and empties them. Each is read and emptied in one step. */
  final long drain() {
    long identity = identity();
    long result = (long) BASE.getAndSet(this, identity);
    CellTable seen = table;
    for (int i = 0; seen != null && i < seen.size(); i++) {
      result = combine(result, seen.cell(i).take(identity));
    }
    return result;
  }

  /** Sets the value of an instance that is being deserialized, and so has no table. */
  final void restore(long value) {
    base = value;
  }

  private static int sizeOf(@Nullable CellTable table) {
    return table == null ? 0 : table.size();
  }

  /** What the subclass's public reading method gives, which a user may have overridden. */
  abstract Number boxed();

  @Override
  public long longValue() {
    return boxed().longValue();
  }

  @Override
  public int intValue() {
    return boxed().intValue();
  }

  @Override
  public double doubleValue() {
    return boxed().doubleValue();
  }

  @Override
  public float floatValue() {
    return boxed().floatValue();
  }

  @Override
  public String toString() {
    return boxed().toString();
  }
}
