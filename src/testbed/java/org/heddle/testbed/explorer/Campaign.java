package org.heddle.testbed.explorer;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Explorer.Exploration;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A search of a class whose cost is not known in advance. It goes in stages, each with an allowance
 * of {@link Effort}, and its verdict counts only the scenarios that it has searched to the end.
 */
public final class Campaign<T> {
  /** The allowance of a stage that must be searched whole. */
  public static final long WHOLE = Long.MAX_VALUE;

  /** One scenario may use at most this part of its stage's allowance. */
  private static final int LARGEST_SHARE = 3;

  /** What it costs to find out that a scenario does not apply. */
  private static final long EFFORT_TO_SKIP = 500;

  private static final long EFFORT_ALONE = 20_000;

  private static final int DRAWS_FOR_A_NEW_ONE = 20;

  private final Effort effort;
  private final Function<Scenario<T>, Optional<Scenario<T>>> addJudge;
  private final boolean shrinks;
  private final List<String> stages = new ArrayList<>();
  private final Set<Scenario<T>> searched = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Scenario<T>> exhausted = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Scenario<T>> skipped = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Scenario<T>, Long> costs = new IdentityHashMap<>();
  private final Set<String> omissions = new TreeSet<>();
  private final MemoryExtent memory = new MemoryExtent();
  private final WeakStages<T> weakStages;
  private @Nullable Finding<T> finding;
  private boolean anyApplied;
  private long interleavings;
  private long threads;
  private long spare;
  private long largestEffort = WHOLE;

  private Campaign(
      Effort effort, Function<Scenario<T>, Optional<Scenario<T>>> addJudge, boolean shrinks) {
    this.effort = effort;
    this.addJudge = addJudge;
    this.shrinks = shrinks;
    weakStages = new WeakStages<>(effort, this::explore);
  }

  /** For scenarios that are written out with their expectations, and so cannot lose an op. */
  public static <T> Campaign<T> ofWritten(Effort effort) {
    return new Campaign<>(effort, Optional::of, false);
  }

  /** For drawn scenarios. The function adds what is expected, and one that fails is shrunk. */
  public static <T> Campaign<T> ofDrawn(
      Effort effort, Function<Scenario<T>, Optional<Scenario<T>>> addJudge) {
    return new Campaign<>(effort, addJudge, true);
  }

  /**
   * Searches the scenarios within the allowance and what earlier stages left of theirs. They go in
   * order, or the cheapest first if an earlier stage has had them.
   */
  public void stage(String what, List<Scenario<T>> scenarios, int preemptions, long allowance) {
    int skippedBefore = (int) scenarios.stream().filter(skipped::contains).count();
    int skips = skipped.size();
    List<Scenario<T>> cheapestFirst = new ArrayList<>(scenarios);
    cheapestFirst.sort(Comparator.comparingLong(scenario -> costs.getOrDefault(scenario, 0L)));
    int done = run(cheapestFirst.iterator(), preemptions, allowance);
    int all = scenarios.size() - skippedBefore - (skipped.size() - skips);
    if (done > 0) {
      record(
          what,
          (done == all ? "all " : String.format(Locale.ROOT, "%,d of ", done))
              + String.format(Locale.ROOT, "%,d", all),
          preemptions);
    }
  }

  /**
   * Runs every scenario of one thread. If the class starts threads of its own, a long scenario has
   * too many interleavings with them to be searched to its end.
   */
  public void stageAlone(String what, List<Scenario<T>> scenarios) {
    largestEffort = EFFORT_ALONE;
    stage(what, scenarios, 0, WHOLE);
    largestEffort = WHOLE;
  }

  /** Searches scenarios that are drawn at random, each once, until few new ones come. */
  public void stage(String what, Supplier<Scenario<T>> supply, int preemptions, long allowance) {
    Set<List<Object>> drawn = new HashSet<>();
    Supplier<Optional<Scenario<T>>> fresh =
        () ->
            Stream.generate(supply)
                .limit(DRAWS_FOR_A_NEW_ONE)
                .filter(scenario -> drawn.add(identityOf(scenario)))
                .findFirst();
    int done =
        run(
            Stream.generate(fresh)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator(),
            preemptions,
            allowance);
    if (done > 0) {
      record(what, String.format(Locale.ROOT, "%,d", done), preemptions);
    }
  }

  /** Must come last, so that a fault which needs no stale read is shown without one. */
  public void stageStaleReads(long allowance) {
    if (finding == null) {
      weakStages.run(allowance);
    }
  }

  /** The first violation, made as small as it will go. Later stages do nothing. */
  public Optional<Finding<T>> finding() {
    return Optional.ofNullable(finding);
  }

