package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.RandomPrograms.Shared;
import org.heddle.testbed.explorer.runtime.Carriers;
import org.heddle.testbed.explorer.runtime.Coverage;
import org.heddle.testbed.explorer.runtime.Run;
import org.heddle.testbed.explorer.runtime.StopReason;
import org.heddle.testbed.explorer.search.DepthFirstSearch;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Searches random programs to the end twice, with and without the reduction, and requires every
 * outcome of the second search from the first. An outcome is every result, and the threads that
 * hang. For every other program it is also which calls returned before which began.
 */
record ReductionSoundness(int firstSeed, int programs) implements CodeCheck {
  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    long reduced = 0;
    long full = 0;
    for (int seed = firstSeed; seed < firstSeed + programs; seed++) {
      boolean realTime = seed % 2 == 0;
      int threads = 2 + seed / 2 % 2;
      int bound = List.of(0, 1, 2, Explorer.ANY).get(seed / 4 % 4);
      int steps = (bound == Explorer.ANY ? 7 : 9 - bound) - 3 * (threads - 1);
      Scenario<Shared> program = RandomPrograms.draw(seed, threads, steps);
      // The first search links all that the program uses, so that the others need no fresh start.
      Outcomes unused = new Outcomes(program, bound, true, realTime);
      Outcomes few = new Outcomes(program, bound, true, realTime);
      Outcomes all = new Outcomes(program, bound, false, realTime);
      // A real search ends at a hang, so what a spurious wake-up could make of that one is moot.
      if (!few.seen.containsAll(all.seen) && !few.hangs) {
        all.seen.removeAll(few.seen);
        String what = "seed " + seed + " with the bound " + bound + " misses " + all.seen;
        return Verdict.violated(Failure.ASSERTION, what, Evidence.NONE);
      }
      reduced += few.runs;
      full += all.runs;
    }
    String work = reduced + " interleavings in place of " + full;
    return reduced < full ? Verdict.holds(work, Map.of()) : Verdict.inconclusive(work);
  }

  /** A search that goes on after a hang. */
  private static final class Outcomes {
    final Set<String> seen = new TreeSet<>();
    long runs;
    boolean hangs;
    private final Harness<Shared> harness;
    private final DepthFirstSearch search;
    private final boolean realTime;
    private final Coverage coverage = new Coverage();
    private @Nullable Run last;

    Outcomes(Scenario<Shared> program, int bound, boolean reduces, boolean realTime) {
      harness = new Harness<>(program, false, 0);
      search = new DepthFirstSearch(bound, reduces);
      this.realTime = search.judgeRealTime(realTime);
      Carriers.make(this::next);
    }

    private @Nullable Run next() {
      if (last != null) {
        runs++;
        seen.add(outcomeOf(last));
        if (search.hasDiverged() || !search.advance(last)) {
          return null;
        }
      }
      last = new Run(harness, search, coverage, false);
      search.begin(last);
      return last;
    }

    private String outcomeOf(Run run) {
      List<History.Event> events = new ArrayList<>(harness.history.events());
      events.sort(Comparator.comparing(History.Event::thread).thenComparing(History.Event::index));
      StringBuilder outcome = new StringBuilder();
      for (History.Event event : events) {
        outcome.append(event.thread() + ":" + event.name() + "=" + event.result() + " ");
        for (History.Event other : realTime ? events : List.<History.Event>of()) {
          outcome.append(event.precedes(other) ? '<' : '.');
        }
        outcome.append("; ");
      }
      if (run.ending() instanceof StopReason.NoProgress standstill) {
        hangs = true;
        standstill
            .threads()
            .forEach(thread -> outcome.append(thread.name() + " is stuck in " + thread.call()));
      } else if (run.ending() != null) {
        throw new IllegalStateException(run.ending().toString());
      }
      return outcome.toString();
    }
  }
}
