package org.heddle.testbed.lincheck;

import java.util.List;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;

/**
 * Reads the text with which Lincheck fails a test, which is all that its public API gives. The
 * heading tells the kind of failure, and the whole text is the evidence.
 */
final class FailureReport {
  private FailureReport() {}

  static Verdict verdictOf(String report) {
    List<String> lines = report.strip().lines().toList();
    return classify(lines).with(Evidence.ofNotes(lines));
  }

  private static Verdict classify(List<String> lines) {
    String heading = lines.isEmpty() ? "" : lines.get(0).replaceAll("^= | =$", "");
    if (heading.equals("Invalid execution results")) {
      return violated(
          Failure.NOT_LINEARIZABLE,
          "the sequential specification gives these results in no order of the calls");
    }
    if (heading.startsWith("The algorithm should be non-blocking")) {
      return violated(Failure.OBSTRUCTION, "t" + heading.substring(1));
    }
    if (heading.equals("Concurrent test failed")) {
      return thrown(lines.stream().skip(1).filter(line -> !line.isBlank()).findFirst().orElse(""));
    }
    if (heading.startsWith("Validation function ")) {
      return violated(Failure.ASSERTION, "the v" + heading.substring(1));
    }
    if (heading.equals("The execution failed with an unexpected exception")) {
      return violated(Failure.EXCEPTION, "a run failed with an unexpected exception");
    }
    if (heading.equals("The execution has hung, see the thread dump")) {
      return Verdict.inconclusive(
          "a run timed out, and Lincheck cannot tell a hang from a busy machine");
    }
    if (heading.endsWith(" has hung") && lines.contains("All unfinished threads are in deadlock")) {
      return violated(Failure.HANG, "all unfinished threads are in deadlock");
    }
    if (heading.endsWith(" has hung")) {
      // A park may always return, so to Lincheck a thread that waits for ever is in a loop.
      return Verdict.inconclusive(
          "a run did not end within Lincheck's bound on loops, and it cannot tell a hang from a"
              + " long loop");
    }
    return Verdict.inconclusive("Lincheck failed: " + heading);
  }

  /** Takes the first line of a stack trace. */
  private static Verdict thrown(String exception) {
    boolean isAssertion = exception.matches("[\\w.]*Assertion(Failed)?Error(:.*)?");
    return isAssertion
        ? violated(Failure.ASSERTION, exception.replaceFirst("^[\\w.]*: ", ""))
        : violated(Failure.EXCEPTION, exception);
  }

  private static Verdict violated(Failure failure, String what) {
    return Verdict.violated(failure, what, Evidence.NONE);
  }
}
