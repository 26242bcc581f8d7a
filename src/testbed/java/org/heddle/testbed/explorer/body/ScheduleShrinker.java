package org.heddle.testbed.explorer.body;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.search.Replay;
import org.heddle.testbed.explorer.search.Schedule.Deviation;

/**
 * Looks for a failing run with fewer preemptions. First it drops deviations from the schedule that
 * it has, and then it searches each lower bound.
 */
final class ScheduleShrinker {
  FailingRun best;

  /** No run with up to so many preemptions fails. */
  int safeBound;

  private final Runner runner;

  ScheduleShrinker(Runner runner, FailingRun found, int safeBound) {
    this.runner = runner;
    this.best = found;
    this.safeBound = safeBound;
  }

  void shrink(Budget budget) {
    try {
      dropDeviations(budget.share(0.5));
      while (safeBound + 1 < best.preemptions()) {
        Stage stage = Stage.depthFirst(runner, safeBound + 1, Stage.FEW_TIMEOUTS, budget);
        if (stage.failure != null && stage.failure.isSimplerThan(best)) {
          best = stage.failure;
          dropDeviations(budget);
        }
        if (stage.end != Stage.End.BOUND) {
          break;
        }
        safeBound++;
      }
    } catch (CannotExploreException noVerdict) {
      // Some other run has reached a limit. The failure stands.
    }
  }

  /** Tries ever shorter stretches, as delta debugging does. */
  private void dropDeviations(Budget budget) {
    FailingRun before;
    do {
      before = best;
      for (int length = size(); length > 0; length /= 2) {
        for (int end = size(); end > 0 && !budget.isSpent(); end = Math.min(size(), end - length)) {
          tryWithout(Math.max(0, end - length), end);
        }
      }
    } while (best.isSimplerThan(before));
  }

  /** Drops the stretch, or else makes its last switch at the place of its first. */
  private void tryWithout(int start, int end) {
    List<Deviation> all = best.schedule().deviations();
    List<Deviation> fewer = new ArrayList<>(all);
    fewer.subList(start, end).clear();
    if (!improves(fewer) && end < all.size()) {
      Deviation first = all.get(start);
      fewer.set(start, new Deviation(first.place(), first.visit(), all.get(end).value()));
      boolean unused = improves(fewer);
    }
  }

  private boolean improves(List<Deviation> deviations) {
    FailingRun other = FailingRun.record(runner, new Replay(deviations), best.earlyTimeouts());
    if (other == null || !other.isSimplerThan(best)) {
      return false;
    }
    best = other;
    return true;
  }

  private int size() {
    return best.schedule().deviations().size();
  }
}
