package org.heddle.testbed.explorer.body;

import static org.heddle.testbed.check.Verdict.count;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.body.SearchOptions.Mode;
import org.heddle.testbed.explorer.body.Stage.End;
import org.heddle.testbed.explorer.search.DepthFirstSearch;
import org.heddle.testbed.explorer.search.RandomSearch;
import org.jspecify.annotations.Nullable;

/**
 * Shares a test's budget among the exhaustive, the bounded and the random search, in that order.
 */
final class Portfolio {
  /** Each is a share of what is left by then. */
  private static final double EXHAUSTIVE_SHARE = 0.4;

  private static final double BOUNDED_SHARE = 0.5;
  private static final double STATED_BOUND_SHARE = 0.8;

  @Nullable FailingRun failure;

  /** The search that found it. */
  String finder = "";

  /** Whether every interleaving has been covered. */
  boolean isExhausted;

  /** Every interleaving with up to so many preemptions has been. */
  int safeBound = -1;

  @Nullable String unrepeated;

  private final Runner runner;
  private final SearchOptions options;
  private final Budget budget;
  private @Nullable Stage lastDepthFirst;
  private long coveringRuns;
  private long randomRuns;

  Portfolio(Runner runner, SearchOptions options, Budget budget) {
    this.runner = runner;
    this.options = options;
    this.budget = budget;
  }

  void search() {
    int bound = options.preemptions();
    boolean isAuto = options.mode() == Mode.AUTO;
    if (options.mode() != Mode.RANDOM) {
      if (bound == SearchOptions.UNSET || bound == SearchOptions.ANY) {
        double share = bound == SearchOptions.ANY ? STATED_BOUND_SHARE : EXHAUSTIVE_SHARE;
        depthFirst(DepthFirstSearch.ANY, budget.share(isAuto ? share : 1));
        if (isAuto && lastDepthFirst != null && lastDepthFirst.end == End.BUDGET) {
          raiseBound(DepthFirstSearch.ANY, budget.share(BOUNDED_SHARE));
        }
      } else {
        raiseBound(bound, budget.share(isAuto ? STATED_BOUND_SHARE : 1));
      }
    }
    if (failure == null && (options.mode() == Mode.RANDOM || (isAuto && !coversBound()))) {
      int most = bound == SearchOptions.UNSET ? DepthFirstSearch.ANY : bound;
      Stage stage =
          new Stage(
              runner, () -> new RandomSearch(options.seed(), most), Stage.MANY_TIMEOUTS, budget);
      randomRuns = stage.runs;
      note(stage, "random");
    }
  }

  /** Whether it has done what the options ask for, and not merely what it could. */
  boolean isAsAsked() {
    return coversBound()
        || options.mode() == Mode.RANDOM
        || (options.mode() == Mode.AUTO && options.preemptions() == SearchOptions.UNSET);
  }

  /** What has been searched. */
  String extent() {
    if (isExhausted) {
      return "exhaustive search, finished: every interleaving, in " + count(coveringRuns, "run");
    }
    List<String> parts = new ArrayList<>();
    if (safeBound >= 0) {
      parts.add(
          "bounded search: every interleaving with up to %s, in %s"
              .formatted(count(safeBound, "preemption"), count(coveringRuns, "run")));
    }
    if (randomRuns > 0) {
      parts.add("random search: " + count(randomRuns, "run") + " with seed " + options.seed());
    }
    return parts.isEmpty() ? count(runner.runs, "run") : String.join("; then ", parts);
  }

  /** Why no more was covered, if it was not for the budget. */
  @Nullable String obstacle() {
    End end = lastDepthFirst == null ? End.BUDGET : lastDepthFirst.end;
    return switch (end) {
      case TOO_MANY_THREADS ->
          "only random search takes more than " + (DepthFirstSearch.MOST_THREADS - 1) + " threads";
      case DIVERGENCE ->
          "the same choices gave different runs, so the test depends on something that the explorer"
              + " does not control, such as the collector, a file or native code";
      default -> null;
    };
  }

  private boolean coversBound() {
    return isExhausted
        || (options.preemptions() != SearchOptions.UNSET && safeBound >= options.preemptions());
  }

  private void raiseBound(int most, Budget share) {
    for (int bound = 0; bound <= most && depthFirst(bound, share) == End.BOUND; bound++) {
      safeBound = bound;
    }
  }

  private End depthFirst(int bound, Budget share) {
    boolean isBounded = bound != DepthFirstSearch.ANY;
    Stage stage =
        Stage.depthFirst(
            runner, bound, isBounded ? Stage.FEW_TIMEOUTS : Stage.MANY_TIMEOUTS, share);
    lastDepthFirst = stage;
    isExhausted = stage.end == End.EVERYTHING;
    coveringRuns = isExhausted || stage.end == End.BOUND ? stage.runs : coveringRuns;
    note(stage, isBounded ? "bounded" : "exhaustive");
    return stage.end;
  }

  private void note(Stage stage, String name) {
    failure = stage.failure;
    finder = name;
    unrepeated = stage.unrepeated != null ? stage.unrepeated : unrepeated;
  }
}
