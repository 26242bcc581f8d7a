package org.heddle.testbed.explorer.event;

import java.util.Arrays;

/**
 * The events of one run, in order. Those of the race are grouped into <em>steps</em>: a step is
 * what one thread does between two points at which another could have had the turn.
 */
public final class EventLog {
  private static final int INITIAL = 256;

  /** After a run that was longer than this, the memory is given back. */
  private static final int MOST_KEPT = 1 << 16;

  private Event[] events = new Event[INITIAL];
  private int[] firstOfStep = new int[INITIAL];
  private int size;
  private int steps;
  private int raceEnd = -1;

  public void clear() {
    if (size < MOST_KEPT && events.length > 2 * MOST_KEPT) {
      events = new Event[INITIAL];
      firstOfStep = new int[INITIAL];
    }
    size = 0;
    steps = 0;
    raceEnd = -1;
  }

  /** Appends an event with no location and no subject, for the caller to fill in. */
  public Event add(Event.Kind kind, int thread, Site site) {
    if (size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
    }
    Event event = events[size];
    if (event == null) {
      event = new Event();
      events[size] = event;
    }
    event.index = size++;
    event.kind = kind;
    event.thread = thread;
    event.site = site;
    event.step = raceEnd < 0 ? steps - 1 : -1;
    event.location = null;
    event.subject = null;
    event.idle = false;
    event.repeated = false;
    event.bytes = -1;
    event.reordering = null;
    return event;
  }

  public void beginStep() {
    if (steps == firstOfStep.length) {
      firstOfStep = Arrays.copyOf(firstOfStep, 2 * steps);
    }
    firstOfStep[steps++] = size;
  }

  public void endRace() {
    raceEnd = size;
  }

  public int size() {
    return size;
  }

  public Event get(int index) {
    return events[index];
  }

  public int steps() {
    return steps;
  }

  /** The index of a step's first event. For {@link #steps()}, that just after the last step. */
  public int startOf(int step) {
    return step < steps ? firstOfStep[step] : raceEnd < 0 ? size : raceEnd;
  }
}
