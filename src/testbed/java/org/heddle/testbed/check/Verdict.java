package org.heddle.testbed.check;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one check found.
 *
 * @param summary the bounds searched, what went wrong, or why nothing can be said
 * @param counts the size of the search, by unit: interleavings, states, samples and so on
 * @param failure the kind of violation; null unless violated
 * @param evidence the counterexample, the outcomes sampled, or the engine's last words
 */
public record Verdict(
    Status status,
    String summary,
    Map<String, Long> counts,
    @Nullable Failure failure,
    Evidence evidence) {

  /** The count in which a verdict says how long its check took. */
  public static final String MILLIS = "millis";

  /** The three things that a check can say. */
  public enum Status {
    HOLDS,
    VIOLATED,
    INCONCLUSIVE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Nothing was found within the stated bounds. */
  public static Verdict holds(String bounds, Map<String, Long> counts) {
    return new Verdict(Status.HOLDS, bounds, counts, null, Evidence.NONE);
  }

  /** A counterexample was found. */
  public static Verdict violated(Failure failure, String what, Evidence evidence) {
    return new Verdict(Status.VIOLATED, what, Map.of(), failure, evidence);
  }

  /** The check did not do its work. */
  public static Verdict inconclusive(String cause) {
    return new Verdict(Status.INCONCLUSIVE, cause, Map.of(), null, Evidence.NONE);
  }

  /** The check itself threw, which says nothing of the code that it checks. */
  public static Verdict brokenDown(Throwable thrown) {
    return inconclusive("the check broke down: " + thrown)
        .with(Evidence.ofNotes(Evidence.stackOf(thrown)));
  }

  /** This verdict with other evidence. */
  public Verdict with(Evidence other) {
    return new Verdict(status, summary, counts, failure, other);
  }

  /** This verdict with one more count. */
  public Verdict with(String unit, long number) {
    Map<String, Long> more = new TreeMap<>(counts);
    more.put(unit, number);
    return new Verdict(status, summary, more, failure, evidence);
  }

  /** A count with its unit, such as "1 thread" or "1,200 states". */
  public static String count(long number, String unit) {
    return String.format(Locale.ROOT, "%,d %s%s", number, unit, number == 1 ? "" : "s");
  }
}
