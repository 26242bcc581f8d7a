package org.heddle.testbed.explorer;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.Verdict;

/** What a {@link Search} that has found nothing has covered, in words for its verdict. */
final class SearchExtent<T> {
  final List<ScenarioProgress<T>> all = new ArrayList<>();
  final Set<String> omissions = new TreeSet<>();
  final MemoryExtent memory = new MemoryExtent();

  /** The scenarios of the stages that have an allowance, by what they are called. */
  private final Map<String, Set<ScenarioProgress<T>>> stages = new LinkedHashMap<>();

  private final List<String> weakRounds = new ArrayList<>();
  private boolean lastRoundWasWhole = true;
  private int staleReads;
  private String livelocks = "";

  void addToStage(String what, ScenarioProgress<T> scenario) {
    stages.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(scenario);
  }

  boolean hasStages() {
    return !stages.isEmpty();
  }

  /**
   * Notes that so many of the scenarios that can have stale reads have been searched within the
   * bounds.
   */
  void addWeakRound(Bounds most, int done, int candidates) {
    staleReads = most.staleReads();
    lastRoundWasWhole = done == candidates;
    weakRounds.add(
        String.format(
            Locale.ROOT,
            "%,d of %s %s%s",
            done,
            count(candidates, "scenario"),
            MemoryExtent.upTo(staleReads),
            most.preemptions() == Explorer.ANY
                ? ""
                : " and " + count(most.preemptions(), "preemption")));
  }

  void addLivelockSearch(int done, int scenarios, long runs) {
    livelocks =
        String.format(
            Locale.ROOT,
            "; no livelock in %s against progress, for %,d of %s",
            count(runs, "schedule"),
            done,
            count(scenarios, "scenario"));
  }

  long interleavings() {
    return all.stream().mapToLong(each -> each.interleavings + each.weakInterleavings).sum();
  }

  int lowestBound() {
    return all.stream().mapToInt(each -> each.bound).min().orElse(Explorer.ANY);
  }

  Verdict verdict() {
    for (ScenarioProgress<T> each : all) {
      if (!each.missed.isEmpty()) {
        return Verdict.inconclusive(
            "no interleaving of \""
                + each.scenario.title()
                + "\" calls "
                + String.join(" or ", each.missed));
      }
    }
    if (finished().findAny().isEmpty()) {
      return Verdict.inconclusive("no scenario could be searched to its end");
    }
    return Verdict.holds(
        bounds()
            + livelocks
            + (hasStages() && threads() == 1 ? "" : "; " + memory.text(weakBounds()))
            + Explorer.Exploration.listed(omissions),
        Map.of(
            "threads",
            threads(),
            "operations",
            operations(),
            "scenarios",
            finished().count(),
            "interleavings",
            interleavings()));
  }

  String bounds() {
    String size =
        "%s of up to %s and %s; %s"
            .formatted(
                count(finished().count(), "scenario"),
                count(threads(), "thread"),
                count(operations(), "operation"),
                count(interleavings(), "interleaving"));
    if (!hasStages()) {
      return size + ", " + upTo(lowestBound());
    }
    Stream<String> parts =
        stages.entrySet().stream().flatMap(stage -> describe(stage.getKey(), stage.getValue()));
    return threads() == 1
        ? size
        : Stream.concat(Stream.of(size), parts).collect(Collectors.joining("; "));
  }

  private Stream<String> describe(String what, Set<ScenarioProgress<T>> stage) {
    List<ScenarioProgress<T>> suited = stage.stream().filter(each -> !each.isSkipped).toList();
    int most = suited.stream().mapToInt(each -> each.asked).max().orElse(0);
    List<String> levels = new ArrayList<>();
    for (int bound :
        suited.stream()
            .mapToInt(each -> Math.min(each.bound, most))
            .filter(bound -> bound >= 0)
            .distinct()
            .sorted()
            .toArray()) {
      long reached = suited.stream().filter(each -> each.bound >= bound).count();
      String which =
          reached < suited.size()
              ? String.format(Locale.ROOT, "%,d ", reached)
              : reached > 1 ? "all " : "";
      levels.add(which + "with " + upTo(bound));
    }
    return suited.isEmpty()
        ? Stream.empty()
        : Stream.of(
            String.format(
                Locale.ROOT,
                "%,d %s, %s",
                suited.size(),
                suited.size() == 1 && what.equals("scenarios") ? "scenario" : what,
                levels.isEmpty() ? "none to its end" : String.join(" and ", levels)));
  }

  private String weakBounds() {
    if (!lastRoundWasWhole) {
      return "where a read can be stale, " + String.join(", and ", weakRounds);
    }
    int preemptions =
        all.stream()
            .filter(each -> each.weakInterleavings > 0 && each.asked < each.bound)
            .mapToInt(each -> each.asked)
            .min()
            .orElse(Explorer.ANY);
    return MemoryExtent.upTo(
            all.stream().anyMatch(each -> each.mayReorder) ? staleReads : MemoryExtent.ANY)
        + (preemptions < lowestBound() ? " at " + count(preemptions, "preemption") : "");
  }

  private Stream<ScenarioProgress<T>> finished() {
    return all.stream().filter(each -> each.bound >= 0 && !each.isSkipped);
  }

  private long threads() {
    return finished().mapToLong(each -> each.threads).max().orElse(0);
  }

  private long operations() {
    return finished().mapToLong(each -> each.scenario.operations()).max().orElse(0);
  }

  private static String upTo(int preemptions) {
    return preemptions == Explorer.ANY
        ? "any number of preemptions"
        : "up to " + count(preemptions, "preemption");
  }
}
