package org.heddle.testbed.explorer;

import static org.heddle.testbed.scenario.Op.race;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Loops that end, loops that do not, and spins that run out. */
@SuppressWarnings("ThreadPriorityCheck") // Yielding is how these loops wait.
final class LoopCases {
  private static final Op<Flags> RAISE = Op.run("raise", f -> f.up = true);
  private static final Op<Flags> LOOK = Op.of("look", f -> f.up);

  static final class Flags {
    final AtomicBoolean token = new AtomicBoolean();
    volatile boolean up;
    Flags next = this;
    volatile Flags latest = this;
    volatile boolean paused;
    int polls;

    synchronized boolean isUp() {
      return up;
    }

    /** Returns how many spins were left when it saw the flag, or 0. */
    int spin(int rounds) {
      int left = rounds;
      while (left > 0 && !up) {
        left--;
      }
      return left;
    }
  }

  private final List<Case> cases = new ArrayList<>();

  List<Case> all() {
    finite();
    onNewObjects();
    endless();
    counted();
    return cases;
  }

  /** The publisher's first write changes nothing. It lets the search begin a round before it. */
  private void onNewObjects() {
    Op<Flags> publish =
        Op.run(
            "publish",
            f -> {
              f.paused = false;
              f.latest = new Flags();
            });
    Op<Flags> raiseLatest = Op.run("raise the latest", f -> f.latest.up = true);
    Op<Flags> readTwice =
        Op.run(
            "read until two reads agree",
            f -> {
              while (f.paused || !readsAgree(f.latest)) {}
            });
    Op<Flags> await =
        Op.run(
            "await the latest",
            f -> {
              while (f.paused || !f.latest.up) {}
            });
    cases.add(
        Case.of(
            "a new object of another thread changes within a round",
            flags().thread(readTwice).thread(publish).thread(raiseLatest),
            "holds"));
    cases.add(
        Case.of(
            "a wait on an object that another thread made during the round",
            flags().thread(await).thread(publish, raiseLatest),
            "holds"));
  }

  private static boolean readsAgree(Flags flags) {
    boolean first = flags.up;
    return first == flags.up;
  }

  private void finite() {
    add(
        "a loop that only native code moves on",
        LOOK,
        Op.run("skip", f -> skipFile()),
        "inconclusive: the threads entered code");
    Op<Flags> scan = Op.of("scan", f -> Arrays.stream(new int[1 << 21]).sum() + f.polls);
    cases.add(
        Case.of(
            "a loop of more steps than the limit, on one thread", flags().thread(scan), "holds"));
    Op<Flags> sum =
        Op.of(
            "sum",
            f -> Collections.nCopies(1_000_000, 1).stream().mapToInt(n -> n + f.polls++).max());
    cases.add(
        Case.of(
            "long loops before and after the race",
            flags().before(sum).thread(RAISE).thread(LOOK).after(sum),
            "holds"));
    cases.add(
        Case.of(
            "a spin after the race",
            flags().thread(LOOK).after(Op.run("poll", LoopCases::spinThenYield)),
            "violated livelock"));
    add("a long loop over shared memory", LOOK, Op.of("spin", f -> f.spin(50_000)), "holds");
    add("a long loop over locals", LOOK, Op.of("sum", f -> collatz(f.up ? 1 : 200_000)), "holds");
    add(
        "a poller that counts its polls is let out",
        RAISE,
        Op.run(
            "poll",
            f -> {
              while (!f.up) {
                f.polls++;
              }
            }),
        "taken to be endless");
    add(
        "a loop with no end in sight",
        LOOK,
        Op.run(
            "count",
            f -> {
              while (++f.polls != 0) {}
            }),
        "inconclusive: count on T2 is still running at the limit of 1,000,000 steps");
  }

  private void endless() {
    add(
        "polling under a monitor",
        LOOK,
        Op.run(
            "poll",
            f -> {
              while (!f.isUp()) {}
            }),
        "violated livelock: poll loops");
    add("polling with a sleep", LOOK, Op.run("poll", LoopCases::sleepUntilUp), "violated livelock");
    add("polling with a sleep, in time", RAISE, Op.run("poll", LoopCases::sleepUntilUp), "holds");
    add(
        "a count that only paces the spin",
        LOOK,
        Op.run("poll", LoopCases::spinThenYield),
        "violated livelock");
    Op<Flags> ring =
        Op.run(
            "link",
            f -> {
              f.next = new Flags();
              f.next.next = new Flags();
              f.next.next.next = f;
            });
    Op<Flags> walk =
        Op.run(
            "walk",
            f -> {
              for (Flags node = f; node != null; node = node.next) {}
            });
    cases.add(
        Case.of(
            "a walk round a ring", flags().thread(ring, race()).thread(walk), "violated livelock"));
    add(
        "threads that undo each other's work",
        Op.run("pass", f -> passOn(f.token, true)),
        Op.run("pass back", f -> passOn(f.token, false)),
        "violated livelock");
  }

  private void counted() {
    for (int left : List.of(1000, 1, 0)) {
      cases.add(
          Case.of(
              "a spin that sees the flag with " + left + " rounds left",
              flags()
                  .thread(RAISE)
                  .thread(Op.of("spin", f -> f.spin(1000)))
                  .expect("it never does", (f, history) -> !history.gave(2, 0, left)),
              "violated assertion"));
    }
    add(
        "the verdict says what a spin left out",
        RAISE,
        Op.of("spin", f -> f.spin(1000)),
        "no switch in the middle rounds");
  }

  private static void skipFile() throws IOException {
    try (InputStream in = new FileInputStream(System.getProperty("java.home") + "/release")) {
      while (in.read() >= 0) {}
    }
  }

  private static long collatz(int limit) {
    long steps = 0;
    for (int start = 1; start < limit; start++) {
      for (long n = start; n >= start && n > 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1) {
        steps++;
      }
    }
    return steps;
  }

  private static void sleepUntilUp(Flags flags) throws InterruptedException {
    while (!flags.up) {
      Thread.sleep(10);
    }
  }

  private static void spinThenYield(Flags flags) {
    int spins = 0;
    while (!flags.up) {
      if (++spins > 100) {
        Thread.yield();
      } else {
        Thread.onSpinWait();
      }
    }
  }

  private static void passOn(AtomicBoolean token, boolean value) {
    while (true) {
      while (!token.compareAndSet(!value, value)) {
        Thread.onSpinWait();
      }
    }
  }

  private static Scenario<Flags> flags() {
    return Scenario.of("flags", Flags::new);
  }

  private void add(String name, Op<Flags> first, Op<Flags> second, String expected) {
    cases.add(Case.of(name, flags().thread(first).thread(second), expected));
  }
}
