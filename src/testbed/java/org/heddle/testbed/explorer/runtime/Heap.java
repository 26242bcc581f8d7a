package org.heddle.testbed.explorer.runtime;

import java.util.Arrays;
import org.heddle.testbed.explorer.event.Location;
import org.jspecify.annotations.Nullable;

/**
 * The objects that a run has made and the cells that it has touched. It keeps the first value of
 * each cell of an older object that the run writes, and puts it back, so that every run starts the
 * same: static fields, thread-locals and pools included.
 */
@SuppressWarnings("ReferenceEquality") // All of it is about which object is which.
final class Heap {
  /** No thread makes an object with the count 0, so this name is free. */
  private static final int IMMUTABLE = IdentityHashes.nameFor(1, 0);

  private static final int INITIAL = 1 << 10;

  /** By thread and count. Holding them also keeps weak references from being cleared in a run. */
  private final @Nullable Object[][] made = new Object[Run.MOST_THREADS][0];

  private final int[][] births = new int[Run.MOST_THREADS][0];
  private final int[] counts = new int[Run.MOST_THREADS];
  private int objects;

  private @Nullable Cell[] table = new Cell[2 * INITIAL];
  private Cell[] cells = new Cell[INITIAL];
  private int size;

  /** Notes a new object, unless that has been done. */
  void add(int thread, Object object) {
    if (birthOf(object) > 0) {
      return;
    }
    int count = ++counts[thread];
    if (count >= made[thread].length) {
      made[thread] = Arrays.copyOf(made[thread], 2 * count);
      births[thread] = Arrays.copyOf(births[thread], 2 * count);
    }
    made[thread][count] = object;
    births[thread][count] = ++objects;
    IdentityHashes.name(object, IdentityHashes.nameFor(thread, count));
  }

  int objects() {
    return objects;
  }

  int objectsOf(int thread) {
    return counts[thread];
  }

  /** The object's number among those that the run has made, or 0. */
  int birthOf(Object object) {
    int name = IdentityHashes.nameOf(object);
    int thread = IdentityHashes.threadIn(name);
    int count = IdentityHashes.countIn(name);
    return count > 0
            && thread < counts.length
            && count <= counts[thread]
            && made[thread][count] == object
        ? births[thread][count]
        : 0;
  }

  /** The thread that made an object of this run. */
  static int makerOf(Object object) {
    return IdentityHashes.threadIn(IdentityHashes.nameOf(object));
  }

  /** Whether nothing has ever named the object, touched it in a run or asked for its hash. */
  static boolean isUntouched(Object object) {
    return IdentityHashes.nameOf(object) == 0;
  }

  static void markImmutable(Object object) {
    IdentityHashes.name(object, IMMUTABLE);
  }

  static boolean isImmutable(Object object) {
    return IdentityHashes.nameOf(object) == IMMUTABLE;
  }

  /** A cell that holds state of the runtime's, which is 0 at first. */
  Cell state(Object owner, long what) {
    return cell(owner, what, 'J');
  }

  Cell cell(Object owner, long offset, char type) {
    int slot = slotOf(owner, offset);
    for (Cell cell = table[slot]; cell != null; cell = table[slot]) {
      if (cell.owner == owner && cell.offset == offset) {
        return cell;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    if (size == cells.length) {
      grow();
      return cell(owner, offset, type);
    }
    return newCell(slot, owner, offset, type);
  }

  /** Must be called before a cell is written. */
  static void keep(Cell cell) {
    if (cell.birth == 0 && !cell.isSaved && cell.owner != Cell.OFF_HEAP) {
      cell.save();
    }
  }

  int size() {
    return size;
  }

  Cell get(int index) {
    return cells[index];
  }

  void undoWrites() {
    for (int i = 0; i < size; i++) {
      if (cells[i].isSaved && !isImmutable(cells[i].owner)) {
        cells[i].restore();
      }
    }
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      table[cells[i].slot] = null;
    }
    size = 0;
    for (int thread = 0; objects > 0; thread++) {
      for (; counts[thread] > 0; counts[thread]--, objects--) {
        made[thread][counts[thread]] = null;
      }
    }
  }

  private Cell newCell(int slot, Object owner, long offset, char type) {
    Cell cell = cells[size];
    if (cell == null) {
      cell = new Cell();
      cells[size] = cell;
    }
    cell.owner = owner;
    cell.offset = offset;
    cell.type = type;
    cell.index = size++;
    cell.birth = birthOf(owner);
    int name = cell.birth > 0 ? IdentityHashes.nameOf(owner) : nameOfOlder(owner);
    cell.key = 1021 * name + (owner == Cell.OFF_HEAP ? 0 : (int) offset);
    cell.toucher = Location.NOBODY;
    cell.value = 0;
    cell.holds = 0;
    cell.isSaved = false;
    cell.slot = slot;
    table[slot] = cell;
    return cell;
  }

  /** It may have been made by hidden code, anew in each run, so its identity is no name for it. */
  private static int nameOfOlder(Object owner) {
    if (owner instanceof Thread thread) {
      return (int) Lifecycle.idOf(thread) << 16;
    }
    return (owner instanceof Class<?> statics ? statics : owner.getClass()).getName().hashCode();
  }

  private int slotOf(Object owner, long offset) {
    int name = IdentityHashes.nameOf(owner);
    if (name == 0) {
      int unused = System.identityHashCode(owner);
      name = IdentityHashes.nameOf(owner);
    }
    long mixed = (((long) name << 20) ^ offset) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> 40) & (table.length - 1);
  }

  private void grow() {
    cells = Arrays.copyOf(cells, 2 * size);
    table = new Cell[4 * size];
    for (int i = 0; i < size; i++) {
      Cell cell = cells[i];
      cell.slot = slotOf(cell.owner, cell.offset);
      while (table[cell.slot] != null) {
        cell.slot = (cell.slot + 1) & (table.length - 1);
      }
      table[cell.slot] = cell;
    }
  }
}
