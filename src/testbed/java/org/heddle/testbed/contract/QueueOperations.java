package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.OperationTable.listOf;
import static org.heddle.testbed.workload.Operation.Effect.ADDS;
import static org.heddle.testbed.workload.Operation.Effect.FINDS;
import static org.heddle.testbed.workload.Operation.Effect.NONE;
import static org.heddle.testbed.workload.Operation.Effect.TAKES;
import static org.heddle.testbed.workload.Operation.Effect.TAKES_ARGUMENT;
import static org.heddle.testbed.workload.Operation.Effect.TRAVERSES;
import static org.heddle.testbed.workload.Operation.Kind.ALONE;
import static org.heddle.testbed.workload.Operation.Kind.BULK_READ;
import static org.heddle.testbed.workload.Operation.Kind.BULK_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.INSERT;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_READ;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.READ;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;
import static org.heddle.testbed.workload.Operation.Kind.SPARE_INSERT;
import static org.heddle.testbed.workload.Operation.Kind.WAITING;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TransferQueue;
import java.util.function.ToIntFunction;
import org.heddle.testbed.explorer.SpecificationChoices;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;

/** The methods of queues and deques. */
final class QueueOperations {
  private QueueOperations() {}

  /**
   * @param isOrdered whether its elements leave in an order that can be told in advance
   */
  static <Q extends Queue<Object>> void addQueue(OperationTable<Q> table, boolean isOrdered) {
    table.add(INSERT, ADDS, "offer({new})", (queue, call) -> queue.offer(call.get(0)));
    table.add(REMOVE, TAKES, QueueOps.POLL);
    table.add(READ, NONE, QueueOps.PEEK);
    table.add(ENDING, ADDS, "offer({new})", (queue, call) -> queue.offer(call.get(0)));
    if (isOrdered) {
      table.add(ENDING, TAKES, QueueOps.DRAIN);
    } else {
      table.add(
          ENDING,
          TAKES,
          "poll all and sort",
          (queue, call) ->
              call.elements.sorted(
                  (List<?>)
                      Objects.requireNonNull(
                          SpecificationChoices.whichever(
                              () -> QueueOps.DRAIN.body().apply(queue)))));
    }
    addShared(table);
    CollectionOperations.of(table).addAll(false, false);
  }

  static void addDeque(OperationTable<Deque<Object>> table) {
    table.run(INSERT, ADDS, "addLast({new})", (deque, call) -> deque.addLast(call.get(0)));
    table.run(INSERT, ADDS, "addFirst({new})", (deque, call) -> deque.addFirst(call.get(0)));
    table.add(REMOVE, TAKES, DequeOps.POLL_FIRST);
    table.add(REMOVE, TAKES, DequeOps.POLL_LAST);
    table.add(READ, NONE, DequeOps.PEEK_FIRST);
    table.add(READ, NONE, DequeOps.PEEK_LAST);
    table.add(
        SPARE_INSERT, ADDS, "offerLast({new})", (deque, call) -> deque.offerLast(call.get(0)));
    table.add(
        SPARE_INSERT, ADDS, "offerFirst({new})", (deque, call) -> deque.offerFirst(call.get(0)));
    table.add(SPARE_INSERT, ADDS, "offer({new})", (deque, call) -> deque.offer(call.get(0)));
    table.run(SPARE_INSERT, ADDS, "push({new})", (deque, call) -> deque.push(call.get(0)));
    table.add(OTHER_WRITE, TAKES, QueueOps.POLL);
    table.add(OTHER_WRITE, TAKES, "pop()", (deque, none) -> deque.pop());
    table.add(OTHER_WRITE, TAKES, "removeFirst()", (deque, none) -> deque.removeFirst());
    table.add(OTHER_WRITE, TAKES, "removeLast()", (deque, none) -> deque.removeLast());
    table.add(
        OTHER_WRITE,
        TAKES_ARGUMENT,
        "removeFirstOccurrence({key})",
        (deque, call) -> deque.removeFirstOccurrence(call.get(0)));
    table.add(
        OTHER_WRITE,
        TAKES_ARGUMENT,
        "removeLastOccurrence({key})",
        (deque, call) -> deque.removeLastOccurrence(call.get(0)));
    table.add(OTHER_READ, NONE, QueueOps.PEEK);
    table.add(OTHER_READ, "getFirst()", (deque, none) -> deque.getFirst());
    table.add(OTHER_READ, "getLast()", (deque, none) -> deque.getLast());
    table.add(BULK_READ, TRAVERSES, DequeOps.DESCEND);
    table.run(ALONE, ADDS, "addFirst({key})", (deque, call) -> deque.addFirst(call.get(0)));
    for (Op<? super Deque<Object>> last :
        List.<Op<? super Deque<Object>>>of(
            DequeOps.DRAIN_BOTH_ENDS, DequeOps.POLL_FIRST, DequeOps.POLL_LAST, QueueOps.DRAIN)) {
      table.add(ENDING, TAKES, last);
    }
    addShared(table);
    CollectionOperations.of(table).addAll(true, false);
  }

