package org.heddle.testbed.explorer.body;

import java.util.List;
import java.util.Map;
import org.heddle.testbed.check.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What came of exploring a test.
 *
 * @param runs all that were begun
 * @param complete whether no execution was left out
 * @param outcomes from each returned value, as text, to its number of runs
 * @param replay the token of the failing run, if there is one
 * @param stack where that run threw or hung
 */
public record Report(
    Verdict verdict,
    long runs,
    boolean complete,
    Map<String, Long> outcomes,
    @Nullable String replay,
    List<Frame> stack) {

  /** A frame of a stack, in a form that can be sent to another JVM. */
  public record Frame(String className, String method, @Nullable String file, int line) {
    public StackTraceElement toElement() {
      return new StackTraceElement(className, method, file, line);
    }
  }

  /** The report of a test that could not be searched. */
  public static Report of(Verdict verdict) {
    return new Report(verdict, 0, false, Map.of(), null, List.of());
  }

  public Report with(Verdict other) {
    return new Report(other, runs, complete, outcomes, replay, stack);
  }
}
