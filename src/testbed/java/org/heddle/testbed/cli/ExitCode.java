package org.heddle.testbed.cli;

import java.util.List;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Outcome;

/** The exit codes. They are part of the public interface. */
final class ExitCode {
  static final int AS_EXPECTED = 0;
  static final int UNEXPECTED = 1;
  static final int BAD_INPUT = 2;
  static final int INCONCLUSIVE = 3;

  private ExitCode() {}

  static int of(List<Result> results) {
    return ofOutcomes(results.stream().map(Result::outcome).toList());
  }

  /** A violation outweighs an inconclusive check. A run that showed nothing at all is no pass. */
  static int ofOutcomes(List<Outcome> outcomes) {
    if (outcomes.contains(Outcome.UNEXPECTED)) {
      return UNEXPECTED;
    }
    return outcomes.contains(Outcome.INCONCLUSIVE)
            || outcomes.stream().allMatch(Outcome.NOT_SHOWN_HERE::equals)
        ? INCONCLUSIVE
        : AS_EXPECTED;
  }
}
