package org.heddle.atomic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a {@link StripedNumber}, and the rule that gives each thread one of them.
 *
 * <p>A thread starts at its home: its id modulo the table's size. Threads with the same home share
 * a salt. Changing the salt scatters them, each by an amount that depends on its id, and leaves all
 * other threads where they are. Any choice of cell is correct; a good one is only faster.
 */
final class CellTable {
  private static final VarHandle SALT = MethodHandles.arrayElementVarHandle(int[].class);

  /** 2^64 divided by the golden ratio: its multiples spread evenly (Fibonacci hashing). */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** Full from construction, and never written again. The length is a power of two. */
  private final Cell[] cells;

  /** One for each home. Zero keeps its threads at home. */
  private final int[] salts;

  /** Makes a table of the smaller one's cells (the same objects, not copies) and then new ones. */
  CellTable(@Nullable CellTable smaller, int size, long identity) {
    var all = new Cell[size];
    for (int i = 0; i < size; i++) {
      all[i] = smaller != null && i < smaller.size() ? smaller.cell(i) : new Cell(identity);
    }
    cells = all;
    salts = new int[size];
  }

  int size() {
    return cells.length;
  }

  Cell cell(int index) {
    return cells[index];
  }

  /** Returns the cell that the thread should update. */
  Cell cellFor(long threadId) {
    int home = wrap(threadId);
    int salt = (int) SALT.getVolatile(salts, home);
    if (salt == 0) {
      return cells[home]; // The same cell as below, without waiting for two multiplications.
    }
    long offset = (threadId * salt * SPREAD) >>> Integer.SIZE;
    return cells[wrap(threadId + offset)];
  }

  /** Deals new cells to this thread and to those that share its home. */
  void scatter(long threadId) {
    SALT.getAndAdd(salts, wrap(threadId), 1);
  }

  private int wrap(long position) {
    return (int) position & (cells.length - 1);
  }
}
