package org.heddle.testbed.explorer.body;

import java.util.List;
import org.heddle.testbed.explorer.MemoryExtent;
import org.heddle.testbed.explorer.body.SearchOptions.Mode;

/** Searches a test again, with ever more stale reads, for as long as each search is finished. */
final class WeakSearch {
  /** With stale reads a spin has no end of runs, so the bound cannot be raised for ever. */
  private static final List<Integer> BOUNDS = List.of(1, 2, 4, 16);

  /** The last search that was made. */
  Portfolio last;

  private final Runner runner;
  private final SearchOptions options;
  private Portfolio best;
  private int bestBound;
  private boolean isUnbounded;

  /** Follows the search of the sequentially consistent runs. */
  WeakSearch(Runner runner, SearchOptions options, Portfolio sequential) {
    this.runner = runner;
    this.options = options;
    last = sequential;
    best = sequential;
  }

  void search() {
    Budget budget = Budget.ofStaleReads(runner, options);
    isUnbounded = !runner.mayReorder();
    for (int bound : BOUNDS) {
      if (isUnbounded || last.failure != null || last.unrepeated != null || budget.isSpent()) {
        return;
      }
      runner.allowStaleReads(bound);
      // The first leaves a part for a second stale read, which it may not have finished without.
      last =
          new Portfolio(
              runner,
              options,
              bound == 1 && options.mode() != Mode.EXHAUSTIVE ? budget.share(0.7) : budget);
      last.search();
      if (bound == 1
          || last.isExhausted
          || (last.isAsAsked() && !best.isExhausted && last.safeBound >= best.safeBound)) {
        best = last;
        bestBound = bound;
        isUnbounded = last.isExhausted && !runner.mayReorder();
      }
    }
  }

  boolean isAsAsked() {
    return isUnbounded || (bestBound > 0 && best.isAsAsked());
  }

  /** Whether it has left out no run that the first search has not. */
  boolean isComplete() {
    return isUnbounded;
  }

  /** What has been searched. */
  String extent() {
    return MemoryExtent.upTo(isUnbounded ? MemoryExtent.ANY : bestBound)
        + (bestBound == 0 ? "" : " (" + best.extent() + ")");
  }
}
