package org.heddle.testbed.conformance;

import java.util.List;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.trace.CodeEvent;

/**
 * The runs that the explorer has made of a check's scenarios.
 *
 * @param verdict the explorer's own. If it holds, it says what was searched
 * @param events each one once, however many runs have it
 */
record Recording(Verdict verdict, List<CodeEvent> events, List<Runs> scenarios) {
  /**
   * The runs of one scenario.
   *
   * @param lines the scenario as a report shows it
   * @param runs each is a list of indexes of events
   */
  record Runs(String config, List<String> threads, List<String> lines, List<List<Integer>> runs) {}
}
