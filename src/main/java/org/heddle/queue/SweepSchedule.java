package org.heddle.queue;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;

/**
 * Says when a cancellation sweeps a {@link DualStructure} for dead nodes. A node does not know its
 * predecessor, so unlinking one takes a walk past the live nodes. After a long walk, the next few
 * cancellations leave their nodes to a later one. So each pays for a constant number of steps on
 * average, and the nodes left are a fixed share of those that the last sweep found live.
 *
 * <p>A dead node holds no element and no thread, and all other code passes over it.
 */
final class SweepSchedule {
  private static final int LIVE_NODES_PER_DEAD = 8;
  private static final VarHandle TO_SKIP =
      Fields.handle(MethodHandles.lookup(), "toSkip", int.class);

  /** How many more cancellations go without a sweep. A race may take it a little below zero. */
  private volatile int toSkip;

  /** Counts a cancellation, and returns whether it must sweep. */
  boolean isDue() {
    return toSkip <= 0 || (int) TO_SKIP.getAndAdd(this, -1) <= 0;
  }

  /** Follows a sweep that has passed so many live nodes. */
  void swept(int liveNodes) {
    if (liveNodes >= LIVE_NODES_PER_DEAD) {
      toSkip = liveNodes / LIVE_NODES_PER_DEAD;
    }
  }
}
