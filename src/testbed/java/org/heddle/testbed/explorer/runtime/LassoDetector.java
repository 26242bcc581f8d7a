package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.hook.Hooks;

/**
 * Finds threads that keep undoing each other's work: the whole run comes back to a state that it
 * has been in, although every thread that could move has had a turn. It compares with a checkpoint
 * that is moved on at each power of two (Brent, An Improved Monte Carlo Factorization Algorithm,
 * 1980).
 *
 * <p>A thread's state is its {@code position}: a hash of the locals of each loop that it is in, and
 * of what it has read since their rounds began. Objects made after the checkpoint are left out: if
 * one can be reached, then an older object or a local has changed.
 */
final class LassoDetector {
  private final Run run;
  private int looks;
  private long state;
  private int objects;
  private int turns;
  private int events;

  LassoDetector(Run run) {
    this.run = run;
  }

  static void advance(ManagedThread me, Event event) {
    if (event.kind.reads && event.location != null && event.location.offset != Cell.CLOCK) {
      long value = event.before + System.identityHashCode(event.referenceBefore);
      me.position = Hooks.mix(me.position, value);
    }
    me.position = Hooks.mix(me.position, event.site.line());
  }

  boolean isFound(ManagedThread last) {
    looks++;
    if (Integer.bitCount(looks) == 1) {
      objects = run.heap.objects();
      turns = run.turns();
      events = run.log.size();
      state = stateAfter(last);
      return false;
    }
    // Hashing the heap takes long, so only the looks just after a checkpoint are made.
    return looks - Integer.highestOneBit(looks) < 256
        && stateAfter(last) == state
        && wasFair(last)
        && !readTheClock();
  }

  private long stateAfter(ManagedThread last) {
    long hash = last.index;
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      hash = Hooks.mix(hash, run.thread(index).position);
    }
    for (int index = 0; index < run.heap.size(); index++) {
      Cell cell = run.heap.get(index);
      if (cell.birth <= objects && cell != run.clock.now) {
        hash = Hooks.mix(hash, cell.bits() + System.identityHashCode(cell.reference()));
      }
    }
    return hash;
  }

  /** A thread that has stood still must be unable to move, now and later. */
  private boolean wasFair(ManagedThread last) {
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      ManagedThread thread = run.thread(index);
      boolean couldMove =
          run.scheduler.canRun(thread)
              || (thread.wait != null && thread.wait.isTimed())
              || thread.isIn(Blockage.Kind.COUNTED_SPIN);
      if (thread != last && couldMove && thread.lastTurn <= turns) {
        return false;
      }
    }
    return true;
  }

  /** Time may still get a thread out. */
  private boolean readTheClock() {
    for (int index = events; index < run.log.size(); index++) {
      if (run.log.get(index).kind == Event.Kind.READ_CLOCK) {
        return true;
      }
    }
    return false;
  }
}
