package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Gets through the middle rounds of a counted spin without logging them. The search would not
 * switch there, so no other thread runs and each read gives what it gave before. Every access is
 * still held against the last logged round, and the first that differs is logged again.
 */
@SuppressWarnings("ReferenceEquality") // Sites, owners and loops are the same or not.
final class FastForward {
  /** The loop that is being got through. */
  @Nullable Loop loop;

  private final Run run;
  private final List<Loop> spins = new ArrayList<>(0);
  private int start;
  private int end;
  private int next;

  FastForward(Run run) {
    this.run = run;
  }

  /** Has the loop told when the run is over, so that it can say how long it was. */
  void watch(Loop spin) {
    spins.add(spin);
  }

  /** Begins, if the round from this event to the end of the log has only read. */
  void begin(Loop spin, int firstEvent) {
    for (int index = firstEvent; index < run.log.size(); index++) {
      if (run.log.get(index).kind != Kind.READ) {
        return;
      }
    }
    loop = spin;
    start = firstEvent;
    end = run.log.size();
    next = start;
  }

  /** Whether the read is the one that comes next in the round. */
  boolean passes(ManagedThread me, Object owner, long offset) {
    Event expected = next < end ? run.log.get(next) : null;
    if (expected == null
        || expected.site != me.site
        || expected.location == null
        || expected.location.owner != owner
        || expected.location.offset != offset) {
      return false;
    }
    next++;
    return true;
  }

  /** At the head of a loop: whether it is the one, and its round was whole. */
  boolean completesRound(Loop spin) {
    if (loop != spin || next != end) {
      return false;
    }
    next = start;
    return true;
  }

  /** Ends it, and logs the reads that the current round has made so far. */
  void stop(ManagedThread me) {
    if (loop == null) {
      return;
    }
    loop = null;
    for (int index = start; index < next; index++) {
      Event read = run.log.get(index);
      Event again = run.record(me, Kind.READ, (Cell) read.location);
      again.site = read.site;
      again.mode = read.mode;
    }
  }

  void endRun() {
    for (int index = 0; index < spins.size(); index++) {
      spins.get(index).learnLength();
    }
  }
}
