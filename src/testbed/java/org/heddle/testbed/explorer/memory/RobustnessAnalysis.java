package org.heddle.testbed.explorer.memory;

import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.event.Reordering;
import org.heddle.testbed.explorer.memory.DataRaces.Race;
import org.heddle.testbed.explorer.memory.MemoryRules.Races;
import org.heddle.testbed.explorer.runtime.Run;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the runs of a search once each has ended. It looks for a data race and, in one that
 * was sequentially consistent, for an access that could have been out of order. If no run has one,
 * Java's memory model adds nothing to the search.
 */
public final class RobustnessAnalysis {
  private final boolean seeksReorderings;
  private boolean seeksRaces;
  private boolean hasLookedForRaces;
  private boolean sawReordering;

  /**
   * A review by the current {@link MemoryRules}.
   *
   * @param isWeak whether the runs may have stale reads. They then note their own.
   * @param knowsRace whether one has been noted already
   */
  public RobustnessAnalysis(boolean isWeak, boolean knowsRace) {
    MemoryRules rules = MemoryRules.current();
    seeksReorderings = !isWeak && rules.model() == MemoryModel.JAVA;
    seeksRaces = rules.races() == Races.VIOLATE || (rules.races() == Races.NOTED && !knowsRace);
  }

  /** Whether any access has been looked at for data races. */
  public boolean hasLookedForRaces() {
    return hasLookedForRaces;
  }

  /** Whether a higher bound on stale reads could search more. */
  public boolean sawReordering() {
    return sawReordering;
  }

  /** Returns the run's first data race, if one is wanted. */
  public @Nullable Race of(Run run) {
    sawReordering |=
        run.coverage().takeReorderingLeftOut() && MemoryRules.current().model() == MemoryModel.JAVA;
    boolean seeksReordering = seeksReorderings && !sawReordering;
    if (!seeksReordering && !seeksRaces) {
      return null;
    }
    EventLog log = run.log();
    ExecutionGraph graph =
        new ExecutionGraph(
            run,
            seeksReordering ? ExecutionGraph.Use.SUSPICION : ExecutionGraph.Use.HAPPENS_BEFORE);
    Race race = null;
    for (int index = log.startOf(0), end = log.startOf(log.steps()); index < end; index++) {
      Event event = log.get(index);
      Location location = event.location;
      if (seeksRaces && !hasLookedForRaces) {
        hasLookedForRaces = DataRaces.isWatched(event);
      }
      // The last round of a spin has all that the rounds before it have.
      if ((event.repeated && event.idle && !event.kind.writes)
          || (location != null && !location.isShared())) {
        continue;
      }
      if (seeksReordering && !sawReordering && location != null) {
        sawReordering = couldBeReordered(graph, event, location);
      }
      graph.add(event);
      if (seeksRaces && race == null && location != null && DataRaces.isWatched(event)) {
        race = DataRaces.add(graph, event, location);
      }
    }
    seeksRaces &= race == null || MemoryRules.current().races() == Races.VIOLATE;
    return race;
  }

  private static boolean couldBeReordered(ExecutionGraph graph, Event event, Location location) {
    if (!event.kind.isAccess() || event.isTrusted || event.isInTool || event.mode == Mode.FINAL) {
      return false;
    }
    boolean mustWrite = event.kind == Event.Kind.WRITE || event.kind == Event.Kind.UPDATE;
    for (Reordering option : graph.reorderings(event.thread, location, event.mode, 0)) {
      if (!mustWrite || option.admitsWrite()) {
        return true;
      }
    }
    return false;
  }
}
