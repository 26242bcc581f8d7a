package org.heddle.lesson;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.lesson.AbaStack.Node;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** A pop on an {@link AbaStack}, against a thread that takes the top node out and puts it back. */
public final class AbaScenarios {
  private record State(AbaStack stack, Node a, Node b, Node c) {}

  private static final Op<State> PUSH_A = Op.run("push(A)", state -> state.stack.push(state.a));
  private static final Op<State> PUSH_B = Op.run("push(B)", state -> state.stack.push(state.b));
  private static final Op<State> PUSH_C = Op.run("push(C)", state -> state.stack.push(state.c));
  private static final Op<State> POP = Op.of("pop()", state -> nameOf(state.stack.pop()));

  private AbaScenarios() {}

  /** The stack whose swaps advance a stamp. */
  public static Check withStamps() {
    return check(() -> new AbaStack.Repaired());
  }

  static Check withoutStamps() {
    return check(() -> new AbaStack());
  }

  private static Check check(Supplier<AbaStack> stack) {
    // At most one node is ever above A, so after two pops A is out, and may be pushed again.
    Scenario<State> reuse =
        Scenario.<State>of(
                "the top node is popped and pushed again during a pop",
                () -> new State(stack.get(), new Node("A"), new Node("B"), new Node("C")))
            .before(PUSH_B, PUSH_A)
            .thread(POP)
            .thread(POP, POP, PUSH_A)
            .after(POP, POP);
    return Interleavings.of(
        popping(reuse, List.of("A", "A", "B")),
        popping(reuse.thread(PUSH_C).after(POP), List.of("A", "A", "B", "C")));
  }

  private static Scenario<State> popping(Scenario<State> scenario, List<String> pushed) {
    return scenario.expect(
        "each node is popped as often as it was pushed: " + String.join(", ", pushed),
        (Scenario.HistoryCondition<State>)
            history ->
                history.results(POP.name()).stream()
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .sorted()
                    .toList()
                    .equals(pushed));
  }

  private static @Nullable String nameOf(@Nullable Node node) {
    return node == null ? null : node.name;
  }
}
