package org.heddle.testbed.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Entry;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;

/**
 * What came of running one entry.
 *
 * @param remark why the outcome is not as expected, where the verdicts alone do not say; or empty
 * @param time what its checks took, but for those that jcstress ran in a batch
 */
public record Result(
    Entry entry, Outcome outcome, String remark, List<Finding> findings, Duration time) {

  /** How an entry fared, from best to worst. */
  public enum Outcome {
    /** A claim holds, a non-claim is refuted, a race is caught, or a lesson shows. */
    AS_EXPECTED,
    /**
     * A race that this processor cannot show, or a claim that a user's class lacks the operations
     * for. It counts for nothing.
     */
    NOT_SHOWN_HERE,
    /** With the user's patch the code does not follow its model, which need not be wrong. */
    LEAVES_MODEL,
    INCONCLUSIVE,
    /** A claim is violated, or a fault that must be found was not. */
    UNEXPECTED;

    /** How a claim with one check fares. */
    public static Outcome ofClaim(Verdict verdict) {
      return switch (verdict.status()) {
        case HOLDS -> AS_EXPECTED;
        case VIOLATED -> UNEXPECTED;
        case INCONCLUSIVE -> INCONCLUSIVE;
      };
    }

    /** Whether the gate passes it. */
    public boolean passes() {
      return compareTo(INCONCLUSIVE) < 0;
    }

    /** This outcome in the words that suit the kind of entry. */
    public String word(Entry.Kind kind) {
      boolean good = this == AS_EXPECTED;
      return switch (this) {
        case NOT_SHOWN_HERE -> kind == Entry.Kind.CLAIM ? "not checked" : "not shown";
        case LEAVES_MODEL -> "leaves model";
        case INCONCLUSIVE -> "inconclusive";
        case AS_EXPECTED, UNEXPECTED ->
            switch (kind) {
              case CLAIM -> good ? "holds" : "violated";
              case NON_CLAIM -> good ? "refuted" : "not refuted";
              case RACE -> good ? "caught" : "escaped";
              case LESSON -> good ? "shown" : "escaped";
            };
      };
    }
  }

  /**
   * One check's verdict.
   *
   * @param label what tells the check apart from the entry's others; may be empty
   */
  public record Finding(Engine engine, String label, Verdict verdict) {}

  /** Whether threads have raced on all of a class's own code, which a strict run asks. */
  public static Result ofCoverage(Class<?> type, CheckCoverage coverage) {
    Check explored = () -> Engine.EXPLORER;
    Claim claim =
        new Claim(
            type.getSimpleName() + ".every-line-raced",
            type,
            "Threads race on each line of the class that has a shared access.",
            List.of(explored),
            null,
            Claims.class);
    Verdict verdict =
        coverage.isWhole()
            ? Verdict.holds(coverage.describe(), Map.of())
            : Verdict.inconclusive(coverage.describe());
    return new Result(
        claim,
        Outcome.ofClaim(verdict),
        "",
        List.of(new Finding(Engine.EXPLORER, "", verdict)),
        Duration.ZERO);
  }

  /** This result where a claim that was not checked is not excused. */
  public Result strictly() {
    return outcome == Outcome.NOT_SHOWN_HERE && entry.kind() == Entry.Kind.CLAIM
        ? new Result(entry, Outcome.INCONCLUSIVE, remark, findings, time)
        : this;
  }

  /** This result where leaving the model is a violation. */
  public Result boundToModel() {
    return outcome == Outcome.LEAVES_MODEL
        ? new Result(entry, Outcome.UNEXPECTED, "the patch leaves the model", findings, time)
        : this;
  }

  /** Whether the gate passes this result. */
  public boolean passes() {
    return outcome.passes();
  }

  /** The outcome in the words that suit the kind of entry. */
  public String word() {
    return outcome.word(entry.kind());
  }
}
