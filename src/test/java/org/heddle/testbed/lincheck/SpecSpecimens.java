package org.heddle.testbed.lincheck;

import static org.heddle.lincheck.ConcurrentTests.inParallel;
import static org.heddle.lincheck.ConcurrentTests.runConcurrentTest;
import static org.heddle.lincheck.Scenario.call;
import static org.heddle.lincheck.Scenario.scenario;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.jetbrains.lincheck.datastructures.StressOptions;

/** Specs that end in every way that the engine must tell apart, each as a claim of its name. */
public final class SpecSpecimens implements Claims {
  @Override
  public void declare(Declarations declarations) {
    Declarations.Subject subject = declarations.about(SpecSpecimens.class);
    for (String test :
        "guarded losesAnUpdate throwsOnItsOwnThread failsWithAnError deadlocks loopsLong silent misuses missing"
            .split(" ", -1)) {
      subject.claim(
          test, "A specimen.", new LincheckSpec(SpecSpecimens.class.getName()).test(test));
    }
  }

  public void guarded() {
    runConcurrentTest(
        "two increments",
        100,
        () -> {
          int[] count = {0};
          Runnable increment =
              () -> {
                synchronized (count) {
                  count[0]++;
                }
              };
          inParallel(increment::run, increment::run);
          assertEquals(2, count[0]);
        });
  }

  public void losesAnUpdate() {
    runConcurrentTest(
        "two increments",
        100,
        () -> {
          int[] count = {0};
          inParallel(() -> count[0]++, () -> count[0]++);
          assertEquals(2, count[0], "both count");
        });
  }

  public void throwsOnItsOwnThread() {
    runConcurrentTest(
        "a check against a clear",
        100,
        () -> {
          String[] name = {"name"};
          inParallel(
              () -> assertEquals(4, name[0] == null ? 4 : name[0].length()), () -> name[0] = null);
        });
  }

  public void failsWithAnError() {
    runConcurrentTest(
        "an error",
        1,
        () ->
            inParallel(
                () -> {
                  throw new StackOverflowError("too deep");
                },
                () -> {}));
  }

  public void deadlocks() {
    runConcurrentTest(
        "two orders",
        100,
        () -> {
          int[] left = {0};
          int[] right = {0};
          inParallel(() -> transfer(left, right), () -> transfer(right, left));
        });
  }

  public void loopsLong() {
    runConcurrentTest(
        "a long loop",
        1,
        () -> {
          for (int left = 200; left > 0; left--) {
            Thread.onSpinWait();
          }
        });
  }

  public void silent() {}

  public void misuses() {
    scenario().thread(call("absent")).addTo(new StressOptions(), getClass());
  }

  private static void transfer(int[] from, int[] to) {
    synchronized (from) {
      synchronized (to) {
        to[0] += from[0];
      }
    }
  }
}
