package org.heddle.testbed.explorer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.Explorer;
import org.heddle.testbed.explorer.runtime.FullSearch;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Role;

/**
 * Searches random programs twice, with and without skipping the preemptions that are taken to be
 * pointless, and requires the first search to see every outcome of the second.
 */
record ReductionSoundness(int programs) implements CodeCheck {
  private static final long LIMIT = 500;
  private static final VarHandle CELLS = MethodHandles.arrayElementVarHandle(int[].class);

  static final class Shared {
    final int[] cells = new int[3];
    int plain;
  }

  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    long reduced = 0;
    long full = 0;
    for (int seed = 0; seed < programs; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int threads = 2 + seed % 2;
      Scenario<Shared> program = program(random, threads, threads == 2 ? 3 : 1 + seed / 2 % 2);
      int preemptions = threads == 2 ? 1 + random.nextInt(3) : 2 - seed / 2 % 2;
      Set<String> few = new TreeSet<>();
      Set<String> all = new TreeSet<>();
      long needed = search(program, preemptions, true, few);
      if (needed == LIMIT) {
        continue; // Too large for a quick test, and a part of this search proves nothing.
      }
      reduced += needed;
      full += search(program, preemptions, false, all);
      if (!few.containsAll(all)) {
        all.removeAll(few);
        String what = "seed " + seed + " with " + preemptions + " preemptions misses " + all;
        return Verdict.violated(Failure.ASSERTION, what, Evidence.NONE);
      }
    }
    String work = reduced + " interleavings in place of " + full;
    return reduced < full ? Verdict.holds(work, Map.of()) : Verdict.inconclusive(work);
  }

  private static long search(
      Scenario<Shared> program, int preemptions, boolean skips, Set<String> outcomes) {
    Scenario.HistoryCondition<Shared> collect =
        history -> {
          outcomes.add(
              history.events().stream()
                  .sorted(
                      Comparator.comparing(History.Event::thread)
                          .thenComparing(History.Event::index))
                  .map(event -> event.thread() + ":" + event.name() + "=" + event.result())
                  .toList()
                  .toString());
          return true;
        };
    Scenario<Shared> watched = program.expect("", collect);
    Explorer.Exploration exploration =
        skips
            ? Explorer.explore(watched, preemptions, LIMIT)
            : FullSearch.explore(watched, preemptions, LIMIT);
    if (exploration.violation() != null) {
      throw new IllegalStateException(exploration.violation().toString());
    }
    return exploration.interleavings();
  }

  private static Scenario<Shared> program(Random random, int threads, int opsEach) {
    Scenario<Shared> program = Scenario.of("random", Shared::new);
    for (int thread = 1; thread <= threads; thread++) {
      List<Op<Shared>> ops = new ArrayList<>();
      for (int i = 0; i < opsEach; i++) {
        ops.add(op(random, 10 * thread + i, 1 + thread % threads));
      }
      program = program.thread(random.nextInt(8) == 0 ? Role.INTERRUPTIBLE : Role.ORDINARY, ops);
    }
    return program.after(
        Op.of("state", s -> s.cells[0] + "," + s.cells[1] + "," + s.cells[2] + "," + s.plain));
  }

  private static Op<Shared> op(Random random, int value, int other) {
    int cell = random.nextInt(3);
    return switch (random.nextInt(12)) {
      case 0, 1 -> Op.of("read" + cell, s -> s.cells[cell]);
      case 2, 3 -> Op.run("write" + cell, s -> s.cells[cell] = value);
      case 4 -> Op.of("cas" + cell, s -> (boolean) CELLS.compareAndSet(s.cells, cell, 0, value));
      case 5 ->
          Op.of("branch" + cell, s -> s.cells[cell] == 0 ? s.plain++ : s.cells[(cell + 1) % 3]);
      case 6 -> Op.of("copy", s -> s.cells.clone()[cell]);
      case 7 -> Op.of("locked" + cell, s -> lockedSwap(s, cell));
      case 8 -> Op.of("park", s -> timedPark());
      case 9 -> Op.run("unpark", s -> LockSupport.unpark(Threads.get(other)));
      case 10 -> Op.of("wait", s -> waitOrNotify(s, cell == 0));
      default ->
          cell == 0 ? Threads.interrupt(other) : Op.of("interrupted", s -> Thread.interrupted());
    };
  }

  private static int lockedSwap(Shared shared, int cell) {
    synchronized (shared) {
      int old = shared.plain;
      shared.plain = shared.cells[cell] + 1;
      return old;
    }
  }

  private static boolean timedPark() {
    long start = System.nanoTime();
    LockSupport.parkNanos(Threads.SOON);
    return System.nanoTime() - start >= Threads.SOON;
  }

  @SuppressWarnings("WaitNotInLoop") // Any way of waking is an outcome here.
  private static int waitOrNotify(Shared shared, boolean waits) {
    synchronized (shared) {
      try {
        if (waits) {
          shared.wait(1);
        } else {
          shared.notify();
        }
      } catch (InterruptedException e) {
        return -1;
      }
      return shared.plain++;
    }
  }
}
