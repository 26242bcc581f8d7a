package org.heddle.testbed.verify;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.Campaign;
import org.heddle.testbed.explorer.Finding;
import org.jspecify.annotations.Nullable;

/**
 * What a child JVM says of one claim.
 *
 * @param verdict null if the claim was not checked
 * @param remark why it was not checked, or what is wrong with the input
 * @param script the scenario that violates the claim, if one does
 * @param notChecked why each operation that has been skipped so far was
 */
record Answer(
    @Nullable Verdict verdict,
    String remark,
    boolean isBadInput,
    @Nullable Script script,
    Map<String, String> notChecked) {
  static Answer of(Verdict verdict) {
    return new Answer(verdict, "", false, null, Map.of());
  }

  static Answer notChecked(String reason) {
    return new Answer(null, reason, false, null, Map.of());
  }

  static Answer badInput(String problem) {
    return new Answer(null, problem, true, null, Map.of());
  }

  /** What a campaign has shown. */
  static <T> Answer of(Campaign<T> campaign, Function<Finding<T>, Script> script) {
    return campaign
        .verdict()
        .map(
            verdict ->
                new Answer(
                    verdict, "", false, campaign.finding().map(script).orElse(null), Map.of()))
        .orElse(
            notChecked(
                "each of its scenarios needs an operation that is not checked, or more threads than may call it"));
  }

  boolean holds() {
    return verdict != null && verdict.status() == Verdict.Status.HOLDS;
  }

  /** This answer, with more said of what was searched if it holds. */
  Answer noting(String more) {
    return verdict == null || !holds()
        ? this
        : of(Verdict.holds(verdict.summary() + "; " + more, verdict.counts()));
  }

  Answer taking(Duration time) {
    return verdict == null
        ? this
        : new Answer(
            verdict.with(Verdict.MILLIS, time.toMillis()), remark, isBadInput, script, notChecked);
  }

  Answer skipping(Map<String, String> operations) {
    return new Answer(verdict, remark, isBadInput, script, new TreeMap<>(operations));
  }
}
