package org.heddle.testbed.contract;

import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;

/** The calls that scenarios make on a deque, beside those of {@link QueueOps}. */
public final class DequeOps {
  public static final Op<Deque<Object>> POLL_FIRST = Op.of("pollFirst()", d -> d.pollFirst());
  public static final Op<Deque<Object>> POLL_LAST = Op.of("pollLast()", d -> d.pollLast());
  public static final Op<Deque<Object>> PEEK_FIRST = Op.of("peekFirst()", d -> d.peekFirst());
  public static final Op<Deque<Object>> PEEK_LAST = Op.of("peekLast()", d -> d.peekLast());

  /** Gives the list of what a descending iterator returns. */
  public static final Op<Deque<Object>> DESCEND =
      Op.of(
          "iterate descending",
          deque -> {
            List<Object> seen = UnobservedState.newList();
            for (Iterator<Object> elements = deque.descendingIterator(); elements.hasNext(); ) {
              UnobservedState.add(seen, elements.next());
            }
            return seen;
          });

  /** Polls at each end in turn until the deque is empty, and gives the list of what came out. */
  public static final Op<Deque<Object>> DRAIN_BOTH_ENDS =
      Op.of(
          "poll all from both ends",
          deque -> {
            List<Object> taken = UnobservedState.newList();
            Object element = deque.pollLast();
            while (element != null) {
              element =
                  UnobservedState.add(taken, element) % 2 == 0
                      ? deque.pollLast()
                      : deque.pollFirst();
            }

            return taken;
          });

  private DequeOps() {}

  public static Op<Deque<Object>> addFirst(Object element) {
    return Op.run("addFirst(" + element + ")", deque -> deque.addFirst(element));
  }

  public static Op<Deque<Object>> addLast(Object element) {
    return Op.run("addLast(" + element + ")", deque -> deque.addLast(element));
  }

  public static Op<Deque<Object>> removeFirstOccurrence(Object element) {
    return Op.of(
        "removeFirstOccurrence(" + element + ")", deque -> deque.removeFirstOccurrence(element));
  }

  public static Op<Deque<Object>> removeLastOccurrence(Object element) {
    return Op.of(
        "removeLastOccurrence(" + element + ")", deque -> deque.removeLastOccurrence(element));
  }

  /** The calls that add these elements at the last end. */
  public static List<Op<Deque<Object>>> holding(Object... elements) {
    return List.of(elements).stream().map(DequeOps::addLast).toList();
  }
}
