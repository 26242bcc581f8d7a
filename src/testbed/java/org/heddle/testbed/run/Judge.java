package org.heddle.testbed.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.run.Result.Finding;
import org.heddle.testbed.run.Result.Outcome;
import org.jspecify.annotations.Nullable;

/** Compares an entry's verdicts with what was expected of them. The worst one decides. */
final class Judge {
  private record Ruling(Outcome outcome, String remark) {}

  private final Entry entry;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Ruling> rulings = new ArrayList<>();

  Judge(Entry entry) {
    this.entry = entry;
  }

  /**
   * Takes in a finding.
   *
   * @param expected the kind of violation that it must be, or null if it must hold
   * @param shows text that the violation's summary must contain
   */
  void add(Finding finding, @Nullable Failure expected, String shows) {
    findings.add(finding);
    rulings.add(rule(finding.verdict(), expected, shows));
  }

  /** Takes in a finding that has been judged already. */
  void add(Finding finding, Outcome outcome, String remark) {
    findings.add(finding);
    rule(outcome, remark);
  }

  void rule(Outcome outcome, String remark) {
    rulings.add(new Ruling(outcome, remark));
  }

  Result result(Duration time) {
    Ruling worst =
        rulings.stream()
            .max(Comparator.comparing(Ruling::outcome))
            .orElse(new Ruling(Outcome.INCONCLUSIVE, "no check ran"));
    return new Result(entry, worst.outcome(), worst.remark(), List.copyOf(findings), time);
  }

  private static Ruling rule(Verdict verdict, @Nullable Failure expected, String shows) {
    if (verdict.status() == Verdict.Status.INCONCLUSIVE) {
      return new Ruling(Outcome.INCONCLUSIVE, "");
    }
    if (verdict.failure() == expected) {
      return verdict.summary().contains(shows)
          ? new Ruling(Outcome.AS_EXPECTED, "")
          : new Ruling(Outcome.UNEXPECTED, "it fails, but not with \"" + shows + "\"");
    }
    if (expected == null) {
      return new Ruling(Outcome.UNEXPECTED, "");
    }
    String found = verdict.failure() == null ? "none was found" : "found " + verdict.failure();
    return new Ruling(
        Outcome.UNEXPECTED, "expected a violation of the kind " + expected + ", but " + found);
  }
}
