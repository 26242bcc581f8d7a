package org.heddle.testbed.check;

import java.util.List;
import java.util.stream.Stream;

/** One piece of evidence for a claim. Making a check runs nothing and is cheap. */
public interface Check {
  /** What runs this check. */
  Engine engine();

  /** The checks of one claim, as a declaration takes them. */
  static Check[] all(List<Check> first, Check... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).toArray(Check[]::new);
  }
}
