package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * A program whose number of inequivalent interleavings is known, as GenMC's tests state it. Each
 * thread returns all that it has read and overwritten, so the results tell the classes apart. The
 * search must find every class, in at most three runs for each.
 */
record ReductionStrength(
    String name,
    int threads,
    int bound,
    int classes,
    IntFunction<Op.Body<AtomicIntegerArray>> thread)
    implements CodeCheck {
  private static final int RUNS_PER_CLASS = 3;

  static List<ReductionStrength> all() {
    List<ReductionStrength> all = new ArrayList<>();
    all.add(
        new ReductionStrength(
            "readers(8)", 9, Explorer.ANY, 256, i -> a -> i == 0 ? a.getAndSet(0, 1) : a.get(0)));
    all.add(new ReductionStrength("lastzero(5)", 6, Explorer.ANY, 64, i -> a -> lastZero(a, i)));
    all.add(
        new ReductionStrength(
            "casrot(8)", 8, Explorer.ANY, 2048, i -> a -> a.compareAndExchange(0, i, i + 1)));
    all.add(
        new ReductionStrength(
            "casw(5)",
            5,
            Explorer.ANY,
            32_880,
            i -> a -> 100 * a.compareAndExchange(0, 0, 1) + a.getAndSet(0, i + 4)));
    Map.of(Explorer.ANY, 576, 0, 24, 1, 168, 2, 432).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            within ->
                all.add(
                    new ReductionStrength(
                        "binc(4)"
                            + (within.getKey() == Explorer.ANY ? "" : " within " + within.getKey()),
                        4,
                        within.getKey(),
                        within.getValue(),
                        i -> a -> 10 * a.getAndIncrement(0) + a.getAndIncrement(1))));
    return all;
  }

  private static int lastZero(AtomicIntegerArray cells, int thread) {
    if (thread > 0) {
      int below = cells.get(thread - 1);
      cells.set(thread, below + 1);
      return below;
    }
    int index = 5;
    while (cells.get(index) != 0) {
      index--;
    }
    return index;
  }

  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    Scenario<AtomicIntegerArray> program = Scenario.of(name, () -> new AtomicIntegerArray(6));
    for (int i = 0; i < threads; i++) {
      program = program.thread(Op.of("run", thread.apply(i)));
    }
    Set<List<Object>> outcomes = new HashSet<>();
    Scenario.HistoryCondition<AtomicIntegerArray> collect =
        history -> {
          List<Object> results = new ArrayList<>();
          for (int number = 1; number <= threads; number++) {
            results.add(history.result(number, 0));
          }
          outcomes.add(results);
          return true;
        };
    long runs =
        Explorer.explore(program.expect("", collect), bound, Long.MAX_VALUE).interleavings();
    String found = outcomes.size() + " of " + classes + " classes in " + runs + " runs";
    return outcomes.size() == classes && runs <= (long) RUNS_PER_CLASS * classes
        ? Verdict.holds(found, Map.of())
        : Verdict.violated(Failure.ASSERTION, found, Evidence.NONE);
  }
}
