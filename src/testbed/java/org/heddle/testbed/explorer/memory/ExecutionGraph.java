package org.heddle.testbed.explorer.memory;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Reordering;
import org.heddle.testbed.explorer.memory.VolatileOrder.Node;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.TrustedCode;
import org.jspecify.annotations.Nullable;

/**
 * The orders among the events of one race, by RC11 (Lahav et al., Repairing Sequential Consistency
 * in C/C++11, 2017) over Java's access modes. All that is done before the race happens before it.
 */
final class ExecutionGraph {
  /** No read misses more writes than this. */
  private static final int MOST_MISSED = 32;

  /** What a graph is asked. Each takes more work than the one before. */
  enum Use {
    HAPPENS_BEFORE,
    /**
     * Also whether an access could be out of order. It may say so wrongly, but never misses one.
     */
    SUSPICION,
    REORDERINGS
  }

  private final Run run;
  private final boolean keepsDependencies;
  private final @Nullable VolatileOrder volatileOrder;
  private final List<ThreadView> views = new ArrayList<>();
  private @Nullable Variable[] variables;

  ExecutionGraph(Run run, Use use) {
    this.run = run;
    keepsDependencies = use != Use.HAPPENS_BEFORE;
    volatileOrder = use == Use.REORDERINGS ? new VolatileOrder() : null;
    variables = new Variable[run.locations()];
  }

  ThreadView viewOf(int thread) {
    while (views.size() <= thread) {
      views.add(new ThreadView(views.size()));
    }
    return views.get(thread);
  }

  Variable variableOf(Location location) {
    if (location.index >= variables.length) {
      variables = Arrays.copyOf(variables, 2 * run.locations());
    }
    Variable variable = variables[location.index];
    if (variable == null) {
      variable = new Variable();
      variables[location.index] = variable;
    }
    return variable;
  }

  /** Must be given the events in order. Those of a location that is not shared may be left out. */
  void add(Event event) {
    Location location = event.location;
    ThreadView view = viewOf(event.thread);
    if (event.kind == Kind.FENCE) {
      fence(view, event);
    } else if (event.kind.dependsOnAll()) {
      addNode(event, true, 0, view.known, view);
      for (ThreadView other : views) {
        view.sequenced = view.sequenced.join(other.sequenced);
        view.dependencies =
            other.last == null
                ? view.dependencies
                : view.dependencies.join(other.dependencies.with(other.last));
      }
    } else if (location != null && event.kind.isAccess() && !TrustedCode.keepsOwner(event.site)) {
      access(view, variableOf(location), event);
    } else if (location != null && location.offset < Location.CALL_ORDER) {
      synchronize(view, variableOf(location), event);
    }
    view.last = event;
  }

  /**
   * The ways in which a thread's next access could be out of order. Only those are given that close
   * a cycle of dependencies: any other is in order in some equivalent interleaving (Burckhardt and
   * Musuvathi, Effective Program Verification for Relaxed Memory Models, 2008).
   */
  List<Reordering> reorderings(int thread, Location location, Mode mode, int frozenAt) {
    ThreadView view = viewOf(thread);
    List<Reordering> options = List.of();
    boolean closesCycle = false;
    boolean admitsWrite = true;
    boolean missesVolatile = false;
    Write write = variableOf(location).last;
    for (int missed = 0; write != null && write.event != null && write.previous != null; missed++) {
      Event event = write.event;
      if (event.index < frozenAt || mustSee(view, mode, write, event)) {
        break;
      }
      if (missed == MOST_MISSED) {
        run.coverage().addCut("no stale read missed more than " + MOST_MISSED + " writes");
        break;
      }
      // No interleaving has a write as the latest that was itself out of order.
      closesCycle |=
          view.dependencies.covers(event)
              || (write.previous.event != null && write.previous.event.reordering != null);
      missesVolatile |= mode == Mode.VOLATILE && write.isVolatile;
      // A read that has been made cannot acquire a volatile write that is put before its own.
      admitsWrite &=
          !write.hasRead(view::knows) && !(mode == Mode.VOLATILE && write.hasVolatileRead);
      Write next = write;
      write = write.previous;
      if (closesCycle && keepsVolatileOrder(view, mode, event, write.rank, write, missesVolatile)) {
        options = options.isEmpty() ? new ArrayList<>() : options;
        // Nothing comes between an update and the write that it has read.
        boolean hasRoom =
            admitsWrite
                && !event.kind.reads
                && keepsVolatileOrder(
                    view, mode, event, (write.rank + next.rank) / 2, write, missesVolatile);
        options.add(new Reordering(event, write.event, write.bits, write.reference, hasRoom));
      }
    }
    return options;
  }

  private static boolean mustSee(ThreadView view, Mode mode, Write write, Event event) {
    // Two plain reads may go backwards, and so may a plain one and any other.
    return view.knows(event)
        || (mode == Mode.VOLATILE && write.isVolatile && view.sequenced.covers(event))
        || (mode != Mode.PLAIN
            && write.hasRead(read -> read.mode != Mode.PLAIN && view.knows(read)));
  }

