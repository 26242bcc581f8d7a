package org.heddle.testbed.explorer.memory;

import org.heddle.testbed.explorer.event.Event;
import org.jspecify.annotations.Nullable;

/** What one thread has seen of the others. */
final class ThreadView {
  final int thread;

  /** What happens before its next event. */
  VectorClock known = VectorClock.ZERO;

  /** What its reads would have acquired, and so its next acquire fence will. */
  VectorClock pending = VectorClock.ZERO;

  /** What its last release fence has left for each later write to release. */
  VectorClock fenced = VectorClock.ZERO;

  /** What would come before its next event in every equivalent interleaving. */
  VectorClock dependencies = VectorClock.ZERO;

  /** Volatile accesses that are sure to come before its next in the order of all such. */
  VectorClock sequenced = VectorClock.ZERO;

  @Nullable Event last;

  ThreadView(int thread) {
    this.thread = thread;
  }

  /** Whether the event happens before its next. */
  boolean knows(Event event) {
    return event.thread == thread || known.covers(event);
  }
}
