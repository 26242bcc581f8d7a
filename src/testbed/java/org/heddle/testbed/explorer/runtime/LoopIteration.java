package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.Hooks;

/**
 * What a thread has done since it was at the head of a loop, read from the end of the log. Objects
 * that it has made meanwhile are left out: they matter only if an older one or a local points to
 * them.
 *
 * @param start the index of the first event
 * @param objects how many objects the run had made by then
 */
@SuppressWarnings("ReferenceEquality") // A field holds an object, not what it equals.
record LoopIteration(Run run, ManagedThread me, int start, int objects) {
  private static int scans;

  /** What another round would do, if no other thread moved. */
  enum Next {
    SOMETHING_NEW,
    THE_SAME,
    /** The same but for the clock, which the thread has read. */
    THE_SAME_UNTIL_LATER,
    /** The same, if it had not been for the time that has passed since it read the clock. */
    THE_SAME_AT_A_LATER_TIME
  }

  /** The path of a round during which other threads ran. It repeats no other. */
  static final long INTERRUPTED = 0;

  /** Given that the locals are as they were. */
  Next next() {
    EventLog log = run.log;
    int scan = ++scans;
    long firstReading = -1;
    for (int index = start; index < log.size(); index++) {
      Event event = log.get(index);
      if (event.thread != me.index || !(event.location instanceof Cell cell) || isOwnAndNew(cell)) {
        continue;
      }
      if (cell == run.clock.now) {
        boolean isFirst = firstReading < 0 && event.kind == Event.Kind.READ_CLOCK;
        firstReading = isFirst ? event.before : firstReading;
        continue;
      }
      boolean fits =
          cell.scan == scan
              ? event.before == cell.last && event.referenceBefore == cell.lastReference
              : cell.has(event.before, event.referenceBefore);
      if (!fits) {
        return Next.SOMETHING_NEW;
      }
      cell.scan = scan;
      cell.last = event.after;
      cell.lastReference = event.referenceAfter;
    }
    for (int index = start; index < log.size(); index++) {
      if (log.get(index).location instanceof Cell cell
          && cell.scan == scan
          && !cell.has(cell.last, cell.lastReference)) {
        return Next.SOMETHING_NEW; // Another thread has undone what this one did.
      }
    }
    if (firstReading < 0) {
      return Next.THE_SAME;
    }
    return firstReading == run.clock.now.value
        ? Next.THE_SAME_UNTIL_LATER
        : Next.THE_SAME_AT_A_LATER_TIME;
  }

  /**
   * A hash of where the thread went and what it found there, but for the values that it changes
   * itself, such as a counter's. The events that changed nothing in the end are marked as idle.
   */
  long path() {
    EventLog log = run.log;
    int scan = ++scans;
    long hash = 1;
    for (int index = start; index < log.size(); index++) {
      Event event = log.get(index);
      if (event.thread != me.index) {
        return INTERRUPTED;
      }
      hash = Hooks.mix(hash, System.identityHashCode(event.site));
      if (event.location instanceof Cell cell) {
        boolean isOld = cell.birth <= objects;
        if (cell.scan != scan) {
          cell.scan = scan;
          cell.isChanged = isOld && !cell.has(event.before, event.referenceBefore);
        }
        event.idle |= !cell.isChanged;
        if (isOld) {
          long value = event.before + System.identityHashCode(event.referenceBefore);
          hash = Hooks.mix(hash, 31L * cell.index + (cell.isChanged ? 0 : value + 1) * 8191);
        }
      }
    }
    return hash;
  }

  /**
   * The plain reads that a compiler may take out of the loop, one for each cell that the round
   * leaves alone. There are none if anything in it orders them, or if time may end it.
   *
   * @param mayChange whether the round may change other cells
   */
  List<Event> hoistableReads(boolean mayChange) {
    Map<Location, Event> reads = new LinkedHashMap<>();
    Set<Location> written = new HashSet<>();
    for (int index = start; index < run.log.size(); index++) {
      Event event = run.log.get(index);
      Location location = event.location;
      if (event.thread != me.index) {
        continue;
      }
      if (orders(event)) {
        return List.of();
      }
      if (location != null
          && location.birth <= objects
          && event.kind.isAccess()
          && event.mode == Mode.PLAIN) {
        if (event.kind.writes) {
          written.add(location);
        } else {
          reads.putIfAbsent(location, event);
        }
      }
    }
    reads.keySet().removeAll(written);
    return mayChange || written.isEmpty() ? List.copyOf(reads.values()) : List.of();
  }

  /** What another thread has made during the round is shared, and the next round meets it again. */
  private boolean isOwnAndNew(Cell cell) {
    return cell.birth > objects && Heap.makerOf(cell.owner) == me.index;
  }

  /** Sleeping does not (JLS 17.3). */
  private static boolean orders(Event event) {
    if (event.kind.isAccess()) {
      return event.isTrusted
          || event.isInTool
          || (event.mode != Mode.PLAIN && event.mode != Mode.FINAL);
    }
    return event.mode != Mode.OPAQUE
        || event.kind == Event.Kind.READ_CLOCK
        || event.kind == Event.Kind.OBSERVE_ALL
        || (event.location != null && event.location.offset == Cell.PERMIT);
  }

  /** The cells that it has touched, each once. */
  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    int scan = ++scans;
    for (int index = start; index < run.log.size(); index++) {
      Event event = run.log.get(index);
      if (event.thread == me.index
          && event.location instanceof Cell cell
          && !isOwnAndNew(cell)
          && cell.scan != scan
          && (cell != run.clock.now || event.kind == Event.Kind.READ_CLOCK)) {
        cell.scan = scan;
        cells.add(cell);
      }
    }
    return cells;
  }
}
