package org.heddle.testbed.plain;

import java.util.Map;
import java.util.Optional;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.check.Verdict;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * A check written as a JUnit test body, with real time and no scheduler. It must be deterministic.
 *
 * @param what what one round does, as in "add and remove behind a kept element"
 * @param rounds how often a quick check does it. The body is told the number.
 */
public record PlainCheck(String what, int rounds, ThrowingConsumer<Integer> body)
    implements CodeCheck {

  @Override
  public Engine engine() {
    return Engine.JUNIT;
  }

  @Override
  public Verdict run(Depth depth) {
    int times = depth == Depth.DEEP ? rounds * Depth.DEEP_FACTOR : rounds;
    if (times <= 0) {
      return Verdict.inconclusive("the check has no rounds");
    }
    try {
      body.accept(times);
    } catch (LinkageError | OutOfMemoryError e) {
      throw e;
    } catch (Throwable thrown) {
      Evidence stack = Evidence.ofNotes(Evidence.stackOf(thrown));
      return thrown instanceof AssertionError
          ? Verdict.violated(Failure.ASSERTION, what + ": " + messageOf(thrown), stack)
          : Verdict.violated(Failure.EXCEPTION, what + ": " + thrown, stack);
    }
    return Verdict.holds(
        what + "; " + Verdict.count(times, "round"), Map.of("rounds", (long) times));
  }

  /** What JUnit adds to a failed assertTrue or assertFalse tells the reader nothing. */
  private static String messageOf(Throwable failed) {
    return String.valueOf(failed.getMessage()).replaceFirst(" ==> expected: <(true|false)>.*", "");
  }

  /** This check as the test of whether the class still works on one thread. */
  public OneThreadCheck onOneThread() {
    return () ->
        Optional.of(run(Depth.QUICK))
            .filter(verdict -> verdict.status() != Verdict.Status.HOLDS)
            .map(
                verdict ->
                    Verdict.violated(
                        Failure.SEQUENTIAL,
                        "wrong on one thread: " + verdict.summary(),
                        verdict.evidence()));
  }
}
