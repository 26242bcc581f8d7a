package org.heddle.testbed.explorer.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.heddle.testbed.check.Evidence.Step;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.event.Reordering;
import org.heddle.testbed.explorer.runtime.Run;
import org.jspecify.annotations.Nullable;

/** Says which accesses of a run were out of order, and ties each to the write that it missed. */
public final class StaleReads {
  private static final int MOST_NOTES = 4;

  private final Run run;
  private final ObjectNames names;

  /** Each such access, in order, and that write. */
  private final Map<Event, Event> missed = new LinkedHashMap<>();

  private final Set<Event> involved = new HashSet<>();
  private final Map<Event, Step> steps = new HashMap<>();

  public StaleReads(Run run, ObjectNames names) {
    this.run = run;
    this.names = names;
    for (int index = 0; run.isWeak() && index < run.log().size(); index++) {
      Event event = run.log().get(index);
      Reordering reordering = event.reordering;
      Event write =
          reordering != null
              ? reordering.missed()
              : event.kind == Event.Kind.HOIST ? nextWriteAfter(event) : null;
      if (write != null) {
        missed.put(event, write);
        involved.addAll(List.of(event, write));
      }
      if (reordering != null && reordering.seen() != null) {
        involved.add(reordering.seen());
      }
    }
  }

  /** The first line of a violation. */
  public static String headline(Run run, String what) {
    return (run.isWeak() ? MemoryModel.ONLY_WEAK + ": " : "") + what;
  }

  /** For each, the two accesses that nothing orders. */
  public List<String> notes() {
    return missed.entrySet().stream()
        .map(
            pair ->
                "Nothing orders %s of %s at %s before %s at %s."
                    .formatted(
                        accessOf(run, pair.getValue()),
                        names.ofLocation(Objects.requireNonNull(pair.getKey().location)),
                        pair.getValue().site.place(),
                        accessOf(run, pair.getKey()),
                        pair.getKey().site.place()))
        .distinct()
        .limit(MOST_NOTES)
        .toList();
  }

  static String accessOf(Run run, Event event) {
    return run.thread(event.thread).name() + (event.kind.writes ? "'s write" : "'s read");
  }

  /** Whether a trace must show the event. */
  boolean involves(Event event) {
    return involved.contains(event);
  }

  /** What the event did, with what it saw and missed. */
  String describe(Event event) {
    Location location = Objects.requireNonNull(event.location);
    String text = new EventText(run, names).of(event, location);
    Event write = missed.get(event);
    if (write == null) {
      return text;
    }
    String lost = writeAt(write, location);
    if (event.reordering == null) {
      return names.ofLocation(location)
          + " is hoisted out of the loop, and so stale: it will miss "
          + lost;
    }
    if (!event.kind.reads) {
      return text + ", out of order: it lands before " + lost;
    }
    Event seen = event.reordering.seen();
    return "%s, a stale read: it sees %s, and misses %s"
        .formatted(text, seen == null ? "the initial value" : writeAt(seen, location), lost);
  }

  void noteStep(Event event, Step step) {
    if (involves(event)) {
      steps.put(event, step);
    }
  }

  /** The trace, in which each stale step has the index of the one that it missed. */
  List<Step> link(List<Step> trace) {
    IdentityHashMap<Step, Integer> places = new IdentityHashMap<>();
    for (int index = 0; index < trace.size(); index++) {
      places.put(trace.get(index), index);
    }
    List<Step> linked = new ArrayList<>(trace);
    missed.forEach(
        (access, write) -> {
          Integer from = places.get(steps.get(access));
          Integer to = places.get(steps.get(write));
          if (from != null && to != null) {
            linked.set(from, trace.get(from).missing(to));
          }
        });
    return linked;
  }

  private String writeAt(Event write, Location location) {
    return "%s of %s at %s"
        .formatted(
            accessOf(run, write),
            names.ofValue(location, write.after, write.referenceAfter),
            write.site.place());
  }

  private @Nullable Event nextWriteAfter(Event hoist) {
    for (int index = hoist.index; index < run.log().size(); index++) {
      Event event = run.log().get(index);
      if (event.kind.writes && Objects.equals(event.location, hoist.location)) {
        return event;
      }
    }
    return null;
  }
}
