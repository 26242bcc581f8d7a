package org.heddle.testbed.explorer;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Milestones;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Explorer.Exploration;
import org.heddle.testbed.explorer.Explorer.Extent;
import org.heddle.testbed.scenario.Scenario;

/** Searches a growing set of scenarios, fewest preemptions first, and keeps count of the work. */
final class Search<T> {
  static final int DEFAULT_PREEMPTIONS = 2;

  private final class Progress {
    final Scenario<T> scenario;

    /** The bound that it was added with. Runs with stale reads keep to that. */
    final int asked;

    long interleavings;
    long weakInterleavings;

    /** Whether more stale reads than it has had could add a run. */
    boolean mayReorder;

    List<String> missed = List.of();

    /** Every interleaving with at most this many preemptions has been searched. */
    int bound = -1;

    Progress(Scenario<T> scenario, int asked) {
      this.asked = asked;
      this.scenario = scenario;
    }
  }

  private static final int UNBOUNDED = Integer.MAX_VALUE;

  private final List<Progress> all = new ArrayList<>();
  private final Set<String> omissions = new TreeSet<>();
  private int threads;
  private final MemoryExtent memory = new MemoryExtent();
  private int staleReads;

  /** Adds the scenarios, and searches them up to the bound. */
  Optional<Finding<T>> add(List<Scenario<T>> scenarios, int preemptions) {
    scenarios.forEach(scenario -> all.add(new Progress(scenario, preemptions)));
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

  /** Searches again, with ever more stale reads, the scenarios that can have any. It comes last. */
  Optional<Finding<T>> weaken(Depth depth) {
    while (staleReads < (depth == Depth.QUICK ? 1 : 2)) {
      staleReads++;
      for (Progress progress : all) {
        if (!progress.mayReorder) {
          continue;
        }
        Bounds bounds = new Bounds(progress.asked, staleReads);
        Exploration exploration = explore(progress, bounds, Long.MAX_VALUE);
        Verdict violation = exploration.violation();
        if (violation != null) {
          return Optional.of(
              new Finding<>(progress.scenario, bounds, violation)
                  .withFewestPreemptions(
                      fewer -> explore(progress, fewer, Long.MAX_VALUE).violation()));
        }
        progress.weakInterleavings = exploration.interleavings();
        progress.mayReorder = exploration.mayReorder();
      }
    }
    return Optional.empty();
  }

  long interleavings() {
    return all.stream()
        .mapToLong(progress -> progress.interleavings + progress.weakInterleavings)
        .sum();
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
        bounds() + "; " + memory.text(weakBounds()) + Exploration.listed(omissions),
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

  private String weakBounds() {
    int preemptions =
        all.stream()
            .filter(progress -> progress.weakInterleavings > 0 && progress.asked < progress.bound)
            .mapToInt(progress -> progress.asked)
            .min()
            .orElse(UNBOUNDED);
    return MemoryExtent.upTo(
            all.stream().anyMatch(progress -> progress.mayReorder) ? staleReads : MemoryExtent.ANY)
        + (preemptions < lowestBound() ? " at " + count(preemptions, "preemption") : "");
  }

  private Exploration explore(Progress progress, Bounds bounds, long limit) {
    Exploration exploration = Explorer.explore(progress.scenario, bounds, limit, memory);
    threads = Math.max(threads, exploration.threads());
    omissions.addAll(exploration.omissions());
    return exploration;
  }

  private long operations() {
    return all.stream().mapToLong(progress -> progress.scenario.operations()).max().orElse(0);
  }

  private Optional<Finding<T>> raiseBound(int bound, long limit) {
    for (Progress progress : all) {
      if (progress.bound >= bound || interleavings() >= limit) {
        continue;
      }
      Exploration exploration = explore(progress, Bounds.of(bound), limit);
      Verdict violation = exploration.violation();
      if (violation != null) {
        return Optional.of(new Finding<>(progress.scenario, Bounds.of(bound), violation));
      }
      // A search repeats those with lower bounds, so only the last one counts.
      progress.interleavings = exploration.interleavings();
      progress.mayReorder |= exploration.mayReorder();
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
