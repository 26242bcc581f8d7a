package org.heddle.testbed.explorer.search;

import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.jspecify.annotations.Nullable;

/**
 * The order in which the steps of a run depend on each other, kept with vector clocks. Two steps of
 * different threads conflict if they touch one location and one of them writes it. They are in a
 * <em>race</em> if nothing else orders them, so that some other run could have them the other way.
 */
final class Dependencies {
  /** Takes the races, by their steps. */
  interface Races {
    void add(int earlier, int later);
  }

  private static final int NONE = -1;

  /** Whether a join waits makes no other difference than to the count of preemptions. */
  private final boolean isBounded;

  private int width;
  private int lastBarrier;

  /** For each step and thread, that thread's last step on which the step depends. */
  private int[] clocks = new int[0];

  /** For each location: each thread's last read since the last write, and then that write. */
  private int[] accesses = new int[0];

  private int[] lastStep = new int[0];
  private int[] firstAfter = new int[0];

  /**
   * The steps that the one at hand conflicts with and does not yet depend on, the last of each
   * thread.
   */
  private int[] conflicts = new int[0];

  private boolean hasConflicts;
  private Node[] path = new Node[0];

  Dependencies(boolean isBounded) {
    this.isBounded = isBounded;
  }

  /** The location that the event depends on, if any. */
  static @Nullable Location locationOf(Event event, boolean realTime) {
    Location location = event.location;
    return location == null || (location.offset == Location.CALL_ORDER && !realTime)
        ? null
        : location;
  }

  /** Begins a run. Its steps must then be given to {@link #add} in order. */
  void reset(Node[] nodes, int steps, int threads, int locations) {
    path = nodes;
    width = threads;
    clocks = atLeast(clocks, steps * width);
    accesses = atLeast(accesses, locations * (width + 1));
    lastStep = atLeast(lastStep, width);
    firstAfter = atLeast(firstAfter, width);
    conflicts = atLeast(conflicts, width);
    fill(accesses, locations * (width + 1));
    fill(lastStep, width);
    fill(conflicts, width);
    lastBarrier = NONE;
  }

  /** Adds a step, and reports its races with earlier ones if they are wanted. */
  void add(EventLog log, int step, boolean realTime, @Nullable Races races) {
    Node node = path[step];
    int thread = node.thread;
    int clock = step * width;
    int previous = lastStep[thread] * width;
    for (int other = 0; other < width; other++) {
      clocks[clock + other] = previous < 0 ? NONE : clocks[previous + other];
    }
    clocks[clock + thread] = step;
    conflictWith(lastBarrier, step);
    boolean hasRaces = true;
    int joined = NONE;
    for (int index = log.startOf(step), end = log.startOf(step + 1); index < end; index++) {
      Event event = log.get(index);
      Location location = locationOf(event, realTime);
      if (event.kind.dependsOnAll()) {
        hasRaces &= event.kind != Event.Kind.BARRIER;
        for (int other = 0; other < width; other++) {
          conflictWith(lastStep[other], step);
        }
        lastBarrier = step;
      } else if (event.kind == Event.Kind.JOIN && !isBounded && location != null) {
        joined = location.index * (width + 1);
      } else if (location != null && location.isShared() && !(node.isRepeated && event.idle)) {
        access(location.index * (width + 1), step, event.kind.writes);
      }
    }
    if (hasConflicts) {
      join(step, hasRaces ? races : null);
    }
    if (joined != NONE) {
      conflictWith(accesses[joined + width], step);
      join(step, null);
    }
    lastStep[thread] = step;
  }

  /** Makes the step depend on those that it conflicts with. */
  private void join(int step, @Nullable Races races) {
    int clock = step * width;
    for (int other = 0; other < width; other++) {
      for (int each = 0; conflicts[other] != NONE && each < width; each++) {
        clocks[clock + each] =
            Math.max(clocks[clock + each], clocks[conflicts[other] * width + each]);
      }
    }
    for (int other = 0; races != null && other < width; other++) {
      if (conflicts[other] != NONE && isDirect(other) && canBeReversed(conflicts[other], step)) {
        races.add(conflicts[other], step);
      }
    }
    fill(conflicts, width);
    hasConflicts = false;
  }

  /**
   * The threads that can go first in a run that has the later step of a race before the earlier:
   * those whose first step after the earlier one depends neither on it nor on another such step.
   */
  long initials(int earlier, int later) {
    int racer = path[earlier].thread;
    fill(firstAfter, width);
    long initials = 0;
    for (int step = earlier + 1; step <= later; step++) {
      int thread = path[step].thread;
      if (firstAfter[thread] != NONE || (step < later && clocks[step * width + racer] >= earlier)) {
        continue;
      }
      boolean isInitial = true;
      for (int other = 0; other < width; other++) {
        isInitial &= firstAfter[other] == NONE || clocks[step * width + other] < firstAfter[other];
      }
      initials |= isInitial ? 1L << thread : 0;
      firstAfter[thread] = step;
    }
    return initials;
  }

  private void access(int row, int step, boolean writes) {
    conflictWith(accesses[row + width], step);
    if (writes) {
      for (int other = 0; other < width; other++) {
        conflictWith(accesses[row + other], step);
        accesses[row + other] = NONE;
      }
    }
    accesses[row + (writes ? width : path[step].thread)] = step;
  }

  private void conflictWith(int earlier, int step) {
    if (earlier != NONE) {
      int thread = path[earlier].thread;
      if (earlier > clocks[step * width + thread] && earlier > conflicts[thread]) {
        conflicts[thread] = earlier;
        hasConflicts = true;
      }
    }
  }

  private boolean isDirect(int thread) {
    for (int other = 0; other < width; other++) {
      if (other != thread
          && conflicts[other] != NONE
          && clocks[conflicts[other] * width + thread] >= conflicts[thread]) {
        return false;
      }
    }
    return true;
  }

  /** Not if the later step's thread could not move, and only the earlier step has changed that. */
  private boolean canBeReversed(int earlier, int later) {
    int thread = path[later].thread;
    boolean can = (path[earlier].enabled() & (1L << thread)) != 0 || lastStep[thread] > earlier;
    for (int other = 0; other < width; other++) {
      can |= other != thread && clocks[later * width + other] > earlier;
    }
    return can;
  }

  private static void fill(int[] array, int length) {
    for (int i = 0; i < length; i++) {
      array[i] = NONE;
    }
  }

  private static int[] atLeast(int[] array, int length) {
    return array.length >= length ? array : new int[2 * length];
  }
}
