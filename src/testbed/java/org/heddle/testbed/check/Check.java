package org.heddle.testbed.check;

import java.util.List;
import java.util.stream.Stream;

/** One piece of evidence for a claim. Making a check runs nothing and is cheap. */
public interface Check {
  /** What runs this check. */
  Engine engine();

  /** What tells this check from its claim's others, where its verdict does not; or empty. */
  default String label() {
    return "";
  }

  /**
   * Whether it samples runs on real threads. Such a check needs the machine to itself, and may miss
   * on one run what it finds on the next.
   */
  default boolean samples() {
    return false;
  }

  /** Whether it runs the Java code, and so can see a patch to it. */
  default boolean runsTheCode() {
    return true;
  }

  /** The checks of one claim, as a declaration takes them. */
  static Check[] all(List<Check> first, Check... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).toArray(Check[]::new);
  }
}
