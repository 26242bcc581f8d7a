package org.heddle.queue;

import static org.heddle.testbed.contract.DequeOps.PEEK_FIRST;
import static org.heddle.testbed.contract.DequeOps.PEEK_LAST;
import static org.heddle.testbed.contract.DequeOps.POLL_FIRST;
import static org.heddle.testbed.contract.DequeOps.POLL_LAST;
import static org.heddle.testbed.contract.DequeOps.addFirst;
import static org.heddle.testbed.contract.DequeOps.addLast;
import static org.heddle.testbed.contract.DequeOps.removeFirstOccurrence;
import static org.heddle.testbed.contract.DequeOps.removeLastOccurrence;
import static org.heddle.testbed.contract.QueueOps.contains;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.heddle.testbed.conformance.Conformance;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The runs of {@link ConcurrentLinkedDeque} that its model must follow. */
final class AnchoredDequeScenarios {
  private static final List<String> THREADS = List.of("1", "2");
  private static final List<Integer> ONE = List.of(1);
  private static final List<Integer> THREE = List.of(1, 2, 1);
  private static final Op<Deque<Object>> ADD_FIRST = addFirst(2);
  private static final Op<Deque<Object>> REMOVE_LAST = removeLastOccurrence(2);

  private AnchoredDequeScenarios() {}

  /** Only the config Progress has a push at the last end, which a search meets as its far end. */
  static Conformance conformance() {
    List<Op<? super Deque<Object>>> calls =
        List.of(removeFirstOccurrence(2), ADD_FIRST, POLL_FIRST, PEEK_FIRST, contains(2));
    List<Scenario<Deque<Object>>> againstTwo = new ArrayList<>();
    List<Scenario<Deque<Object>>> againstOne = new ArrayList<>();
    for (List<Integer> elements : List.of(THREE, ONE)) {
      for (Op<? super Deque<Object>> call : calls) {
        Scenario<Deque<Object>> one =
            Scenario.<Deque<Object>>of(
                    "from " + elements, () -> new ConcurrentLinkedDeque<>(elements))
                .thread(call);
        for (Op<Deque<Object>> first : List.of(REMOVE_LAST, ADD_FIRST, POLL_FIRST, POLL_LAST)) {
          for (Op<Deque<Object>> second : List.of(ADD_FIRST, POLL_LAST, PEEK_LAST, REMOVE_LAST)) {
            againstTwo.add(one.thread(first, second));
          }
        }
        againstOne.add(one.thread(addLast(2)));
      }
    }
    return Conformance.to("AnchoredDeque")
        .within("Safety", THREADS, againstTwo)
        .within("Progress", THREADS, againstOne);
  }
}