  static <Q extends Queue<Object>> void addBlockingQueue(
      OperationTable<Q> table, boolean isOrdered) {
    table.run(WAITING, ADDS, "put({new})", (queue, call) -> blocking(queue).put(call.get(0)));
    table.add(WAITING, TAKES, "take()", (queue, none) -> blocking(queue).take());
    table.add(
        ALONE,
        ADDS,
        "offer({new}, no time)",
        (queue, call) -> blocking(queue).offer(call.get(0), 0, NANOSECONDS));
    table.add(ALONE, TAKES, "poll(no time)", (queue, none) -> blocking(queue).poll(0, NANOSECONDS));
    table.add(
        ALONE,
        ADDS,
        "offer({new}) after remainingCapacity()",
        (queue, call) -> {
          int room = blocking(queue).remainingCapacity();
          boolean accepted = queue.offer(call.get(0));
          if (room < 0 || (room > 0 && !accepted)) {
            throw new AssertionError(
                "remainingCapacity() gives " + room + ", and offer " + accepted);
          }
          return accepted;
        });
    table.add(
        BULK_WRITE,
        TAKES,
        "drainTo(list)",
        (queue, call) -> {
          List<Object> moved =
              SpecificationChoices.whichever(
                  () -> drained(target -> blocking(queue).drainTo(target)));
          return isOrdered ? moved : call.elements.sorted(moved);
        });
    table.add(
        BULK_WRITE,
        TAKES,
        "drainTo(list, at most one)",
        (queue, none) -> drained(target -> blocking(queue).drainTo(target, 1)));
  }

  static void addBlockingDeque(OperationTable<Deque<Object>> table) {
    table.run(
        WAITING, ADDS, "putFirst({new})", (deque, call) -> blocking(deque).putFirst(call.get(0)));
    table.run(
        WAITING, ADDS, "putLast({new})", (deque, call) -> blocking(deque).putLast(call.get(0)));
    table.add(WAITING, TAKES, "takeFirst()", (deque, none) -> blocking(deque).takeFirst());
    table.add(WAITING, TAKES, "takeLast()", (deque, none) -> blocking(deque).takeLast());
    table.add(
        ALONE,
        ADDS,
        "offerFirst({new}, no time)",
        (deque, call) -> blocking(deque).offerFirst(call.get(0), 0, NANOSECONDS));
    table.add(
        ALONE,
        ADDS,
        "offerLast({new}, no time)",
        (deque, call) -> blocking(deque).offerLast(call.get(0), 0, NANOSECONDS));
    table.add(
        ALONE,
        TAKES,
        "pollFirst(no time)",
        (deque, none) -> blocking(deque).pollFirst(0, NANOSECONDS));
    table.add(
        ALONE,
        TAKES,
        "pollLast(no time)",
        (deque, none) -> blocking(deque).pollLast(0, NANOSECONDS));
  }

  /** On one thread no consumer waits. The written scenarios have the rest. */
  static void addTransferQueue(OperationTable<Queue<Object>> table) {
    table.add(
        ALONE, "tryTransfer({new})", (queue, call) -> transferring(queue).tryTransfer(call.get(0)));
    table.add(
        ALONE,
        "tryTransfer({new}, no time)",
        (queue, call) -> transferring(queue).tryTransfer(call.get(0), 0, NANOSECONDS));
    table.add(
        ALONE, "hasWaitingConsumer()", (queue, none) -> transferring(queue).hasWaitingConsumer());
    table.add(
        ALONE,
        "getWaitingConsumerCount()",
        (queue, none) -> transferring(queue).getWaitingConsumerCount());
  }

  /** What lists share with queues. */
  static <C extends Collection<Object>> void addByElement(OperationTable<C> table) {
    table.add(OTHER_WRITE, TAKES_ARGUMENT, "remove({key})", (all, call) -> all.remove(call.get(0)));
    table.add(OTHER_READ, FINDS, "contains({key})", (all, call) -> all.contains(call.get(0)));
    table.add(BULK_WRITE, ADDS, "addAll([{new}])", (all, call) -> all.addAll(listOf(call.get(0))));
    table.add(
        BULK_WRITE,
        ADDS,
        "addAll([{new}, {new}])",
        (all, call) -> {
          try {
            return all.addAll(listOf(call.get(0), call.get(1)));
          } catch (IllegalStateException full) {
            throw new NotApplicableError(DataType.UNSPECIFIED); // It may have added one, or none.
          }
        });
  }

  private static <Q extends Queue<Object>> void addShared(OperationTable<Q> table) {
    table.add(SPARE_INSERT, ADDS, "add({new})", (queue, call) -> queue.add(call.get(0)));
    table.add(OTHER_WRITE, TAKES, "remove()", (queue, none) -> queue.remove());
    table.add(OTHER_READ, "element()", (queue, none) -> queue.element());
    addByElement(table);
  }

  private static List<Object> drained(ToIntFunction<List<Object>> drain) {
    List<Object> target = new ArrayList<>();
    int count = drain.applyAsInt(target);
    if (count != target.size()) {
      throw new AssertionError("it gives " + count + ", but has moved " + target);
    }
    return target;
  }

  private static BlockingQueue<Object> blocking(Queue<Object> queue) {
    return (BlockingQueue<Object>) queue;
  }

  private static BlockingDeque<Object> blocking(Deque<Object> deque) {
    return (BlockingDeque<Object>) deque;
  }

  private static TransferQueue<Object> transferring(Queue<Object> queue) {
    return (TransferQueue<Object>) queue;
  }
}
