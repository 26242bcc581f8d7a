package org.heddle.testbed.explorer.trace;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.memory.DataRaces.Race;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.SharedAccessFilter;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.trace.Callers.Caller;
import org.jspecify.annotations.Nullable;

/**
 * Tells the story of a test's run in the user's own lines. All that a library does for one of them
 * is folded into one step, and what no other thread could notice is left out.
 */
public final class FoldedTrace {
  private static final int EFFECTS_SHOWN = 6;
  private static final int SEVERAL = -1;

  private final Run run;
  private final ObjectNames names;
  private final EventText text;
  private final Callers callers;
  private final StaleReads stale;
  private final @Nullable Race race;
  private final List<Step> steps = new ArrayList<>();

  /** For each location: 0 if no thread writes it, else one more than that thread, or several. */
  private final int[] writers;

  /** Each thread's last library call that was shown. */
  private final Map<Integer, Caller> lastCalls = new HashMap<>();

  // Of the library call that is being folded.
  private @Nullable Caller open;
  private int openThread;
  private int repeats;
  private boolean goesOn;
  private final List<String> effects = new ArrayList<>();
  private final List<Event> accesses = new ArrayList<>();

  private FoldedTrace(Run run, ObjectNames names, Callers callers, @Nullable Race race) {
    this.race = race;
    stale = new StaleReads(run, names);
    this.run = run;
    this.names = names;
    this.callers = callers;
    text = new EventText(run, names);
    writers = new int[run.locations()];
    for (int index = 0; index < run.log().size(); index++) {
      Event event = run.log().get(index);
      if (event.location != null && event.kind.writes) {
        int known = writers[event.location.index];
        writers[event.location.index] =
            known == 0 || known == event.thread + 1 ? event.thread + 1 : SEVERAL;
      }
    }
  }

  public static List<Step> of(
      Run run, ObjectNames names, Callers callers, UserCode userCode, @Nullable Race race) {
    FoldedTrace trace = new FoldedTrace(run, names, callers, race);
    EventLog log = run.log();
    for (int index = 0, end = trace.end(); index < end; index++) {
      trace.add(log.get(index));
    }
    trace.close();
    if (run.ending() instanceof StopReason.Uncaught uncaught) {
      StackTraceElement place = userCode.firstFrameOf(uncaught.thrown());
      trace.addStep(
          uncaught.thread().name(),
          place == null ? "" : UserCode.fileOf(place),
          place == null ? 0 : place.getLineNumber(),
          "throws " + uncaught.thrown().getClass().getSimpleName());
    }
    return trace.stale.link(TraceShortener.of(trace.steps));
  }

  /** The ticks of a timer beside a hang are no part of the story. */
  private int end() {
    int end = run.log().size();
    while (run.ending() instanceof StopReason.NoProgress standstill
        && end > 0
        && !standstill.remark().isEmpty()
        && !standstill.threads().contains(run.thread(run.log().get(end - 1).thread))) {
      end--;
    }
    return end;
  }

  /** An access that the failure is about has a step of its own, even in a library. */
  private void addMarked(Event event) {
    close();
    Caller caller = callers.of(event);
    if (caller == null || caller.file().isEmpty()) {
      caller = new Caller(event.site.file(), event.site.line(), "", 0, false);
    }
    String what =
        (caller.callee().isEmpty() ? "" : caller.callee() + ": ")
            + stale.describe(event)
            + (race != null && race.later() == event
                ? ", in a race with " + StaleReads.accessOf(run, race.earlier())
                : "");
    addStep(run.thread(event.thread).name(), caller.file(), caller.line(), what);
    stale.noteStep(event, steps.get(steps.size() - 1));
  }

