package org.heddle.bench.checker;

import java.time.Duration;
import org.heddle.testbed.explorer.runtime.UnobservedState;

/** Counts a checker's runs after a warm-up. When its time is up, it prints their rate and exits. */
final class RunMeter {
  static final String RESULT = "result ";
  private static final long WARM_UP = Duration.ofSeconds(8).toNanos();
  private static final long MEASURED = Duration.ofSeconds(8).toNanos();

  private static boolean isDisabled;
  private static long first;
  private static long start;
  private static long runs;

  private RunMeter() {}

  /** Notes that a run begins, and so that the one before it is complete. */
  static void count() {
    UnobservedState.run(RunMeter::tick);
  }

  static void disable() {
    isDisabled = true;
  }

  private static void tick() {
    long now = System.nanoTime();
    first = first == 0 ? now : first;
    if (isDisabled || now - first < WARM_UP) {
      start = now;
      return;
    }
    runs++;
    if (now - start >= MEASURED) {
      System.out.println(RESULT + runs * 1e9 / (now - start));
      Runtime.getRuntime().halt(0);
    }
  }
}
