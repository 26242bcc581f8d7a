package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;

import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/**
 * The calls that wait at one end of a {@link BlockingDeque}. An insertion gives a {@link
 * ElementAccounting.Accepted}, or false.
 */
public enum DequeEnd {
  FIRST("First"),
  LAST("Last");

  private final String suffix;

  DequeEnd(String suffix) {
    this.suffix = suffix;
  }

  public Op<BlockingQueue<Object>> take() {
    return on(
        "take" + suffix + "()", deque -> this == FIRST ? deque.takeFirst() : deque.takeLast());
  }

  public Op<BlockingQueue<Object>> pollSoon() {
    return on(
        "poll" + suffix + "(1 s)",
        deque ->
            Deadlines.<@Nullable Object>kept(
                SOON,
                () ->
                    this == FIRST
                        ? deque.pollFirst(SOON, NANOSECONDS)
                        : deque.pollLast(SOON, NANOSECONDS)));
  }

  public Op<BlockingQueue<Object>> put(Object element) {
    Object accepted = new ElementAccounting.Accepted(element);
    return on(
        "put" + suffix + "(" + element + ")",
        deque -> {
          if (this == FIRST) {
            deque.putFirst(element);
          } else {
            deque.putLast(element);
          }
          return accepted;
        });
  }

  public Op<BlockingQueue<Object>> offerSoon(Object element) {
    Object accepted = new ElementAccounting.Accepted(element);
    return on(
        "offer" + suffix + "(" + element + ", 1 s)",
        deque ->
            Deadlines.kept(
                    SOON,
                    () ->
                        this == FIRST
                            ? deque.offerFirst(element, SOON, NANOSECONDS)
                            : deque.offerLast(element, SOON, NANOSECONDS))
                ? accepted
                : false);
  }

  private static Op<BlockingQueue<Object>> on(String name, Op.Body<BlockingDeque<Object>> call) {
    return Op.of(name, deque -> call.apply((BlockingDeque<Object>) deque));
  }
}
