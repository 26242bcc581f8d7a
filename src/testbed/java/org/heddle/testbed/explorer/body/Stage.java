package org.heddle.testbed.explorer.body;

import java.util.function.Supplier;
import org.heddle.testbed.explorer.runtime.Initializers;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.SpinLengths;
import org.heddle.testbed.explorer.search.DepthFirstSearch;
import org.heddle.testbed.explorer.search.SearchStrategy;
import org.jspecify.annotations.Nullable;

/** One search of a test, until it ends, finds a failure or has spent its budget. */
final class Stage {
  /** How many short waits may end early in a run, where each further one multiplies the runs. */
  static final int FEW_TIMEOUTS = 3;

  static final int MANY_TIMEOUTS = 64;

  /** The JDK links a call site in a few stages, without any class initializer to show for it. */
  private static final int RESTARTS_FOR_LINKING = 3;

  /** Why it stopped. */
  enum End {
    /** No bound on preemptions would search more. */
    EVERYTHING,
    BOUND,
    FAILURE,
    BUDGET,
    TOO_MANY_THREADS,
    /** The same choices gave different runs. */
    DIVERGENCE
  }

  final End end;
  long runs;
  @Nullable FailingRun failure;

  /** A failure that did not show again when its run was repeated. */
  @Nullable String unrepeated;

  private final Runner runner;
  private int initializers = Initializers.epoch();
  private int restartsLeft = RESTARTS_FOR_LINKING;

  /** Makes the search. */
  Stage(Runner runner, Supplier<SearchStrategy> searches, int earlyTimeouts, Budget budget) {
    this.runner = runner;
    End last;
    do {
      last = search(searches.get(), earlyTimeouts, budget);
    } while (last == End.DIVERGENCE && mayStartAfresh());
    end = last;
  }

  static Stage depthFirst(Runner runner, int bound, int earlyTimeouts, Budget budget) {
    return new Stage(runner, () -> new DepthFirstSearch(bound, true), earlyTimeouts, budget);
  }

  private End search(SearchStrategy search, int earlyTimeouts, Budget budget) {
    int spins = SpinLengths.epoch();
    for (runs = 0; !budget.isSpent(); ) {
      Run run = runner.run(search, earlyTimeouts, null);
      runs++;
      if (runner.hasFailed(run)) {
        String what = FailureReport.headline(run, runner.race);
        failure = FailingRun.record(runner, search, earlyTimeouts);
        unrepeated = failure == null ? what : null;
        return failure == null ? End.DIVERGENCE : End.FAILURE;
      }
      if (search instanceof DepthFirstSearch depthFirst) {
        if (depthFirst.isTooWide()) {
          return End.TOO_MANY_THREADS;
        }
        if (spins != SpinLengths.epoch()) {
          restartsLeft++;
          return End.DIVERGENCE;
        }
      }
      if (search.hasDiverged()) {
        return End.DIVERGENCE;
      }
      if (!search.advance(run)) {
        return search instanceof DepthFirstSearch depthFirst && depthFirst.wasLimited()
            ? End.BOUND
            : End.EVERYTHING;
      }
    }
    return End.BUDGET;
  }

  /** What happens once in a JVM makes a run differ from the next. Nothing else may. */
  private boolean mayStartAfresh() {
    boolean hasInitialized = initializers != Initializers.epoch();
    initializers = Initializers.epoch();
    return hasInitialized || restartsLeft-- > 0;
  }
}
