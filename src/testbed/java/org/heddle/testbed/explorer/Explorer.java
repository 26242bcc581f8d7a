package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.search.DepthFirstSearch;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Searches the interleavings of scenarios. It needs a JVM that runs on the instrumented JDK. */
public final class Explorer {
  /** The bound on preemptions that is none. */
  public static final int ANY = DepthFirstSearch.ANY;

  private Explorer() {}

  /** How far a search got. */
  public enum Extent {
    /** No bound on preemptions would search more. */
    EVERYTHING,
    /** Every interleaving within the bound on preemptions. */
    BOUND,
    /** It stopped early: at a violation, or at the limit on interleavings. */
    PART
  }

  /**
   * The result of a search.
   *
   * @param interleavings the runs that were made, each to its end
   * @param threads the most in any run, counting those that the scenario starts
   * @param missed the methods that the scenario must reach, and that no interleaving did
   * @param omissions what the search has cut short or not seen, for the verdict to say
   * @param mayReorder whether a higher bound on stale reads could search more
   */
  public record Exploration(
      long interleavings,
      int threads,
      Extent extent,
      List<String> missed,
      Set<String> omissions,
      boolean mayReorder,
      @Nullable Verdict violation) {
    /** Omissions, as the end of a verdict. */
    static String listed(Set<String> omissions) {
      return omissions.isEmpty() ? "" : "; " + String.join("; ", omissions);
    }
  }

  /** The same as the next, for sequentially consistent runs. */
  public static Exploration explore(Scenario<?> scenario, int preemptions, long limit) {
    return explore(scenario, Bounds.of(preemptions), limit, new MemoryExtent());
  }

  /**
   * Runs the scenario's interleavings within the bounds, up to a limit. Every thread that it starts
   * must end, but for those of a common pool.
   */
  static Exploration explore(Scenario<?> scenario, Bounds bounds, long limit, MemoryExtent memory) {
    EffortMeter effort = new EffortMeter(false);
    Exploration exploration = new ScenarioSearch(scenario, bounds, limit, effort, memory).run();
    if (exploration.violation() == null && !effort.sawSharedAccess()) {
      throw new CannotExploreException("no shared access was seen in \"" + scenario.title() + "\"");
    }
    return exploration;
  }

  /**
   * Runs the scenario's interleavings within the bounds, until the effort is spent. It is for the
   * caller to decide whether a scenario without any shared access means anything.
   */
  public static Exploration explore(
      Scenario<?> scenario, Bounds bounds, EffortMeter effort, MemoryExtent memory) {
    return new ScenarioSearch(scenario, bounds, Long.MAX_VALUE, effort, memory).run();
  }

  /** Makes the sequentially consistent runs within the bound, and shows each to the observer. */
  public static Exploration observe(Scenario<?> scenario, int preemptions, Consumer<Run> observer) {
    ScenarioSearch search =
        new ScenarioSearch(
            scenario,
            Bounds.of(preemptions),
            Long.MAX_VALUE,
            new EffortMeter(false),
            new MemoryExtent());
    search.observer = observer;
    return search.run();
  }

  /** For each op of a scenario that has one thread, the places in the code that it visits. */
  public static List<BitSet> placesVisited(Scenario<?> scenario, EffortMeter effort) {
    List<BitSet> places = new ArrayList<>();
    ScenarioSearch search =
        new ScenarioSearch(scenario, Bounds.of(0), 1, effort, new MemoryExtent());
    search.harness.places = places;
    Exploration unused = search.run();
    return places;
  }

  /** The keys of the locations that one run of a scenario touches after its set-up. */
  public static Set<Integer> footprint(Scenario<?> scenario, EffortMeter effort) {
    ScenarioSearch search =
        new ScenarioSearch(scenario, Bounds.of(0), 1, effort, new MemoryExtent());
    Exploration unused = search.run();
    EventLog log = search.lastLog();
    return IntStream.range(0, log.size())
        .mapToObj(log::get)
        .filter(event -> event.step >= 0)
        .flatMap(event -> Stream.ofNullable(event.location))
        .map(location -> location.key)
        .collect(Collectors.toSet());
  }
}
