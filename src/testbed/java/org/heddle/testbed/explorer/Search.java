package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Milestones;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Explorer.Exploration;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Searches the scenarios of one check, up to the first violation; after that, nothing more is done.
 * Aimed scenarios are searched to their bound whatever that takes. Where the cost is not known in
 * advance, the search goes in stages, each with an allowance of {@link EffortMeter}, and the
 * verdict says how far each has got.
 */
public final class Search<T> {
  /** The allowance of a stage that must be searched whole. */
  public static final long WHOLE = Long.MAX_VALUE;

  /** One scenario may use at most this part of its stage's allowance. */
  private static final int LARGEST_SHARE = 3;

  /** What it costs to find out that a scenario does not apply. */
  private static final long EFFORT_TO_SKIP = 500;

  private static final int DRAWS_FOR_A_NEW_ONE = 20;

  /** Gives a scenario its expectations, or nothing if it makes no sense. */
  public interface Oracle<T> extends Function<Scenario<T>, Optional<Scenario<T>>> {}

  private final EffortMeter effort;
  private final Oracle<T> oracle;
  private final boolean isAimed;
  private final SearchExtent<T> extent = new SearchExtent<>();
  private final IdentityHashMap<Scenario<T>, ScenarioProgress<T>> progress =
      new IdentityHashMap<>();
  private @Nullable Finding<T> finding;
  private @Nullable Verdict doubt;
  private long spare;

  private Search(EffortMeter effort, Oracle<T> oracle, boolean isAimed) {
    this.effort = effort;
    this.oracle = oracle;
    this.isAimed = isAimed;
  }

  /**
   * Each scenario must suit the class and make a shared access, and each thread that it starts must
   * end.
   */
  static <T> Search<T> ofAimed(Oracle<T> oracle) {
    return new Search<>(new EffortMeter(false), oracle, true);
  }

  /** A scenario that needs what the class lacks is left out. */
  public static <T> Search<T> ofGeneric(EffortMeter effort, Oracle<T> oracle) {
    return new Search<>(effort, oracle, false);
  }

  /** Searches the scenarios up to the bound, fewest preemptions first. */
  void exhaust(List<Scenario<T>> scenarios, int preemptions) {
    scenarios.forEach(scenario -> add(scenario).asked = preemptions);
    for (int bound = 0; bound <= preemptions && finding == null; bound++) {
      raiseBound(bound, Long.MAX_VALUE);
    }
  }

  /** Allows ever more preemptions, until so many interleavings are searched or none is left. */
  void deepenTo(long target) {
    while (finding == null && interleavings() < target && extent.lowestBound() != Explorer.ANY) {
      raiseBound(extent.lowestBound() + 1, target);
    }
  }

  /**
   * Searches the scenarios within the allowance and what earlier stages left of theirs. They go in
   * order, or the cheapest first if an earlier stage has had them.
   */
  public void stage(String what, List<Scenario<T>> scenarios, int preemptions, long allowance) {
    stage(what, scenarios, preemptions, allowance, allowance / LARGEST_SHARE);
  }

  /** The same, where one scenario may use so much. */
  public void stage(
      String what, List<Scenario<T>> scenarios, int preemptions, long allowance, long each) {
    List<ScenarioProgress<T>> members =
        scenarios.stream()
            .map(this::add)
            .sorted(Comparator.comparingLong(one -> one.cost))
            .toList();
    members.forEach(member -> extent.addToStage(what, member));
    spend(members.iterator(), preemptions, allowance, each);
  }

  /** Searches scenarios that are drawn at random, each once, until few new ones come. */
  public void stage(
      String what, Supplier<Scenario<T>> supply, int preemptions, long allowance, long each) {
    Set<List<Object>> drawn = new HashSet<>();
    Supplier<Optional<ScenarioProgress<T>>> fresh =
        () -> {
          Optional<ScenarioProgress<T>> next =
              Stream.generate(supply)
                  .limit(DRAWS_FOR_A_NEW_ONE)
                  .filter(scenario -> drawn.add(identityOf(scenario)))
                  .findFirst()
                  .map(this::add);
          next.ifPresent(member -> extent.addToStage(what, member));
          return next;
        };
    spend(
        Stream.generate(fresh).takeWhile(Optional::isPresent).map(Optional::orElseThrow).iterator(),
        preemptions,
        allowance,
        each);
  }

