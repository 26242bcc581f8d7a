package org.heddle.forkjoin;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The runs of {@link WorkStealingDeque} that its model must follow. */
final class ChaseLevDequeScenarios {
  private static final List<String> THREADS = List.of("\"owner\"", "t1", "t2");
  private static final int OWNER_CALLS = 6;
  private static final Op<WorkStealingDeque<Integer>> POP = Op.of("pop()", deque -> deque.pop());
  private static final Op<WorkStealingDeque<Integer>> STEAL =
      Op.of("steal()", deque -> deque.steal());

  private ChaseLevDequeScenarios() {}

  static Conformance conformance() {
    return Conformance.to("ChaseLevDeque")
        .within(
            "Safety",
            THREADS,
            4,
            List.of(
                owner("the last element", "+--").thread(STEAL),
                owner("growth under a thief", "+++-").thread(STEAL)))
        .within(
            "Safety",
            THREADS,
            List.of(
                owner("pops against two thieves", "++--+").thread(STEAL).thread(STEAL),
                owner("the deque grows twice", "+++++-").thread(STEAL).thread(STEAL),
                owner("the indices wrap round", "+-++++").thread(STEAL).thread(STEAL)));
  }

  /**
   * A deque of two slots, whose owner pushes for each + and pops for each -. As in the model, it
   * pushes the number of calls that it has left.
   */
  private static Scenario<WorkStealingDeque<Integer>> owner(String title, String calls) {
    List<Op<WorkStealingDeque<Integer>>> ops = new ArrayList<>();
    for (int made = 0; made < calls.length(); made++) {
      ops.add(calls.charAt(made) == '+' ? push(OWNER_CALLS - made) : POP);
    }
    return Scenario.of(title, () -> new WorkStealingDeque<Integer>(2))
        .thread(Scenario.Role.ORDINARY, ops);
  }

  private static Op<WorkStealingDeque<Integer>> push(int element) {
    return Op.run("push(" + element + ")", deque -> deque.push(element));
  }
}
