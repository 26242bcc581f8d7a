package org.heddle.testbed.tlc;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what TLC printed. Whatever is not recognised here is no verdict. */
record TlcOutput(String text) {
  /** What TLC calls a property that it refutes without naming it. */
  static final String UNNAMED = "a temporal or action property";

  private static final Pattern COMPLETE =
      Pattern.compile(
          "(?s)Model checking completed\\. No error has been found.*?(\\d+) distinct states found, 0 states left");
  private static final Pattern NAMED =
      Pattern.compile("Error: (?:Invariant|Action property|Property) (\\w+) is violated");
  private static final Pattern NAMELESS =
      Pattern.compile("Error: (Temporal properties were|(Action p|P)roperty line .* is) violated");
  private static final int TRACE_LINES = 400;

  /** The number of distinct states, if TLC searched them all and found nothing. */
  Optional<Long> statesIfComplete() {
    Matcher complete = COMPLETE.matcher(text);
    return complete.find() && !text.contains("Error: ")
        ? Optional.of(Long.parseLong(complete.group(1)))
        : Optional.empty();
  }

  /** What TLC refuted, if anything: a name, "deadlock", or {@link #UNNAMED}. */
  Optional<String> violated() {
    Matcher named = NAMED.matcher(text);
    if (named.find()) {
      return Optional.of(named.group(1));
    }
    if (text.contains("Error: Deadlock reached")) {
      return Optional.of("deadlock");
    }
    return NAMELESS.matcher(text).find() ? Optional.of(UNNAMED) : Optional.empty();
  }

  /** From the first sign of trouble on: the behaviour that TLC found, or its complaint. */
  List<String> trouble() {
    return text.lines()
        .dropWhile(line -> !line.matches("(?i).*(error|exception).*"))
        .takeWhile(line -> !line.matches("\\d+ states generated.*|Finished .*"))
        .filter(line -> !line.isBlank())
        .limit(TRACE_LINES)
        .toList();
  }
}