  /** What the stages have shown, or nothing if no scenario suited the class. */
  public Optional<Verdict> verdict() {
    if (finding != null) {
      return Optional.of(finding.verdict());
    }
    if (!anyApplied) {
      return Optional.empty();
    }
    if (searched.isEmpty() || !effort.sawSharedAccess()) {
      return Optional.of(
          Verdict.inconclusive(
              searched.isEmpty()
                  ? "no scenario could be searched to its end"
                  : "no shared access was seen"));
    }
    long operations = searched.stream().mapToLong(Scenario::operations).max().orElse(0);
    String bounds =
        "%s of up to %s and %s; %s"
            .formatted(
                count(searched.size(), "scenario"),
                count(threads, "thread"),
                count(operations, "operation"),
                count(interleavings, "interleaving"));
    return Optional.of(
        Verdict.holds(
            (threads == 1
                    ? bounds
                    : bounds
                        + "; "
                        + String.join("; ", stages)
                        + "; "
                        + memory.text(weakStages.extent()))
                + Exploration.listed(omissions),
            Map.of(
                "threads",
                threads,
                "operations",
                operations,
                "scenarios",
                (long) searched.size(),
                "interleavings",
                interleavings)));
  }

  private static List<Object> identityOf(Scenario<?> scenario) {
    List<Object> identity =
        new ArrayList<>(
            List.of(scenario.title(), scenario.before().stream().map(Op::name).toList()));
    scenario.actors().forEach(actor -> identity.add(actor.ops().stream().map(Op::name).toList()));
    return identity;
  }

  private void record(String what, String number, int preemptions) {
    stages.add(number + " " + what + " at " + count(preemptions, "preemption"));
  }

  /** Returns how many scenarios were searched to the end. */
  private int run(Iterator<Scenario<T>> scenarios, int preemptions, long allowance) {
    long granted =
        allowance == WHOLE
            ? WHOLE
            : allowance + Math.max(-allowance / 2, Math.min(spare, 2 * allowance));
    long left = granted;
    int done = 0;
    while (finding == null && left > 0 && scenarios.hasNext()) {
      Scenario<T> scenario = scenarios.next();
      long before = effort.spent();
      effort.allow(Math.max(1, Math.min(largestEffort, granted / LARGEST_SHARE)));
      done +=
          exhausted.contains(scenario)
                  || (!skipped.contains(scenario) && search(scenario, preemptions))
              ? 1
              : 0;
      costs.put(scenario, effort.spent() - before);
      left -= effort.spent() - before + (skipped.contains(scenario) ? EFFORT_TO_SKIP : 0);
    }
    spare = allowance == WHOLE ? spare - (granted - left) : spare + allowance - (granted - left);
    return done;
  }

  private boolean search(Scenario<T> scenario, int preemptions) {
    Exploration exploration = explore(scenario, Bounds.of(preemptions));
    if (exploration == null) {
      skipped.add(scenario);
      return false;
    }
    if (exploration.mayReorder()) {
      weakStages.add(scenario, preemptions);
    }
    if (exploration.extent() == Explorer.Extent.PART) {
      return false;
    }
    if (exploration.extent() == Explorer.Extent.EVERYTHING) {
      exhausted.add(scenario);
    }
    searched.add(scenario);
    threads = Math.max(threads, exploration.threads());
    return true;
  }

  /** Returns null if the scenario does not apply. */
  private @Nullable Exploration explore(Scenario<T> scenario, Bounds bounds) {
    Optional<Scenario<T>> judged = addJudge.apply(scenario);
    Exploration exploration = judged.isEmpty() ? null : exploreIfApplicable(judged.get(), bounds);
    if (exploration == null) {
      return null;
    }
    anyApplied = true;
    omissions.addAll(exploration.omissions());
    interleavings += exploration.interleavings();
    Verdict violation = exploration.violation();
    if (violation != null) {
      Finding<T> first =
          withFewestPreemptions(new Finding<>(judged.orElseThrow(), bounds, violation));
      finding =
          shrinks ? withFewestPreemptions(new Shrinker<>(addJudge, effort).shrink(first)) : first;
    }
    return exploration;
  }

  private @Nullable Exploration exploreIfApplicable(Scenario<T> scenario, Bounds bounds) {
    try {
      return Explorer.explore(scenario, bounds, effort, memory);
    } catch (CannotExploreException e) {
      if (e.getCause() instanceof NotApplicableError) {
        return null;
      }
      throw e;
    }
  }

  private Finding<T> withFewestPreemptions(Finding<T> found) {
    return found.withFewestPreemptions(
        fewer -> {
          effort.allow(Shrinker.EFFORT_PER_TRY);
          Exploration exploration = exploreIfApplicable(found.scenario(), fewer);
          return exploration == null ? null : exploration.violation();
        });
  }
}
