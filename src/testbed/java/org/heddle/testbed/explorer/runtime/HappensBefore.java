package org.heddle.testbed.explorer.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The happens-before order of one run, kept with vector clocks. It finds <em>data races</em>: two
 * accesses to one location, of which at least one writes and at least one is plain, and neither
 * happens before the other. Without any, the Java memory model lets no plain access be seen out of
 * order, which a search of sequentially consistent runs has to assume.
 */
final class HappensBefore {
  private static final int BUCKETS = 64;

  /** An access at a place in the code. {@code time} is on its thread's own clock. */
  static final class Access {
    final int thread;
    final boolean writes;
    final boolean plain;
    int site;
    private int time;

    private Access(int thread, boolean writes, boolean plain) {
      this.thread = thread;
      this.writes = writes;
      this.plain = plain;
    }
  }

  /** What is known of one location. */
  private static final class Cell {
    final Location location;
    final @Nullable Cell next;
    final VectorClock released = new VectorClock();

    /** Each thread's latest access of each kind. Whatever follows it follows the earlier ones. */
    final Pile<Access> latest = new Pile<>();

    Cell(Location location, @Nullable Cell next) {
      this.location = location;
      this.next = next;
    }
  }

  private final Pile<VectorClock> clocks = new Pile<>();

  /** A hash table of its own, for the reason that {@link Pile} gives. */
  private final @Nullable Cell[] cells = new Cell[BUCKETS];

  /** Orders all that was released to the location before what the thread does next. */
  void acquire(int thread, Location location) {
    clockOf(thread).join(cellOf(location).released);
  }

  /** Orders what the thread has done before any later acquire of the location. */
  void release(int thread, Location location) {
    cellOf(location).released.join(clockOf(thread));
    clockOf(thread).advance(thread);
  }

  /** Records an access, and returns an earlier one that it races with, if there is one. */
  @Nullable Access access(int thread, Location location, boolean writes, boolean plain, int site) {
    VectorClock clock = clockOf(thread);
    Pile<Access> latest = cellOf(location).latest;
    Access own = null;
    Access rival = null;
    for (int i = 0; i < latest.size(); i++) {
      Access earlier = latest.get(i);
      if (earlier.thread == thread) {
        own = earlier.writes == writes && earlier.plain == plain ? earlier : own;
      } else if ((earlier.writes || writes)
          && (earlier.plain || plain)
          && earlier.time > clock.get(earlier.thread)) {
        rival = earlier;
      }
    }
    if (own == null) {
      own = new Access(thread, writes, plain);
      latest.add(own);
    }
    own.site = site;
    own.time = clock.get(thread);
    return rival;
  }

  private VectorClock clockOf(int thread) {
    while (clocks.size() <= thread) {
      VectorClock clock = new VectorClock();
      clock.advance(clocks.size());
      clocks.add(clock);
    }
    return clocks.get(thread);
  }

  private Cell cellOf(Location location) {
    int bucket =
        (System.identityHashCode(location.owner) + location.part.hashCode()) & (BUCKETS - 1);
    for (Cell cell = cells[bucket]; cell != null; cell = cell.next) {
      if (cell.location.owner == location.owner && cell.location.part.equals(location.part)) {
        return cell;
      }
    }
    Cell fresh = new Cell(location, cells[bucket]);
    cells[bucket] = fresh;
    return fresh;
  }
}
