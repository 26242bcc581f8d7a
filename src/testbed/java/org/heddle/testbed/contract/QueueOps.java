package org.heddle.testbed.contract;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;

/** The calls that scenarios make on a queue. */
public final class QueueOps {
  public static final Op<Queue<Object>> POLL = Op.of("poll()", queue -> queue.poll());
  public static final Op<Queue<Object>> PEEK = Op.of("peek()", queue -> queue.peek());
  public static final Op<Queue<Object>> IS_EMPTY = Op.of("isEmpty()", queue -> queue.isEmpty());
  public static final Op<Queue<Object>> SIZE = Op.of("size()", queue -> queue.size());

  /** Gives the list of what an iterator returns. */
  public static final Op<Queue<Object>> ITERATE =
      Op.of(
          "iterate",
          queue -> {
            List<Object> seen = UnobservedState.newList();
            for (Object element : queue) {
              UnobservedState.add(seen, element);
            }
            return seen;
          });

  /** Gives the list of what a spliterator returns. */
  public static final Op<Queue<Object>> SPLITERATE =
      Op.of(
          "spliterate",
          queue -> {
            List<Object> seen = UnobservedState.newList();
            queue.spliterator().forEachRemaining(element -> UnobservedState.add(seen, element));
            return seen;
          });

  /** Polls until the queue is empty, and gives the list of what came out. */
  public static final Op<Queue<Object>> DRAIN =
      Op.of(
          "poll all",
          queue -> {
            List<Object> taken = UnobservedState.newList();
            for (Object element = queue.poll(); element != null; element = queue.poll()) {
              UnobservedState.add(taken, element);
            }
            return taken;
          });

  public static final Op<Queue<Object>> CLEAR = Op.run("clear()", queue -> queue.clear());

  /** Gives the list of what {@code toArray} returns. */
  public static final Op<Queue<Object>> TO_ARRAY =
      Op.of("toArray()", queue -> Arrays.asList(queue.toArray()));

  private QueueOps() {}

  public static Op<Queue<Object>> offer(Object element) {
    return Op.of("offer(" + element + ")", queue -> queue.offer(element));
  }

  public static Op<Queue<Object>> remove(Object element) {
    return Op.of("remove(" + element + ")", queue -> queue.remove(element));
  }

  public static Op<Queue<Object>> contains(Object element) {
    return Op.of("contains(" + element + ")", queue -> queue.contains(element));
  }

  public static Op<Queue<Object>> removeIfEqualTo(Object element) {
    return Op.of(
        "removeIf(is " + element + ")", queue -> queue.removeIf(other -> element.equals(other)));
  }

  /** Removes the first such element through an iterator. */
  public static Op<Queue<Object>> removeByIterator(Object element) {
    return Op.run(
        "iterator.remove(" + element + ")",
        queue -> {
          for (Iterator<Object> elements = queue.iterator(); elements.hasNext(); ) {
            if (elements.next().equals(element)) {
              elements.remove();
              return;
            }
          }
        });
  }
}
