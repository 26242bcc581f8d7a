package org.heddle.testbed.explorer.memory;

import java.util.IdentityHashMap;
import java.util.List;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Reordering;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.WeakMemory;
import org.jspecify.annotations.Nullable;

/** Java's memory model for one run. It reads the log as far as it must to answer. */
public final class JavaMemory implements WeakMemory {
  private final int bound;
  private final IdentityHashMap<Event, VectorClock> calls = new IdentityHashMap<>();
  private @Nullable ExecutionGraph graph;
  private int next;

  private JavaMemory(int bound) {
    this.bound = bound;
  }

  /** The memory of a run with up to so many stale reads. With none, it needs none. */
  public static @Nullable WeakMemory within(int bound) {
    return bound == 0 ? null : new JavaMemory(bound);
  }

  @Override
  public int bound() {
    return bound;
  }

  @Override
  public List<Reordering> reorderings(
      Run run, int thread, Location location, Mode mode, int frozenAt) {
    return graphOf(run).reorderings(thread, location, mode, frozenAt);
  }

  @Override
  public boolean isBeforeCall(Run run, Event earlier, Event call) {
    ExecutionGraph unused = graphOf(run);
    boolean isOrdered =
        earlier.step < 0
            || earlier.thread == call.thread
            || calls.getOrDefault(call, VectorClock.ZERO).covers(earlier);
    return isOrdered && earlier.index < call.index;
  }

  private ExecutionGraph graphOf(Run run) {
    EventLog log = run.log();
    if (graph == null) {
      graph = new ExecutionGraph(run, ExecutionGraph.Use.REORDERINGS);
      next = log.startOf(0);
    }
    for (; next < log.startOf(log.steps()); next++) {
      Event event = log.get(next);
      graph.add(event);
      if (event.kind == Event.Kind.CALL) {
        calls.put(event, graph.viewOf(event.thread).known);
      }
    }
    return graph;
  }
}
