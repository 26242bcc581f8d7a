package org.heddle.testbed.explore;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.heddle.testbed.catalogue.Claim;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.body.Report;
import org.heddle.testbed.overlay.Sources;
import org.heddle.testbed.run.Result;
import org.heddle.testbed.run.Result.Outcome;

/** One test that has been explored. */
public record Exploration(TestMethod test, Report report, Duration time) {
  private static final String STATEMENT =
      "No run fails an assertion, throws an uncaught exception, or ends in a deadlock or a livelock.";

  /**
   * As a result like any claim's.
   *
   * @param howToReplay makes of a token what the user must write
   */
  public Result result(Class<?> type, Sources sources, UnaryOperator<String> howToReplay) {
    Verdict verdict = sources.quoteIn(report.verdict());
    String token = report.replay();
    if (token != null) {
      Evidence evidence = verdict.evidence();
      List<String> notes = new ArrayList<>(evidence.notes());
      notes.addAll(List.of("", "Replay this run with " + howToReplay.apply(token)));
      verdict = verdict.with(new Evidence(evidence.scenario(), evidence.steps(), List.of(), notes));
    }
    Check explored = () -> Engine.EXPLORER;
    String name = type.getSimpleName() + "." + test.name();
    return new Result(
        new Claim(name, type, STATEMENT, List.of(explored), null, Claims.class),
        Outcome.ofClaim(verdict),
        "",
        List.of(new Result.Finding(Engine.EXPLORER, "", verdict)),
        time);
  }
}
