package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.report.ResultText;
import org.heddle.testbed.run.Result;

/**
 * One scenario of one claim, searched by itself. A violation's report has the test that uses this.
 */
public final class Replay {
  private static final int DEFAULT_PREEMPTIONS = 2;

  private final Verify verify;
  private final String claim;
  private final List<String> before = new ArrayList<>();
  private final List<List<String>> threads = new ArrayList<>();
  private final List<String> after = new ArrayList<>();
  private String title = "";
  private int preemptions = DEFAULT_PREEMPTIONS;

  Replay(Verify verify, String claim) {
    this.verify = verify;
    this.claim = claim;
  }

  /** Picks the scenarios with this title, for a claim whose scenarios are written out. */
  public Replay scenario(String name) {
    title = name;
    return this;
  }

  /** Adds calls that prepare the state. Calls are named as a report names them. */
  public Replay before(String... calls) {
    before.addAll(List.of(calls));
    return this;
  }

  /** Adds a thread that makes these calls. */
  public Replay thread(String... calls) {
    threads.add(List.of(calls));
    return this;
  }

  /** Adds calls that are made once every thread has finished. */
  public Replay after(String... calls) {
    after.addAll(List.of(calls));
    return this;
  }

  /** Sets the bound on preemptions. It is 2 unless set. */
  public Replay preemptions(int bound) {
    if (bound < 0) {
      throw new BadInputException("the bound on preemptions cannot be " + bound);
    }
    preemptions = bound;
    return this;
  }

  /** Searches the scenario, and throws an {@link AssertionError} unless the claim holds in it. */
  public void assertHolds() {
    Result result =
        verify
            .run(
                claim,
                new NamedScenario(
                    title, Instantiator.NO_CAPACITY, before, threads, after, preemptions))
            .results()
            .get(0);
    if (result.outcome() != Result.Outcome.AS_EXPECTED) {
      throw new AssertionError("\n" + ResultText.brief(result));
    }
  }
}
