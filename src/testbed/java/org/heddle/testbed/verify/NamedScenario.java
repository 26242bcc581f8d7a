package org.heddle.testbed.verify;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.heddle.testbed.explorer.Finding;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * One scenario, by name. A scenario that is written out in a contract is named by its title, and a
 * generated one by its calls.
 */
record NamedScenario(
    String title,
    int capacity,
    List<String> before,
    List<List<String>> threads,
    List<String> after,
    int preemptions)
    implements Serializable {
  static NamedScenario ofWritten(Finding<?> finding) {
    return new NamedScenario(
        finding.scenario().title(),
        Instantiator.NO_CAPACITY,
        List.of(),
        List.of(),
        List.of(),
        finding.preemptions());
  }

  /** The scenario that the user has stated. */
  static NamedScenario ofStated(Target target) {
    int bound =
        target.preemptions != Target.UNSET
            ? target.preemptions
            : usualBound(target.scenario.stream().mapToInt(List::size).toArray());
    return new NamedScenario("", target.capacity, target.before, target.scenario, List.of(), bound);
  }

  /** Three threads of one call each get three preemptions, and any others two. */
  static int usualBound(int... lengths) {
    return Arrays.equals(lengths, new int[] {1, 1, 1}) ? 3 : 2;
  }

  static <T> NamedScenario ofGenerated(Finding<T> finding) {
    Scenario<T> scenario = finding.scenario();
    List<List<String>> threads =
        scenario.actors().stream().map(actor -> names(actor.ops())).toList();
    return new NamedScenario(
        "",
        Instantiation.of(scenario).capacity(),
        names(scenario.before()),
        threads,
        names(scenario.after()),
        finding.preemptions());
  }

  private static List<String> names(List<? extends Op<?>> ops) {
    return ops.stream().map(Op::name).toList();
  }
}
