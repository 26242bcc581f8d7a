package org.heddle.testbed.explorer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Role;

/**
 * Small programs with all that a run can do: loops, monitors, parking, timeouts, started threads.
 */
final class RandomPrograms {
  private static final VarHandle CELLS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int CELL_COUNT = 2;

  static final class Shared {
    final int[] cells = new int[CELL_COUNT];
    final Thread child = new Thread(() -> cells[0] = cells[1] + 7);
    int plain;
  }

  /** An op, and about how many steps it takes. */
  private record Piece(int steps, Op<Shared> op) {}

  private final SplittableRandom random;
  private boolean startsChild;

  private RandomPrograms(long seed) {
    random = new SplittableRandom(seed);
  }

  /** A program whose threads take about so many steps each. */
  static Scenario<Shared> draw(long seed, int threads, int steps) {
    RandomPrograms programs = new RandomPrograms(seed);
    Scenario<Shared> program = Scenario.of("seed " + seed, Shared::new);
    for (int thread = 1; thread <= threads; thread++) {
      List<Op<Shared>> ops = new ArrayList<>();
      for (int left = steps; left > 0; ) {
        Piece piece = programs.piece(10 * thread + ops.size(), 1 + thread % threads);
        ops.add(piece.op());
        left -= piece.steps();
      }
      program =
          program.thread(programs.random.nextInt(8) == 0 ? Role.INTERRUPTIBLE : Role.ORDINARY, ops);
    }
    return program.after(Op.of("state", s -> s.cells[0] + "," + s.cells[1] + "," + s.plain));
  }

  private Piece piece(int value, int other) {
    int cell = random.nextInt(CELL_COUNT);
    return switch (random.nextInt(21)) {
      case 0, 1 -> piece(1, "read" + cell, s -> s.cells[cell]);
      case 2, 3, 4 -> piece(1, "write" + cell, s -> s.cells[cell] = value);
      case 5 -> piece(1, "cas" + cell, s -> (boolean) CELLS.compareAndSet(s.cells, cell, 0, value));
      case 6 ->
          piece(1, "weak" + cell, s -> (boolean) CELLS.weakCompareAndSet(s.cells, cell, 0, value));
      case 7 -> piece(3, "branch" + cell, s -> s.cells[cell] == 0 ? s.plain++ : s.cells[1 - cell]);
      case 8 -> piece(3, "copy", s -> s.cells.clone()[cell]);
      case 9, 10 -> piece(3, "locked" + cell, s -> lockedSwap(s, cell));
      case 11 -> piece(4, "timed park", s -> timedPark());
      case 12 -> piece(3, "park" + cell, s -> parkIfZero(s, cell));
      case 13 -> new Piece(1, Op.run("unpark", s -> LockSupport.unpark(Threads.get(other))));
      case 14 -> piece(4, "wait or notify", s -> waitOrNotify(s, cell == 0));
      case 15 ->
          cell == 0
              ? new Piece(1, Threads.interrupt(other))
              : piece(1, "interrupted", s -> Thread.interrupted());
      case 16 -> piece(3, "increment" + cell, s -> increment(s, cell));
      case 17 -> piece(4, "spin a while" + cell, s -> spinAWhile(s, cell));
      case 18 -> piece(2, "await" + cell, s -> await(s, cell));
      case 19 -> piece(1, "is alive", s -> s.child.isAlive());
      default -> {
        if (startsChild) {
          yield piece(2, "join", s -> join(s.child));
        }
        startsChild = true;
        yield new Piece(4, Op.run("start", s -> s.child.start()));
      }
    };
  }

  private static Piece piece(int steps, String name, Op.Body<Shared> body) {
    return new Piece(steps, Op.of(name, body));
  }

  private static int lockedSwap(Shared shared, int cell) {
    synchronized (shared) {
      int old = shared.plain;
      shared.cells[cell] = old + 1;
      return old;
    }
  }

  private static boolean timedPark() {
    long start = System.nanoTime();
    LockSupport.parkNanos(Threads.SOON);
    return System.nanoTime() - start >= Threads.SOON;
  }

  private static int parkIfZero(Shared shared, int cell) {
    if (shared.cells[cell] == 0) {
      LockSupport.parkNanos(cell == 0 ? Threads.SOON : Threads.NEVER);
    }
    return shared.plain;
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

  private static int increment(Shared shared, int cell) {
    while (true) {
      int old = shared.cells[cell];
      if (CELLS.compareAndSet(shared.cells, cell, old, old + 1)) {
        return old;
      }
    }
  }

  private static int spinAWhile(Shared shared, int cell) {
    int seen = 0;
    for (int left = 4; left > 0 && seen == 0; left--) {
      Thread.onSpinWait();
      seen = shared.cells[cell];
    }
    return seen;
  }

  private static int await(Shared shared, int cell) {
    while (true) {
      int seen = shared.cells[cell];
      if (seen != 0) {
        return seen;
      }
    }
  }

  private static boolean join(Thread thread) {
    try {
      thread.join();
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }
}
