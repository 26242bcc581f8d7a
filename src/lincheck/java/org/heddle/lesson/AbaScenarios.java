package org.heddle.lesson;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.lincheck.Linearizability;
import org.heddle.testbed.lincheck.Workload;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Checks an {@link AbaStack} against a sequential stack. */
public final class AbaScenarios {
  private static final Op<AbaStack> POP = Op.of("pop()", stack -> stack.pop());

  private AbaScenarios() {}

  /** The stack whose swaps advance the stamp. */
  public static Check withStamps() {
    return check(() -> new AbaStack.Repaired());
  }

  static Check withoutStamps() {
    return check(() -> new AbaStack());
  }

  private static Check check(Supplier<AbaStack> stack) {
    return Linearizability.of(
        Workload.of(stack)
            .ops(POP, push(3), push(4))
            .from(push(1), push(2))
            .observedBy(POP, POP, POP)
            .randomScenarios(4)
            .aimedAt(
                Scenario.of("the top node is popped and pushed again during a pop", stack)
                    .before(push(1), push(2))
                    .thread(POP)
                    .thread(POP, POP, push(3))),
        () -> new Sequential());
  }

  private static Op<AbaStack> push(int item) {
    return Op.run("push(" + item + ")", stack -> stack.push(item));
  }

  private static final class Sequential extends AbaStack {
    private final Deque<Integer> items = new ArrayDeque<>();

    @Override
    void push(int item) {
      items.push(item);
    }

    @Override
    @Nullable Integer pop() {
      return items.poll();
    }
  }
}
