package org.heddle.testbed.explorer;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.heddle.testbed.check.Milestones;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.Explorer;
import org.heddle.testbed.explorer.runtime.Explorer.Exploration;
import org.heddle.testbed.explorer.runtime.Explorer.Extent;
import org.heddle.testbed.scenario.Scenario;

/** Searches a growing set of scenarios, fewest preemptions first, and keeps count of the work. */
final class Search<T> {
  static final int DEFAULT_PREEMPTIONS = 2;

  private final class Progress {
    final Scenario<T> scenario;
    long interleavings;
    List<String> missed = List.of();

    /** Every interleaving with at most this many preemptions has been searched. */
    int bound = -1;

    Progress(Scenario<T> scenario) {
      this.scenario = scenario;
    }
  }

  private static final int UNBOUNDED = Integer.MAX_VALUE;

  private final List<Progress> all = new ArrayList<>();
  private int threads;
  private boolean soughtDataRaces;

  /** Adds the scenarios, and searches them up to the bound. */
  Optional<Finding<T>> add(List<Scenario<T>> scenarios, int preemptions) {
    scenarios.forEach(scenario -> all.add(new Progress(scenario)));
    Optional<Finding<T>> finding = Optional.empty();
    for (int bound = 0; bound <= preemptions && finding.isEmpty(); bound++) {
      finding = raiseBound(bound, Long.MAX_VALUE);
    }
    return finding;
  }

  /** Allows ever more preemptions, until so many interleavings are searched or none is left. */
  Optional<Finding<T>> deepenTo(long target) {
    Optional<Finding<T>> finding = Optional.empty();
    while (finding.isEmpty() && interleavings() < target && lowestBound() != UNBOUNDED) {
      finding = raiseBound(lowestBound() + 1, target);
    }
    return finding;
  }

  long interleavings() {
    return all.stream().mapToLong(progress -> progress.interleavings).sum();
  }

  /** What can be said once the search has found nothing. */
  Verdict verdict() {
    if (all.isEmpty()) {
      return Verdict.inconclusive("the check has no scenario");
    }
    for (Progress progress : all) {
      if (!progress.missed.isEmpty()) {
        return Verdict.inconclusive(
            "no interleaving of \""
                + progress.scenario.title()
                + "\" calls "
                + String.join(" or ", progress.missed));
      }
    }
    return Verdict.holds(
        bounds() + "; sequentially consistent memory" + (soughtDataRaces ? ", no data race" : ""),
        Map.of(
            "threads",
            (long) threads,
            "operations",
            operations(),
            "scenarios",
            (long) all.size(),
            "interleavings",
            interleavings()));
  }

  private String bounds() {
    return "%s of up to %s and %s; %s, %s"
        .formatted(
            count(all.size(), "scenario"),
            count(threads, "thread"),
            count(operations(), "operation"),
            count(interleavings(), "interleaving"),
            lowestBound() == UNBOUNDED
                ? "any number of preemptions"
                : "up to " + count(lowestBound(), "preemption"));
  }

  private long operations() {
    return all.stream().mapToLong(progress -> progress.scenario.operations()).max().orElse(0);
  }

  private Optional<Finding<T>> raiseBound(int bound, long limit) {
    for (Progress progress : all) {
      if (progress.bound >= bound || interleavings() >= limit) {
        continue;
      }
      Exploration exploration = Explorer.explore(progress.scenario, bound, limit);
      Verdict violation = exploration.violation();
      if (violation != null) {
        return Optional.of(new Finding<>(progress.scenario, bound, violation));
      }
      // A search repeats those with lower bounds, so only the last one counts.
      progress.interleavings = exploration.interleavings();
      threads = Math.max(threads, exploration.threads());
      soughtDataRaces |= exploration.soughtDataRaces();
      if (exploration.extent() != Extent.PART) {
        progress.bound = exploration.extent() == Extent.EVERYTHING ? UNBOUNDED : bound;
        progress.missed = exploration.missed();
      }
    }
    Milestones.reach(bounds());
    return Optional.empty();
  }

  private int lowestBound() {
    return all.stream().mapToInt(progress -> progress.bound).min().orElse(UNBOUNDED);
  }
}
