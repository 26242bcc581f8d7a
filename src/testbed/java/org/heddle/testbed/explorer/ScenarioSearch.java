package org.heddle.testbed.explorer;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Explorer.Exploration;
import org.heddle.testbed.explorer.Explorer.Extent;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.memory.DataRaces;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.memory.RobustnessAnalysis;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Coverage;
import org.heddle.testbed.explorer.runtime.Initializers;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.SpinLengths;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.search.DepthFirstSearch;
import org.heddle.testbed.explorer.trace.ObjectNames;
import org.heddle.testbed.explorer.trace.Trace;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** One search of one scenario: it makes a run, judges it, and asks the search for the next. */
final class ScenarioSearch {
  /** The JDK links a call site in a few stages, without any class initializer to show for it. */
  private static final int RESTARTS_FOR_LINKING = 3;

  final Harness<?> harness;

  /** It is shown each run that is not a replay. */
  Consumer<Run> observer = run -> {};

  private final int preemptions;
  private final MemoryExtent memory;
  private final long limit;
  private final EffortMeter effort;
  private final Coverage coverage = new Coverage();
  private final RobustnessAnalysis review;

  private DepthFirstSearch search;
  private int epoch = Initializers.epoch();
  private int spins = SpinLengths.epoch();
  private int restartsLeft = RESTARTS_FOR_LINKING;
  private @Nullable Run last;
  private long runs;
  private int threads;
  private Extent extent = Extent.PART;

  /** What the run before the last one has shown, if the last is its replay. */
  private @Nullable Failure found;

  private @Nullable Verdict violation;

  ScenarioSearch(
      Scenario<?> scenario, Bounds bounds, long limit, EffortMeter effort, MemoryExtent memory) {
    harness = new Harness<>(scenario, effort.letsThreadsIdle(), bounds.staleReads());
    preemptions = bounds.preemptions();
    this.limit = limit;
    this.effort = effort;
    this.memory = memory;
    review = new RobustnessAnalysis(bounds.staleReads() > 0, memory.knowsRace());
    search = new DepthFirstSearch(preemptions, true);
  }

  Exploration run() {
    Carriers.make(this::nextRun);
    if ((violation == null || coverage.missedBytecode()) && !coverage.unseen().isEmpty()) {
      throw new CannotExploreException(
          "the threads entered code that the explorer cannot see: "
              + String.join(", ", coverage.unseen()));
    }
    List<String> missed =
        harness.scenario.mustReach().stream()
            .filter(method -> !coverage.hasCalled(method))
            .toList();
    memory.add(review.hasLookedForRaces(), null);
    if (harness.actors() > 1 || threads > harness.actors()) {
      SharedLines.addRaced(coverage.sites());
    }
    return new Exploration(
        runs, threads, extent, missed, coverage.cuts(), review.sawReordering(), violation);
  }

  /** It is valid until another run is made. */
  EventLog lastLog() {
    return Objects.requireNonNull(last).log();
  }

  private @Nullable Run nextRun() {
    if (last != null && !goesOnAfter(last)) {
      return null;
    }
    last = new Run(harness, search, coverage, found != null);
    search.begin(last);
    return last;
  }

  private boolean goesOnAfter(Run run) {
    effort.charge(run, coverage);
    threads = Math.max(threads, run.width() - 1);
    if (run.ending() instanceof StopReason.Breakdown breakdown) {
      throw breakdown.cause();
    }
    if (search.isTooWide()) {
      throw new CannotExploreException(
          "a run has more than " + (DepthFirstSearch.MOST_THREADS - 1) + " threads");
    }
    if (spins != SpinLengths.epoch()) {
      spins = SpinLengths.epoch();
      startAfresh(search.judgeRealTime(false));
      return true;
    }
    // The run goes on after a data race, and any other violation outweighs it.
    DataRaces.Race race = run.ending() == null ? review.of(run) : null;
    if (race != null && MemoryRules.current().races() == MemoryRules.Races.NOTED) {
      memory.add(true, Trace.describe(run, new ObjectNames(run), race));
      race = null;
    }
    Failure failure = race != null ? Failure.DATA_RACE : failureOf(run.ending());
    if (search.hasDiverged() || (found != null && failure != found)) {
      return restart();
    }
    if (found != null) {
      violation = Counterexample.of(run, harness, race);
      return false;
    }
    runs++;
    observer.accept(run);
    found = failure;
    if (found != null) {
      return true;
    }
    if (harness.history.wereTimesRead() && !search.judgeRealTime(runs == 1)) {
      startAfresh(true);
      return true;
    }
    if (!search.advance(run)) {
      extent = search.wasLimited() ? Extent.BOUND : Extent.EVERYTHING;
      return false;
    }
    return runs < limit && !effort.isSpent();
  }

  /** What happens once in a JVM makes a run differ from the next. Nothing else may. */
  private boolean restart() {
    if (epoch == Initializers.epoch() && restartsLeft-- == 0) {
      throw new CannotExploreException(
          "the same choices gave two different runs, so the code depends on something that the"
              + " explorer does not control, such as the collector, a file or native code");
    }
    epoch = Initializers.epoch();
    startAfresh(search.judgeRealTime(false));
    return true;
  }

  private void startAfresh(boolean realTime) {
    search = new DepthFirstSearch(preemptions, true);
    boolean unused = search.judgeRealTime(realTime);
    runs = 0;
    found = null;
  }

  private static @Nullable Failure failureOf(@Nullable StopReason ending) {
    if (ending instanceof StopReason.Violation wrong) {
      return wrong.failure();
    }
    return ending instanceof StopReason.NoProgress standstill ? standstill.failure() : null;
  }
}
