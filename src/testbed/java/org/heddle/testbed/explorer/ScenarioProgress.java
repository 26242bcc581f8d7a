package org.heddle.testbed.explorer;

import java.util.List;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** How far a {@link Search} has got with one scenario. */
final class ScenarioProgress<T> {
  final Scenario<T> scenario;

  /** The scenario with its expectations, once it has been begun. */
  @Nullable Scenario<T> judged;

  /** The highest bound that a stage has set. Runs with stale reads keep to it. */
  int asked;

  /** Every interleaving with at most this many preemptions has been searched. */
  int bound = -1;

  int threads;
  long interleavings;
  long weakInterleavings;

  /** The effort of its last search. */
  long cost;

  /** Whether more stale reads than it has had could add a run. */
  boolean mayReorder;

  /** Whether it has turned out not to suit the class. */
  boolean isSkipped;

  List<String> missed = List.of();

  ScenarioProgress(Scenario<T> scenario) {
    this.scenario = scenario;
  }

  /** Takes in a search of its sequentially consistent runs. */
  void add(Explorer.Exploration exploration, int preemptions) {
    // A search repeats those with lower bounds, so only the largest counts.
    interleavings = Math.max(interleavings, exploration.interleavings());
    threads = Math.max(threads, exploration.threads());
    mayReorder |= exploration.mayReorder();
    if (exploration.extent() != Explorer.Extent.PART) {
      bound = exploration.extent() == Explorer.Extent.EVERYTHING ? Explorer.ANY : preemptions;
      missed = exploration.missed();
    }
  }
}
