package org.heddle.testbed.explorer.runtime;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.Run.Violation;
import org.heddle.testbed.scenario.Scenario;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.runner.CompletedInvocationResult;
import org.jetbrains.kotlinx.lincheck.runner.ExecutionScenarioRunner;
import org.jetbrains.kotlinx.lincheck.runner.InvocationResult;
import org.jetbrains.kotlinx.lincheck.runner.UnexpectedExceptionInvocationResult;
import org.jetbrains.kotlinx.lincheck.runner.UseClocks;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jspecify.annotations.Nullable;

/** Searches the interleavings of scenarios. It needs a JVM that was started with {@link Agent}. */
public final class Explorer {
  /** Lincheck's threads are kept from one scenario to the next, a set for each number of them. */
  private static final Map<Integer, MemoryBridge> BRIDGES = new HashMap<>();

  private static final AtomicLong RUNS_BEGUN = new AtomicLong();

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
   * @param threads the most in any run, counting those that the scenario starts
   * @param missed the methods that the scenario must reach, and that no interleaving did
   * @param soughtDataRaces whether any of the library's accesses was looked at for data races
   */
  public record Exploration(
      long interleavings,
      int threads,
      Extent extent,
      List<String> missed,
      boolean soughtDataRaces,
      @Nullable Verdict violation) {}

  /** Runs the scenario's interleavings with at most so many preemptions, up to a limit. */
  public static Exploration explore(Scenario<?> scenario, int preemptions, long limit) {
    return explore(scenario, preemptions, limit, new SearchTree(true));
  }

  /**
   * Runs the scenario's interleavings with at most so many preemptions, until the effort is spent.
   * It is for the caller to decide whether a scenario without any shared access means anything.
   */
  public static Exploration explore(Scenario<?> scenario, int preemptions, Effort effort) {
    return search(scenario, preemptions, Long.MAX_VALUE, new SearchTree(true), effort, run -> {});
  }

  /** For each op of a scenario that has one thread, the places in the code that it visits. */
  public static List<BitSet> placesVisited(Scenario<?> scenario, Effort effort) {
    List<List<BitSet>> runs = new ArrayList<>();
    Exploration unused =
        search(scenario, 0, 1, new SearchTree(true), effort, run -> runs.add(run.recordPlaces()));
    return runs.get(0).stream()
        .skip(effort.preparesInRun() ? scenario.before().size() : 0)
        .toList();
  }

  /** How many runs this JVM has begun. If that stands still, some code is stuck out of sight. */
  public static long runsBegun() {
    return RUNS_BEGUN.get();
  }

  static Exploration explore(Scenario<?> scenario, int preemptions, long limit, SearchTree tree) {
    Effort effort = new Effort(false);
    Exploration exploration = search(scenario, preemptions, limit, tree, effort, run -> {});
    if (exploration.violation() == null && !effort.sawSharedAccess()) {
      throw new CannotExploreException("no shared access was seen in \"" + scenario.title() + "\"");
    }
    return exploration;
  }

  private static <T> Exploration search(
      Scenario<T> scenario,
      int preemptions,
      long limit,
      SearchTree tree,
      Effort effort,
      Consumer<Run> onBegin) {
    Agent.startLincheck();
    MemoryBridge bridge = BRIDGES.computeIfAbsent(scenario.actors().size(), Explorer::newBridge);
    bridge.beginSearch();
    long runs = 0;
    int threads = 0;
    boolean sought = false;
    try {
      boolean more;
      do {
        Run run = new Run(scenario, tree, preemptions, bridge, false);
        onBegin.accept(run);
        play(bridge, new Harness<>(scenario, run), effort, runs++ == 0);
        threads = Math.max(threads, run.threads.size());
        sought |= run.dataRaces.sawLibrary();
        Optional<Violation> violation = run.outcome();
        if (violation.isPresent()) {
          tree.rewind();
          Harness<T> replay =
              new Harness<>(scenario, new Run(scenario, tree, preemptions, bridge, true));
          play(bridge, replay, effort, false);
          return new Exploration(
              runs,
              threads,
              Extent.PART,
              List.of(),
              sought,
              Counterexample.of(violation.get(), replay));
        }
        more = tree.advance();
      } while (more && runs < limit && !effort.isSpent());
      Extent extent = more ? Extent.PART : tree.wasLimited() ? Extent.BOUND : Extent.EVERYTHING;
      return new Exploration(runs, threads, extent, missed(scenario, bridge), sought, null);
    } finally {
      Harness.clear();
      Agent.requireAllInstrumented();
    }
  }

  private static void play(Bridge bridge, Harness<?> harness, Effort effort, boolean first) {
    RUNS_BEGUN.incrementAndGet();
    Run run = harness.run;
    if (effort.preparesInRun()) {
      harness.prepareInRun();
    } else {
      Object state = harness.prepare();
      if (first) {
        LincheckInstrumentation.INSTANCE.ensureObjectIsTransformed(state);
      }
    }
    bridge.begin(run);
    InvocationResult result = bridge.runInvocation();
    effort.charge(run);
    if (run.isStopped()
        || (result instanceof CompletedInvocationResult && run.threads.get(0).finished)) {
      return;
    }
    throw result instanceof UnexpectedExceptionInvocationResult failed
        ? new CannotExploreException("Lincheck failed", failed.getException())
        : new CannotExploreException("a thread is stuck in code that Lincheck does not see");
  }

  private static List<String> missed(Scenario<?> scenario, MemoryBridge bridge) {
    return scenario.mustReach().stream().filter(method -> !bridge.hasCalled(method)).toList();
  }

  private static MemoryBridge newBridge(int threads) {
    Method play;
    try {
      play = Harness.Entry.class.getMethod("play", int.class);
    } catch (NoSuchMethodException e) {
      throw new LinkageError("the harness has no entry", e);
    }
    List<List<Actor>> actors = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      actors.add(List.of(new Actor(play, List.of(thread))));
    }
    ExecutionScenario parallel = new ExecutionScenario(List.of(), actors, List.of(), null);
    ExecutionScenarioRunner runner =
        new ExecutionScenarioRunner(
            parallel, Harness.Entry.class, null, Bridge.RUN_TIMEOUT_MILLIS, UseClocks.ALWAYS);
    MemoryBridge bridge = new MemoryBridge(runner);
    runner.initializeStrategy(bridge);
    return bridge;
  }
}
