package org.heddle.testbed.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ops that have returned in one run of a scenario, in the order of their return. */
public final class History {
  /** The thread number of the ops that run after the race. */
  public static final int AFTER = 0;

  private final List<Event> events = new ArrayList<>();

  /**
   * One op that returned.
   *
   * @param thread counted from 1, or {@link #AFTER}
   * @param index the op's place in its thread, from 0, not counting the race mark
   * @param start when it took its first step, on a clock that only orders events
   * @param end when it took its last step
   */
  public record Event(
      int thread, int index, String name, @Nullable Object result, int start, int end) {}

  /** Records an op's return. */
  public void add(Event event) {
    events.add(event);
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
