package org.heddle.testbed.explorer;

import org.heddle.testbed.check.Check;
import org.heddle.testbed.scenario.Scenario;

/** A check, and text that its verdict must contain. */
record Case(String name, Check check, String expected) {
  static <T> Case of(String name, Scenario<T> scenario, String expected) {
    return new Case(name, Interleavings.of(scenario), expected);
  }
}
