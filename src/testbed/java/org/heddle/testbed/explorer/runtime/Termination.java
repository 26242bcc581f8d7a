package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.event.Blockage;
import org.jspecify.annotations.Nullable;

/** Which threads must finish before a race is over. */
class Termination {
  final Run run;

  Termination(Run run) {
    this.run = run;
  }

  /** Whether it would be a hang if this live thread never moved again. */
  boolean mustFinish(ManagedThread thread) {
    return thread.index <= run.actors || !(thread.isBackground || run.program.letsThreadsIdle());
  }

  final boolean anyMustFinish() {
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      if (mustFinish(run.thread(index))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the race ends here, although some thread could go on. */
  boolean cutsShort() {
    return false;
  }

  /** Who moves when no thread can run: the host if the race is over, and null in a standstill. */
  @Nullable ManagedThread whenIdle() {
    return anyMustFinish() ? run.scheduler.lastResort(thread -> true) : run.host;
  }

  /** The threads that a standstill is about. */
  List<ManagedThread> stuck() {
    List<ManagedThread> stuck = new ArrayList<>();
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      ManagedThread thread = run.thread(index);
      if (mustFinish(thread) && !thread.isIn(Blockage.Kind.GATE)) {
        stuck.add(thread);
      }
    }
    return stuck;
  }

  /** What else a report of the standstill must say, or nothing. */
  String remark() {
    return "";
  }
}
