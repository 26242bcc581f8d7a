package org.heddle.testbed.explorer.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.search.Schedule.Deviation;
import org.jspecify.annotations.Nullable;

/** Makes one run, with the fair choices but for some deviations. It skips any that cannot be. */
public final class Replay implements SearchStrategy {
  private final Map<Long, Integer> values = new HashMap<>();
  private @Nullable ChoiceLabels places;
  private int current;

  public Replay(List<Deviation> deviations) {
    deviations.forEach(each -> values.put(keyOf(each.place(), each.visit()), each.value()));
  }

  @Override
  public void begin(Run run) {
    places = new ChoiceLabels(run);
  }

  @Override
  public boolean advance(Run run) {
    return false;
  }

  @Override
  public int pick(Options options) {
    int thread = wanted(options.last, true, options.preferred);
    boolean isPossible =
        options.ready.contains(thread)
            || options.wakeable.contains(thread)
            || options.spurious.contains(thread);
    current = isPossible ? thread : options.preferred;
    return current;
  }

  @Override
  public int choose(int alternatives, ChoiceKind last) {
    int choice = wanted(current, false, 0);
    return choice < alternatives ? choice : 0;
  }

  private int wanted(int thread, boolean isPick, int usual) {
    ChoiceLabels at = Objects.requireNonNull(places, "no run has begun");
    at.next(thread, isPick);
    return values.getOrDefault(keyOf(at.place, at.visit), usual);
  }

  private static long keyOf(int place, int visit) {
    return ((long) place << Integer.SIZE) | visit;
  }
}
