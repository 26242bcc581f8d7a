package org.heddle.testbed.explorer.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.search.Schedule.Deviation;
import org.jspecify.annotations.Nullable;

/** Writes down one run of another search, and counts its preemptions. */
public final class Recorder implements SearchStrategy {
  private final SearchStrategy search;
  private final List<Deviation> deviations = new ArrayList<>();
  private @Nullable ChoiceLabels places;
  private int current;
  private int preemptions;
  private boolean hasPaid;

  public Recorder(SearchStrategy search) {
    this.search = search;
  }

  public Schedule schedule() {
    return new Schedule(List.copyOf(deviations), places().path());
  }

  /** What happens spuriously counts as one, as it does against a bound. */
  public int preemptions() {
    return preemptions;
  }

  @Override
  public void begin(Run run) {
    places = new ChoiceLabels(run);
    search.begin(run);
  }

  @Override
  public boolean advance(Run run) {
    return false;
  }

  @Override
  public int pick(Options options) {
    places().next(options.last, true);
    current = search.pick(options);
    hasPaid =
        (options.running >= 0 && current != options.running) || options.spurious.contains(current);
    preemptions += hasPaid ? 1 : 0;
    return note(current, options.preferred);
  }

  @Override
  public int choose(int alternatives, ChoiceKind last) {
    places().next(current, false);
    int choice = search.choose(alternatives, last);
    boolean costs =
        last == ChoiceKind.SPURIOUS_FAILURE || (last == ChoiceKind.SPURIOUS_WAKE_UP && !hasPaid);
    preemptions += costs && choice == alternatives - 1 ? 1 : 0;
    return note(choice, 0);
  }

  private int note(int value, int usual) {
    if (value != usual) {
      deviations.add(new Deviation(places().place, places().visit, value));
    }
    return value;
  }

  private ChoiceLabels places() {
    return Objects.requireNonNull(places, "no run has begun");
  }
}
