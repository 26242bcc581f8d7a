package org.heddle.testbed.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The ops that have returned in one run of a scenario, in the order of their return. */
public final class History {
  /** The thread number of the ops that run after the race. */
  public static final int AFTER = 0;

  private final List<Event> events = new ArrayList<>();

  private final List<@Nullable Object> preparation = new ArrayList<>();
  private boolean wereTimesRead;
  private @Nullable BiPredicate<Integer, Integer> order;

  /** One op that returned. */
  public final class Event {
    private final int thread;
    private final int index;
    private final String name;
    private final @Nullable Object result;
    private final int start;
    private final int end;
    private final int place = events.size();

    private Event(int thread, int index, String name, @Nullable Object result, int start, int end) {
      this.thread = thread;
      this.index = index;
      this.name = name;
      this.result = result;
      this.start = start;
      this.end = end;
    }

    /** Counted from 1, or {@link #AFTER}. */
    public int thread() {
      return thread;
    }

    /** The op's place in its thread, from 0, not counting the race mark. */
    public int index() {
      return index;
    }

    public String name() {
      return name;
    }

    public @Nullable Object result() {
      return result;
    }

    /**
     * Whether it ended before the other began. Where reads may be stale, real time tells nothing,
     * and its return must happen before the other's call.
     */
    public boolean precedes(Event other) {
      if (order == null) {
        wereTimesRead = true;
        return end < other.start;
      }
      return end < other.start && (other.thread == AFTER || order.test(place, other.place));
    }
  }

  /** Puts happens-before in the place of real time. It is given two places in {@link #events}. */
  public void orderBy(BiPredicate<Integer, Integer> happensBefore) {
    order = happensBefore;
  }

  /** Records an op's return, with the times of its first and last steps. */
  public void add(int thread, int index, String name, @Nullable Object result, int start, int end) {
    events.add(new Event(thread, index, name, result, start, end));
  }

  /** Records the result of an op that prepares the state. */
  public void addPreparation(@Nullable Object result) {
    preparation.add(result);
  }

  /** The results of the ops that have prepared the state. */
  public List<@Nullable Object> preparation() {
    return preparation;
  }

  /** Whether anyone has asked when an op ran. If not, runs that differ only in that are alike. */
  public boolean wereTimesRead() {
    return wereTimesRead;
  }

  /** Every op that has returned. */
  public List<Event> events() {
    return events;
  }

  /** The result of an op, by its thread (from 1) and its place there (from 0). */
  public @Nullable Object result(int thread, int index) {
    for (Event event : events) {
      if (event.thread() == thread && event.index() == index) {
        return event.result();
      }
    }
    throw new IllegalArgumentException("thread " + thread + " has no op " + index);
  }

  /** Whether an op gave this result. */
  public boolean gave(int thread, int index, @Nullable Object result) {
    return Objects.equals(result(thread, index), result);
  }

  /** The results of all ops with this name, on any thread. */
  public List<@Nullable Object> results(String name) {
    List<@Nullable Object> results = new ArrayList<>();
    for (Event event : events) {
      if (event.name().equals(name)) {
        results.add(event.result());
      }
    }
    if (results.isEmpty()) {
      throw new IllegalArgumentException("no op is named " + name);
    }
    return results;
  }
}
