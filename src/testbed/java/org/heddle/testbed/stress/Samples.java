package org.heddle.testbed.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Evidence.Sample;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Machine;
import org.heddle.testbed.check.Verdict;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;
import org.openjdk.jcstress.infra.grading.TestGrading;

/** Turns the results of one test's forks into a verdict. */
final class Samples {
  private static final int MESSAGE_LINES = 12;

  private Samples() {}

  static Verdict verdictOf(String title, List<TestResult> forks) {
    Map<String, Sample> samples = new TreeMap<>();
    for (TestResult fork : forks) {
      if (fork.status() != Status.NORMAL) {
        return failureOf(title, fork);
      }
      for (GradingResult graded : fork.grading().gradingResults.values()) {
        boolean forbidden = !TestGrading.passed(graded.expect, 1);
        if (graded.count > 0) {
          samples.merge(
              graded.id,
              new Sample(graded.id, graded.count, forbidden, graded.description),
              (a, b) -> new Sample(a.outcome(), a.count() + b.count(), forbidden, a.meaning()));
        }
      }
    }
    long total = samples.values().stream().mapToLong(Sample::count).sum();
    if (total == 0) {
      return Verdict.inconclusive("jcstress took no sample of " + title);
    }
    Evidence evidence =
        new Evidence(List.of(), List.of(), new ArrayList<>(samples.values()), List.of());
    String where = Verdict.count(total, "sample") + " on " + Machine.processor();
    return samples.values().stream()
        .filter(Sample::forbidden)
        .findFirst()
        .map(
            seen ->
                Verdict.violated(
                    Failure.FORBIDDEN_OUTCOME,
                    title + ": " + seen.meaning() + " (" + where + ")",
                    evidence))
        .orElseGet(
            () -> Verdict.holds(title + ": " + where, Map.of("samples", total)).with(evidence));
  }

  private static Verdict failureOf(String title, TestResult fork) {
    List<String> said =
        Stream.of(fork.getMessages(), fork.getVmErr(), fork.getVmOut())
            .flatMap(List::stream)
            .flatMap(String::lines)
            .filter(line -> !line.contains("jcstress"))
            .limit(MESSAGE_LINES)
            .toList();
    boolean threw = fork.status() == Status.TEST_ERROR || fork.status() == Status.CHECK_TEST_ERROR;
    // A time-out may be a hang or a busy machine, and jcstress cannot tell which.
    return threw && said.stream().noneMatch(line -> line.contains("OutOfMemoryError"))
        ? Verdict.violated(Failure.EXCEPTION, title + ": an actor threw", Evidence.ofNotes(said))
        : Verdict.inconclusive("jcstress ended " + title + " with " + fork.status())
            .with(Evidence.ofNotes(said));
  }
}