  /** Schedules each scenario against progress. See {@link LivelockSearch}. */
  public void seekLivelocks(List<Scenario<T>> scenarios, long allowance) {
    long start = effort.spent();
    int done = 0;
    int suited = scenarios.size();
    long runs = 0;
    for (Scenario<T> scenario : scenarios) {
      if (finding != null || effort.spent() - start >= allowance) {
        break;
      }
      Scenario<T> judged = oracle.apply(scenario).orElseThrow();
      LivelockSearch search = new LivelockSearch(judged, effort);
      Optional<Optional<Verdict>> outcome = ifApplicable(search::run);
      Verdict verdict = outcome.flatMap(Function.identity()).orElse(null);
      if (verdict != null && verdict.failure() != null) {
        finding = new Finding<>(judged, Bounds.of(0), verdict);
      } else if (doubt == null) {
        doubt = verdict;
      }
      done += outcome.isPresent() ? 1 : 0;
      suited -= outcome.isPresent() ? 0 : 1;
      runs += search.runs();
    }
    extent.addLivelockSearch(done, suited, runs);
  }

  /**
   * Searches again, with stale reads, every scenario that can have any. It comes last, so that a
   * fault which needs none is shown without one.
   */
  void weaken(Depth depth) {
    for (int staleReads = 1; staleReads <= (depth == Depth.QUICK ? 1 : 2); staleReads++) {
      weaken(new Bounds(Explorer.ANY, staleReads), WHOLE);
    }
  }

  /** The same, within an allowance. */
  public void weaken(long allowance) {
    long start = effort.spent();
    weaken(new Bounds(1, 1), allowance - allowance / 4);
    weaken(new Bounds(Explorer.ANY, 2), allowance - (effort.spent() - start));
  }

  /** Cuts the failing scenario down, if there is one. The oracle judges what is left of it. */
  public void shrink(Oracle<T> ofSmaller) {
    if (finding != null) {
      Finding<T> smallest = new Shrinker<>(ofSmaller, effort).shrink(finding);
      finding = isAimed ? smallest : withFewestPreemptions(smallest, -1);
    }
  }

  public Optional<Finding<T>> finding() {
    return Optional.ofNullable(finding);
  }

  /** What the search has shown, or nothing if no scenario suited the class. */
  public Optional<Verdict> verdict() {
    if (finding != null || doubt != null) {
      return Optional.ofNullable(finding != null ? finding.verdict() : doubt);
    }
    if (extent.all.stream().allMatch(each -> each.isSkipped || each.judged == null)) {
      return Optional.empty();
    }
    return Optional.of(
        isAimed || effort.sawSharedAccess()
            ? extent.verdict()
            : Verdict.inconclusive("no shared access was seen"));
  }

  long interleavings() {
    return extent.interleavings();
  }

  private ScenarioProgress<T> add(Scenario<T> scenario) {
    return progress.computeIfAbsent(
        scenario,
        key -> {
          ScenarioProgress<T> added = new ScenarioProgress<>(scenario);
          extent.all.add(added);
          return added;
        });
  }

  private void raiseBound(int bound, long limit) {
    for (ScenarioProgress<T> each : extent.all) {
      if (finding == null
          && each.bound < bound
          && (limit == Long.MAX_VALUE || interleavings() < limit)) {
        explore(each, Bounds.of(bound), limit)
            .ifPresent(exploration -> each.add(exploration, bound));
      }
    }
    if (finding == null) {
      Milestones.reach(extent.bounds());
    }
  }