  private void add(Event event) {
    if (stale.involves(event)
        || (race != null && (race.earlier() == event || race.later() == event))) {
      addMarked(event);
      return;
    }
    Location location = event.location;
    boolean isShared =
        location != null
            && writers[location.index] != 0
            && SharedAccessFilter.isSharedState(event, location);
    String effect = effectOf(event);
    if (event.repeated || (effect.isEmpty() && !isShared)) {
      return;
    }
    Caller caller = callers.of(event);
    if (caller == null && !event.site.isInJdk()) {
      caller = new Caller(event.site.file(), event.site.line(), "", 0, false);
    }
    if (caller == null || (effect.isEmpty() && caller.callee().startsWith("new "))) {
      return;
    }
    if (caller.awaitsWork() && event.kind == Event.Kind.BLOCK) {
      effect = "waits for work";
    } else if (location != null && !caller.callee().isEmpty() && isPlainConflict(event, location)) {
      effect = text.of(event, location);
    }
    if (caller.callee().isEmpty()) {
      close();
      String what = !effect.isEmpty() || location == null ? effect : text.of(event, location);
      addStep(run.thread(event.thread).name(), caller.file(), caller.line(), what);
      return;
    }
    enter(event.thread, caller);
    if (!effect.isEmpty()) {
      effects.add(effect);
    } else if (event.kind.isAccess()) {
      accesses.add(event);
    }
  }

  /** Whether a class that is not made for threads, such as a list, is changed by several. */
  private boolean isPlainConflict(Event event, Location location) {
    return event.kind.isAccess()
        && event.mode == Mode.PLAIN
        && !event.isInTool
        && writers[location.index] == SEVERAL
        && event.site.isInJdk()
        && !event.site.className().matches("java/util/(concurrent/|stream/|Timer|TaskQueue).*");
  }

  /** Goes on with the open call, or with its repetition by a loop, or else opens another. */
  private void enter(int thread, Caller caller) {
    Caller before = open;
    if (before == null
        || thread != openThread
        || before.line() != caller.line()
        || !before.file().equals(caller.file())
        || !before.callee().equals(caller.callee())
        || (goesOn && before.call() != caller.call())) {
      close();
      goesOn = !caller.file().isEmpty() && caller.equals(lastCalls.get(thread));
      repeats = 1;
    } else if (before.call() != caller.call()) {
      repeats++;
    }
    open = caller;
    openThread = thread;
    lastCalls.put(thread, caller);
  }

  private void close() {
    Caller call = open;
    if (call == null) {
      return;
    }
    // A call of an atomic is as good as its one access.
    if (effects.isEmpty() && call.callee().startsWith("Atomic") && !accesses.isEmpty()) {
      Event last = accesses.get(accesses.size() - 1);
      effects.add(text.of(last, Objects.requireNonNull(last.location)));
    }
    if (effects.size() > EFFECTS_SHOWN) {
      effects.subList(1, effects.size() - (EFFECTS_SHOWN - 2)).clear();
      effects.add(1, "...");
    }
    String what =
        (call.file().isEmpty() ? "in " : "")
            + call.callee()
            + (goesOn ? " goes on" : "")
            + (repeats > 1 ? ", " + count(repeats, "time") : "")
            + (effects.isEmpty() ? "" : ": " + String.join(", ", effects));
    if (!call.file().isEmpty() || !effects.isEmpty()) {
      addStep(run.thread(openThread).name(), call.file(), call.line(), what);
    }
    open = null;
    effects.clear();
    accesses.clear();
  }

  /** What a reader must be told even of a library's insides. Empty for all else. */
  private String effectOf(Event event) {
    Location location = event.location;
    return switch (event.kind) {
      case BLOCK -> names.ofWait((Blockage) Objects.requireNonNull(event.subject));
      case FENCE -> event.site.isInJdk() ? "" : EventText.ofFence(event);
      case UNPARK -> "wakes " + names.of(Objects.requireNonNull(location).owner);
      case START,
          INTERRUPT,
          TAKE_INTERRUPT,
          TIME_OUT,
          WAKE_SPURIOUSLY,
          NOTIFY,
          NOTIFY_ALL,
          CAS_FAILS_SPURIOUSLY ->
          text.of(event, Objects.requireNonNull(location));
      default -> "";
    };
  }

  private void addStep(String thread, String file, int line, String what) {
    if (!what.isEmpty()) {
      steps.add(new Step(thread, Step.Kind.ACCESS, what, file, line, ""));
    }
  }
}