  /** The access is a read of a write if it has that one's rank, and otherwise a write after it. */
  private boolean keepsVolatileOrder(
      ThreadView view, Mode mode, Event missed, double rank, Write seen, boolean missesVolatile) {
    if (volatileOrder == null || !(missesVolatile || volatileOrder.hasFence())) {
      return true;
    }
    List<Node> events = volatileOrder.since(missed);
    if (events.size() > VolatileOrder.MOST_EVENTS) {
      run.coverage()
          .addCut(
              "no stale read beside volatile accesses or fences went back over "
                  + count(VolatileOrder.MOST_EVENTS, "step"));
      return false;
    }
    Event access = new Event();
    access.index = run.log().size();
    access.thread = view.thread;
    access.kind = rank == seen.rank ? Kind.READ : Kind.WRITE;
    access.location = missed.location;
    VectorClock known = mode.acquires() ? view.known.join(acquiredFrom(seen, mode)) : view.known;
    return !VolatileOrder.closesCycle(
        events, new Node(access, mode == Mode.VOLATILE, rank, view.known, known));
  }

  private void addNode(
      Event event, boolean isVolatile, double rank, VectorClock before, ThreadView view) {
    if (volatileOrder != null) {
      volatileOrder.add(new Node(event, isVolatile, rank, before, view.known));
    }
  }

  private void fence(ThreadView view, Event event) {
    if (event.mode.acquires()) {
      view.known = view.known.join(view.pending);
    }
    if (event.mode.releases()) {
      view.fenced = view.known.with(event);
    }
    if (event.mode == Mode.VOLATILE) {
      addNode(event, false, 0, view.known, view);
    }
  }

  /** Monitors, permits, interrupts and the lives of threads are never out of order. */
  private void synchronize(ThreadView view, Variable state, Event event) {
    VectorClock before = view.known;
    if (event.mode.acquires()) {
      view.known = view.known.join(state.released);
    }
    if (event.mode.releases()) {
      state.released = state.released.join(view.known.with(event));
    }
    addNode(event, true, 0, before, view);
    if (keepsDependencies) {
      view.sequenced =
          view.sequenced
              .join(event.kind.writes ? state.sequenced : state.sequencedWrite)
              .with(event);
      state.sequenced = state.sequenced.join(view.sequenced);
      state.sequencedWrite = event.kind.writes ? view.sequenced : state.sequencedWrite;
    }
    depend(view, state, event);
  }

  private void access(ThreadView view, Variable variable, Event event) {
    Mode mode = event.isTrusted ? Mode.VOLATILE : event.mode;
    VectorClock before = view.known;
    Write next = null;
    Write seen = variable.last;
    while (event.reordering != null
        && seen != null
        && (next == null || !event.reordering.missed().equals(next.event))) {
      next = seen;
      seen = seen.previous;
    }
    if (seen == null || !seen.has(event.before, event.referenceBefore)) {
      // This is its first access, or code that is not seen has written it.
      next = null;
      seen = new Write(event.before, event.referenceBefore);
      seen.rank = variable.last == null ? 0 : variable.last.rank + 1;
      variable.last = seen;
    }
    if (event.kind.reads) {
      read(view, seen, event, mode);
    }
    if (mode == Mode.VOLATILE && keepsDependencies) {
      boolean isLastWrite = event.kind.writes && next == null;
      view.sequenced =
          view.sequenced.join(isLastWrite ? variable.sequenced : seen.sequenced).with(event);
      variable.sequenced = variable.sequenced.join(view.sequenced);
    }
    Write place = event.kind.writes ? write(view, variable, seen, next, event, mode) : seen;
    addNode(event, mode == Mode.VOLATILE, place.rank, before, view);
    depend(view, variable, event);
  }

  private static void read(ThreadView view, Write seen, Event event, Mode mode) {
    seen.addRead(event);
    seen.hasVolatileRead |= mode == Mode.VOLATILE && seen.isVolatile;
    if (mode.acquires()) {
      view.known = view.known.join(acquiredFrom(seen, mode));
    } else {
      view.pending = view.pending.join(seen.released);
    }
  }

  /** A volatile read of a volatile write acquires every earlier one too (JLS 17.4.4). */
  private static VectorClock acquiredFrom(Write seen, Mode mode) {
    return mode == Mode.VOLATILE && seen.isVolatile
        ? seen.released.join(seen.releasedSoFar)
        : seen.released;
  }

  private static Write write(
      ThreadView view,
      Variable variable,
      Write seen,
      @Nullable Write next,
      Event event,
      Mode mode) {
    VectorClock released = mode.releases() ? view.known.with(event) : view.fenced;
    // A release sequence passes through updates only.
    Write write =
        new Write(
            event,
            mode == Mode.VOLATILE,
            event.kind.reads ? released.join(seen.released) : released);
    write.previous = event.isTrusted || event.isInTool ? null : seen;
    write.rank = next == null ? seen.rank + 1 : (seen.rank + next.rank) / 2;
    write.releasedSoFar = write.isVolatile ? released.join(seen.releasedSoFar) : seen.releasedSoFar;
    write.sequenced = write.isVolatile ? view.sequenced : VectorClock.ZERO;
    if (next == null) {
      variable.last = write;
      return write;
    }
    next.previous = write;
    for (Write later = variable.last;
        later != null && later.rank > write.rank;
        later = later.previous) {
      later.releasedSoFar = later.releasedSoFar.join(write.releasedSoFar);
    }
    return write;
  }

  private void depend(ThreadView view, Variable variable, Event event) {
    if (!keepsDependencies) {
      return;
    }
    view.dependencies = view.dependencies.join(variable.written);
    if (event.kind.writes) {
      view.dependencies = view.dependencies.join(variable.read);
      variable.written = view.dependencies.with(event);
      variable.read = VectorClock.ZERO;
    } else {
      variable.read = variable.read.join(view.dependencies.with(event));
    }
  }
}
