package org.heddle.forkjoin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios on a work-stealing deque with room for two elements. */
final class DequeScenarios {
  private static final Op<WorkStealingDeque<String>> POP = Op.of("pop()", deque -> deque.pop());
  private static final Op<WorkStealingDeque<String>> STEAL =
      Op.of("steal()", deque -> deque.steal());
  private static final Op<WorkStealingDeque<String>> STEAL_IF =
      Op.of("stealIf(any)", deque -> deque.stealIf(0, element -> true));
  private static final Op<WorkStealingDeque<String>> EXTRACT_B =
      Op.of("extract(b)", deque -> deque.extract(element -> element.equals("b")));

  private DequeScenarios() {}

  /** It takes four preemptions for the loser of the CAS to find the element still in its slot. */
  static Check lastElementOnce() {
    return Interleavings.of(
            givingOut("the last element", "a").before(push("a")).thread(POP).thread(STEAL))
        .preemptions(4);
  }

  static Check exactlyOnce() {
    return Interleavings.of(
            givingOut("a pop against two thieves", "ab")
                .before(push("a"), push("b"))
                .thread(POP)
                .thread(STEAL)
                .thread(STEAL),
            givingOut("a pop against a joiner that helps twice", "ab")
                .before(push("a"), push("b"))
                .thread(POP)
                .thread(STEAL_IF, STEAL_IF),
            givingOut("a full deque grows under a thief", "abc")
                .before(push("a"), push("b"))
                .thread(push("c"), POP)
                .thread(STEAL, STEAL)
                .reaching("WorkStealingDeque.grow"),
            givingOut("a thief is overtaken by growth, and by another thief", "abc")
                .before(push("a"), push("b"))
                .thread(push("c"))
                .thread(STEAL, STEAL)
                .thread(STEAL)
                .reaching("WorkStealingDeque.grow"),
            givingOut("the owner comes round to a slow thief's slot, with the same element", "aab")
                .before(push("a"))
                .thread(push("b"), push("a"))
                .thread(STEAL)
                .reaching("WorkStealingDeque.grow"),
            givingOut("the deque grows twice during one steal", "abcde")
                .before(push("a"), push("b"))
                .thread(push("c"), push("d"), push("e"))
                .thread(STEAL),
            givingOut("a removal from the middle", "abc")
                .before(push("a"), push("b"), push("c"))
                .thread(EXTRACT_B)
                .thread(STEAL, STEAL, STEAL)
                .reaching("WorkStealingDeque.cutOut"))
        .preemptions(3);
  }

  static Check retainsNothing() {
    Scenario<WorkStealingDeque<String>> growth =
        forgetting("steals during growth")
            .before(push("a"), push("b"))
            .thread(push("c"))
            .reaching("WorkStealingDeque.grow");
    return Interleavings.of(
        forgetting("the last element").before(push("a")).thread(POP).thread(STEAL),
        forgetting("a removal from the middle")
            .before(push("a"), push("b"), push("c"))
            .thread(EXTRACT_B, POP)
            .thread(STEAL),
        growth.thread(STEAL, STEAL),
        growth.thread(STEAL).thread(STEAL));
  }

  private static Op<WorkStealingDeque<String>> push(String element) {
    return Op.run("push(" + element + ")", deque -> deque.push(element));
  }

  private static Scenario<WorkStealingDeque<String>> scenario(String title) {
    return Scenario.of(title, () -> new WorkStealingDeque<String>(2));
  }

  /** Ends by draining the deque. The elements are letters, here in order. */
  private static Scenario<WorkStealingDeque<String>> givingOut(String title, String elements) {
    Scenario.HistoryCondition<WorkStealingDeque<String>> once =
        history -> String.join("", taken(history).stream().sorted().toList()).equals(elements);
    return scenario(title)
        .after(Collections.nCopies(elements.length(), STEAL))
        .expect("each element is given out once", once);
  }

  private static Scenario<WorkStealingDeque<String>> forgetting(String title) {
    return scenario(title)
        .expect(
            "no element that was taken is reachable",
            (deque, history) -> {
              for (String element : taken(history)) {
                if (Heap.retains(deque, element)) {
                  return false;
                }
              }
              return true;
            });
  }

  private static List<String> taken(History history) {
    List<String> taken = new ArrayList<>();
    for (History.Event event : history.events()) {
      if (event.result() instanceof String element && !element.equals(Op.DONE)) {
        taken.add(element);
      }
    }
    return taken;
  }
}
