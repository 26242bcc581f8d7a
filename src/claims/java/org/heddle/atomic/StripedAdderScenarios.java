package org.heddle.atomic;

import java.util.List;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The runs of {@link LongAdder} that its model must follow. */
final class StripedAdderScenarios {
  private static final int MAX_CELLS = 4;
  private static final List<String> THREADS = List.of("t1", "t2", "t3");
  private static final Op<LongAdder> ADD = Op.run("add(1)", adder -> adder.add(1));
  private static final Op<LongAdder> SUM = Op.of("sum()", adder -> adder.sum());
  private static final Op<LongAdder> DRAIN = Op.of("sumThenReset()", adder -> adder.sumThenReset());

  private StripedAdderScenarios() {}

  static Conformance conformance() {
    return Conformance.to("StripedAdder")
        .within(
            "Exact",
            THREADS,
            3,
            List.of(
                adder("two adds collide, and a sum").thread(ADD, SUM).thread(ADD),
                adder("a sum beside two adds").thread(ADD).thread(ADD).thread(SUM),
                adder("drains beside two adds").thread(ADD, DRAIN).thread(ADD).thread(DRAIN),
                adder("rivals install a table").thread(ADD, SUM).thread(ADD).thread(ADD),
                adder("the table grows").thread(ADD, ADD).thread(ADD, DRAIN)))
        .within(
            "Bounds",
            THREADS,
            3,
            List.of(
                adder("the table grows under a sum")
                    .thread(ADD, ADD)
                    .thread(ADD, ADD)
                    .thread(SUM)));
  }

  private static Scenario<LongAdder> adder(String title) {
    return Scenario.of(title, () -> new LongAdder(MAX_CELLS));
  }
}
