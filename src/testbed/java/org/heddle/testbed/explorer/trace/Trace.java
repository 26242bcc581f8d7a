package org.heddle.testbed.explorer.trace;

import static org.heddle.testbed.explorer.trace.StaleReads.accessOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.memory.DataRaces.Race;
import org.heddle.testbed.explorer.runtime.Layout;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** Tells the story of a run. Before and after the race, it has only calls, results and waits. */
public final class Trace {
  /** A run that never ends is cut off after this many steps. */
  private static final int MAX_STEPS = 300;

  private final Run run;
  private final ObjectNames names;
  private final StaleReads stale;
  private final List<Step> steps = new ArrayList<>();
  private final Set<Object> shared = Collections.newSetFromMap(new IdentityHashMap<>());
  private final String[] calls;

  private Trace(Run run, ObjectNames names) {
    this.run = run;
    this.names = names;
    stale = new StaleReads(run, names);
    calls = new String[run.width()];
  }

  /** The steps, with a data race marked if there is one. */
  public static List<Step> of(Run run, ObjectNames names, @Nullable Race race) {
    Trace trace = new Trace(run, names);
    return trace.stale.link(trace.tell(race));
  }

  /** A data race in one sentence. */
  public static String describe(Run run, ObjectNames names, Race race) {
    Event later = race.later();
    return "%s %s %s at %s, and nothing orders that after %s at %s"
        .formatted(
            run.thread(later.thread).name(),
            later.kind.writes ? "writes" : "reads",
            names.ofLocation(Objects.requireNonNull(later.location)),
            later.site.place(),
            accessOf(run, race.earlier()),
            race.earlier().site.place());
  }

  private List<Step> tell(@Nullable Race race) {
    EventLog log = run.log();
    for (int index = 0; index < log.size(); index++) {
      Location location = log.get(index).location;
      if (location != null && location.isShared()) {
        shared.add(location.owner);
      }
    }
    boolean wasRepeated = false;
    for (int index = 0; index < log.size() && steps.size() < MAX_STEPS; index++) {
      Event event = log.get(index);
      if (stale.involves(event)) {
        addAccess(event, stale.describe(event));
        stale.noteStep(event, steps.get(steps.size() - 1));
      } else if (event.repeated && !wasRepeated) {
        addAccess(event, "goes round many more times");
      } else if (!event.repeated
          && (event.step >= 0 || index >= log.startOf(0) || isOfActor(event))) {
        add(event);
      }
      wasRepeated = event.repeated;
      if (race != null && race.later() == event) {
        addAccess(event, "races with " + accessOf(run, race.earlier()));
      }
    }
    if (steps.size() >= MAX_STEPS) {
      steps.add(
          new Step(steps.get(MAX_STEPS - 1).thread(), Step.Kind.RETURN, "(and so on)", "", 0, ""));
    }
    return steps;
  }

  private boolean isOfActor(Event event) {
    return !run.isHost(event.thread);
  }

  private void add(Event event) {
    String thread = run.thread(event.thread).name();
    Object subject = event.subject;
    switch (event.kind) {
      case CALL -> {
        calls[event.thread] = String.valueOf(subject);
        steps.add(new Step(thread, Step.Kind.CALL, calls[event.thread], "", 0, ""));
      }
      case RETURN -> {
        String how = subject instanceof Thrown ? " " : " returns ";
        String end = Op.DONE.equals(subject) ? " returns" : how + names.ofResult(subject);
        steps.add(new Step(thread, Step.Kind.RETURN, calls[event.thread] + end, "", 0, ""));
      }
      case BLOCK -> addAccess(event, names.ofWait((Blockage) Objects.requireNonNull(subject)));
      case FENCE -> addAccess(event, EventText.ofFence(event));
      case PAUSE -> addAccess(event, "stops before " + subject);
      case PARK_RETURNS -> {
        if (event.step >= 0) {
          addAccess(
              event,
              subject instanceof Error fault
                  ? "park throws " + fault.getClass().getSimpleName()
                  : "park returns at once: " + subject);
        }
      }
      default -> {
        Location location = event.location;
        if (event.step >= 0 && location != null && !isPrivate(event, location)) {
          addAccess(event, new EventText(run, names).of(event, location));
        }
      }
    }
  }

  /** What a thread does to objects that nobody else touches is mostly no part of the story. */
  private boolean isPrivate(Event event, Location location) {
    if (!event.kind.isAccess()
        && event.kind != Event.Kind.LOCK
        && event.kind != Event.Kind.UNLOCK) {
      return false;
    }
    Layout.Field field = Layout.fieldAt(location.owner, location.offset);
    if ((field != null && field.declaring() == Thread.class)
        || (event.mode == Mode.FINAL
            && (event.kind.writes || event.before != 0 || event.referenceBefore != null))) {
      return true;
    }
    boolean isJdk = event.site.className().matches("(java|jdk|sun)/(?!util/concurrent/).*");
    return !names.has(location.owner)
        && (event.site.method().equals("<init>") || (isJdk && !shared.contains(location.owner)));
  }

  private void addAccess(Event event, String text) {
    if (!text.isEmpty()) {
      String thread = run.thread(event.thread).name();
      steps.add(new Step(thread, Step.Kind.ACCESS, text, event.site.file(), event.site.line(), ""));
    }
  }
}
