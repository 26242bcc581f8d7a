package org.heddle.testbed.verify;

import java.io.Serializable;
import java.util.List;
import org.heddle.testbed.explorer.Finding;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * One scenario, by name. A scenario that is written out in a contract is named by its title, and a
 * drawn one by its calls.
 */
record Script(
    String title,
    int capacity,
    List<String> before,
    List<List<String>> threads,
    List<String> after,
    int preemptions)
    implements Serializable {
  static Script ofWritten(Finding<?> finding) {
    return new Script(
        finding.scenario().title(),
        Maker.NO_CAPACITY,
        List.of(),
        List.of(),
        List.of(),
        finding.preemptions());
  }

  static <T> Script ofDrawn(Finding<T> finding, int capacity) {
    Scenario<T> scenario = finding.scenario();
    List<List<String>> threads =
        scenario.actors().stream().map(actor -> names(actor.ops())).toList();
    return new Script(
        "",
        capacity,
        names(scenario.before()),
        threads,
        names(scenario.after()),
        finding.preemptions());
  }

  private static List<String> names(List<? extends Op<?>> ops) {
    return ops.stream().map(Op::name).toList();
  }
}
