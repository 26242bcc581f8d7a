package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.scenario.Scenario;

/**
 * What a queue holds, and in what order.
 *
 * @param elements makes the element with a number. Equal numbers give equal elements, and a queue
 *     that sorts must put lower numbers first.
 * @param isFifo whether elements leave, and are traversed, in the order they came. If not, the
 *     least leaves first and a traversal has no order.
 */
public record QueueDiscipline(IntFunction<Object> elements, boolean isFifo) {
  public static final QueueDiscipline FIFO = new QueueDiscipline(number -> number, true);
  public static final QueueDiscipline PRIORITY = new QueueDiscipline(number -> number, false);

  /** The element with this number. */
  public Object element(int number) {
    return elements.apply(number);
  }

  /** The elements from 1 to this number. */
  public List<Object> upTo(int last) {
    return IntStream.rangeClosed(1, last).mapToObj(elements).toList();
  }

  /**
   * Expects that the first op of the first thread gives the list of a weakly consistent traversal.
   *
   * @param staying the numbers of the elements that are in the queue throughout
   * @param last the elements from 1 to this number are inserted, in that order
   */
  public <Q> Scenario.Expectation<Q> traversalGives(List<Integer> staying, int last) {
    List<Object> required = staying.stream().map(this::element).toList();
    List<Object> inserted = upTo(last);
    Scenario.HistoryCondition<Q> condition =
        history ->
            history.result(1, 0) instanceof List<?> seen
                && seen.containsAll(required)
                && isSelection(seen, inserted);
    return new Scenario.Expectation<>(
        Failure.ASSERTION,
        "expected: the traversal gives "
            + staying
            + " once each, and only inserted elements"
            + (isFifo ? ", in order" : ""),
        condition);
  }

  private boolean isSelection(List<?> seen, List<Object> inserted) {
    List<Object> selected = new ArrayList<>(inserted);
    selected.retainAll(seen);
    return isFifo ? selected.equals(seen) : selected.size() == seen.size();
  }
}