  private void spend(
      Iterator<ScenarioProgress<T>> scenarios, int preemptions, long allowance, long share) {
    long granted =
        allowance == WHOLE
            ? WHOLE
            : allowance + Math.max(-allowance / 2, Math.min(spare, 2 * allowance));
    long left = granted;
    while (finding == null && left > 0 && scenarios.hasNext()) {
      ScenarioProgress<T> each = scenarios.next();
      if (each.isSkipped) {
        continue;
      }
      each.asked = Math.max(each.asked, preemptions);
      if (each.bound < preemptions) {
        long before = effort.spent();
        effort.allow(Math.max(1, share));
        explore(each, Bounds.of(preemptions), Long.MAX_VALUE)
            .ifPresent(exploration -> each.add(exploration, preemptions));
        each.cost = effort.spent() - before;
        left -= each.cost + (each.isSkipped ? EFFORT_TO_SKIP : 0);
      }
    }
    spare += (allowance == WHOLE ? 0 : allowance) - (granted - left);
  }

  private void weaken(Bounds most, long allowance) {
    List<ScenarioProgress<T>> candidates =
        extent.all.stream().filter(each -> each.mayReorder && !each.isSkipped).toList();
    long start = effort.spent();
    int done = 0;
    for (ScenarioProgress<T> each : candidates) {
      if (finding != null || effort.spent() - start >= allowance) {
        break;
      }
      effort.allow(Math.max(1, allowance / LARGEST_SHARE));
      Bounds bounds = most.withPreemptions(Math.min(most.preemptions(), each.asked));
      Exploration exploration = explore(each, bounds, Long.MAX_VALUE).orElse(null);
      if (exploration != null) {
        each.weakInterleavings = Math.max(each.weakInterleavings, exploration.interleavings());
        if (exploration.extent() != Explorer.Extent.PART) {
          done++;
          each.mayReorder = exploration.mayReorder() || bounds.preemptions() < each.asked;
        }
      }
    }
    extent.addWeakRound(most, done, candidates.size());
  }

  /** Gives nothing if the scenario does not apply. */
  private Optional<Exploration> explore(ScenarioProgress<T> each, Bounds bounds, long limit) {
    Scenario<T> judged =
        each.judged != null ? each.judged : oracle.apply(each.scenario).orElse(null);
    each.judged = judged;
    Optional<Exploration> outcome =
        judged == null ? Optional.empty() : explore(judged, bounds, limit);
    each.isSkipped = outcome.isEmpty();
    outcome.ifPresent(exploration -> extent.omissions.addAll(exploration.omissions()));
    Verdict violation = outcome.map(Exploration::violation).orElse(null);
    if (judged != null && violation != null) {
      finding =
          withFewestPreemptions(
              new Finding<>(judged, bounds, violation), bounds.staleReads() > 0 ? -1 : each.bound);
    }
    return outcome;
  }

  private Optional<Exploration> explore(Scenario<T> judged, Bounds bounds, long limit) {
    return ifApplicable(
        () ->
            isAimed
                ? Explorer.explore(judged, bounds, limit, extent.memory)
                : Explorer.explore(judged, bounds, effort, extent.memory));
  }

  private <V> Optional<V> ifApplicable(Supplier<V> search) {
    try {
      return Optional.of(search.get());
    } catch (CannotExploreException e) {
      if (!isAimed && e.getCause() instanceof NotApplicableError) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /**
   * @param clean a bound within which the scenario is known to hold
   */
  private Finding<T> withFewestPreemptions(Finding<T> found, int clean) {
    return found.withFewestPreemptions(
        clean + 1,
        fewer -> {
          effort.allow(Shrinker.EFFORT_PER_TRY);
          return explore(found.scenario(), fewer, Long.MAX_VALUE)
              .map(Exploration::violation)
              .orElse(null);
        });
  }

  private static List<Object> identityOf(Scenario<?> scenario) {
    List<Object> identity =
        new ArrayList<>(
            List.of(scenario.title(), scenario.before().stream().map(Op::name).toList()));
    scenario.actors().forEach(actor -> identity.add(actor.ops().stream().map(Op::name).toList()));
    return identity;
  }
}
