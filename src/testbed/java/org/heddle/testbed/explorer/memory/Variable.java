package org.heddle.testbed.explorer.memory;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.event.Event;
import org.jspecify.annotations.Nullable;

/** What has been done to one location in a race. */
final class Variable {
  /** The last in the order of its writes. Null for state that the runtime keeps. */
  @Nullable Write last;

  /** For state that the runtime keeps: what its writes have released. */
  VectorClock released = VectorClock.ZERO;

  /** What is {@link ThreadView#sequenced} before its next volatile write. */
  VectorClock sequenced = VectorClock.ZERO;

  /** For state that the runtime keeps: the same, before its next read. */
  VectorClock sequencedWrite = VectorClock.ZERO;

  /** The dependencies of its latest write, and of the reads since. */
  VectorClock written = VectorClock.ZERO;

  VectorClock read = VectorClock.ZERO;

  /** Each thread's latest access of each kind that may be in a data race. */
  final List<Event> accesses = new ArrayList<>(0);
}
