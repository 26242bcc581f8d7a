package org.heddle.testbed.explorer;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import org.heddle.testbed.explorer.Explorer.Exploration;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a {@link Campaign} that have stale reads. They search again each scenario in which
 * a sequentially consistent run had an access that could have been out of order.
 */
final class WeakStages<T> {
  private static final int LARGEST_SHARE = 4;

  private final Effort effort;
  private final BiFunction<Scenario<T>, Bounds, @Nullable Exploration> search;

  /** In the order in which they came, with the most preemptions that each has had. */
  private final List<Scenario<T>> scenarios = new ArrayList<>();

  private final IdentityHashMap<Scenario<T>, Integer> preemptions = new IdentityHashMap<>();
  private final List<String> stages = new ArrayList<>();
  private boolean hasFailed;

  /** The function gives null for a scenario that does not apply. */
  WeakStages(Effort effort, BiFunction<Scenario<T>, Bounds, @Nullable Exploration> search) {
    this.effort = effort;
    this.search = search;
  }

  void add(Scenario<T> scenario, int bound) {
    if (!preemptions.containsKey(scenario)) {
      scenarios.add(scenario);
    }
    preemptions.merge(scenario, bound, Math::max);
  }

  /** Searches until the allowance is spent, or a scenario fails. */
  void run(long allowance) {
    long end = effort.spent() + Math.min(allowance, Long.MAX_VALUE - effort.spent());
    stage(new Bounds(1, 1), allowance, end - allowance / 4, "up to 1 at 1 preemption");
    stage(new Bounds(Explorer.ANY, 2), allowance / 2, end, "up to 2 at their own bounds");
  }

  String extent() {
    return scenarios.isEmpty()
        ? MemoryExtent.upTo(MemoryExtent.ANY)
        : "with stale reads, of the "
            + count(scenarios.size(), "scenario")
            + " that can have any: "
            + String.join(", and ", stages);
  }

  private void stage(Bounds most, long allowance, long end, String what) {
    int done = 0;
    for (Scenario<T> scenario : scenarios) {
      if (hasFailed || effort.spent() >= end) {
        break;
      }
      effort.allow(Math.max(1, allowance / LARGEST_SHARE));
      int bound = Math.min(most.preemptions(), Objects.requireNonNull(preemptions.get(scenario)));
      Exploration exploration = search.apply(scenario, most.withPreemptions(bound));
      hasFailed = exploration != null && exploration.violation() != null;
      done += exploration != null && exploration.extent() != Explorer.Extent.PART ? 1 : 0;
    }
    stages.add(
        (done == scenarios.size() ? "all" : String.format(Locale.ROOT, "%,d", done))
            + " with "
            + what);
  }
}
