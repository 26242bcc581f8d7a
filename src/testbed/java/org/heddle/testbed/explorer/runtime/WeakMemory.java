package org.heddle.testbed.explorer.runtime;

import java.util.List;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Reordering;

/** The memory model of one run that may have stale reads. */
public interface WeakMemory {
  /** How many accesses of the run may be out of order. */
  int bound();

  /**
   * The ways in which a thread's next access could be out of order, the latest place first.
   *
   * @param frozenAt it sees all that is in the log before this index
   */
  List<Reordering> reorderings(Run run, int thread, Location location, Mode mode, int frozenAt);

  /** Whether one event happens before another, which is a call. */
  boolean isBeforeCall(Run run, Event earlier, Event call);
}
