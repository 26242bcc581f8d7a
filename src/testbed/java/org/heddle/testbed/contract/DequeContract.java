package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.DequeOps.DESCEND;
import static org.heddle.testbed.contract.DequeOps.PEEK_FIRST;
import static org.heddle.testbed.contract.DequeOps.PEEK_LAST;
import static org.heddle.testbed.contract.DequeOps.POLL_FIRST;
import static org.heddle.testbed.contract.DequeOps.POLL_LAST;
import static org.heddle.testbed.contract.DequeOps.addFirst;
import static org.heddle.testbed.contract.DequeOps.addLast;
import static org.heddle.testbed.contract.DequeOps.holding;
import static org.heddle.testbed.contract.DequeOps.removeFirstOccurrence;
import static org.heddle.testbed.contract.DequeOps.removeLastOccurrence;
import static org.heddle.testbed.contract.HappensBeforeScenarios.storeBuffering;
import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.IS_EMPTY;
import static org.heddle.testbed.contract.QueueOps.ITERATE;
import static org.heddle.testbed.contract.QueueOps.contains;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.heddle.testbed.contract.QueueOps.removeByIterator;

import java.util.AbstractQueue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.heddle.stress.Parcel;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;
import org.jspecify.annotations.Nullable;

/**
 * The contract {@code deque}: what a concurrent {@link Deque} can be checked for. A deque is a FIFO
 * queue in each direction, so {@link #forward} and {@link #backward} give the checks of retention,
 * and those on real threads.
 *
 * @param factory makes an empty deque with room for at least eight elements
 */
public record DequeContract(Supplier<? extends Deque<Object>> factory) {
  private static final List<Integer> AT_START = List.of(1, 2, 3, 4, 5);

  /** The only element that is added during a traversal. */
  private static final int LATECOMER = 6;

  /** The deque as a queue that elements enter at the last end and leave at the first. */
  public QueueContract forward() {
    return new QueueContract(factory);
  }

  /** The deque as a queue that elements enter at the first end and leave at the last. */
  public QueueContract backward() {
    return new QueueContract(() -> new Backward(factory.get()));
  }

  /** The atomic operations at both ends and in the interior, from new and from used states. */
  public Workload<Deque<Object>> workload() {
    return Workload.<Deque<Object>>of(factory)
        .ops(
            addFirst(1),
            addLast(2),
            POLL_FIRST,
            POLL_LAST,
            PEEK_FIRST,
            PEEK_LAST,
            IS_EMPTY,
            removeFirstOccurrence(1),
            removeLastOccurrence(2),
            contains(1))
        .from()
        .from(addLast(1))
        .from(addLast(2), addLast(3), addFirst(1), addFirst(3), POLL_FIRST, POLL_LAST)
        .from(holding(3, 1, 2, 4))
        .observedBy(DESCEND, DRAIN)
        .aimedAt(
            race("a poll against a push at its end and a peek at the other", POLL_FIRST, 1)
                .thread(addFirst(2), PEEK_LAST),
            race("the same from the last end", POLL_LAST, 1).thread(addLast(2), PEEK_FIRST),
            race("a peek against a push at each end", PEEK_FIRST).thread(addFirst(1), addLast(2)),
            race("a peek against a push at its end and a poll at the other", PEEK_FIRST, 1)
                .thread(addFirst(2), POLL_LAST),
            race("the same from the last end", PEEK_LAST, 1).thread(addLast(2), POLL_FIRST),
            race("a push against a poll and a push at its end", addLast(2), 1)
                .thread(POLL_LAST, addLast(3)),
            race("a value moves behind a search", contains(1), 2, 1).thread(addFirst(1), POLL_LAST),
            race("a value moves ahead of a search", contains(1), 1, 2)
                .thread(addLast(1), POLL_FIRST),
            race("a nearer match arrives during a removal", removeFirstOccurrence(1), 2, 1)
                .thread(addFirst(1), PEEK_LAST),
            race("polls overtake a search", removeLastOccurrence(1), 1, 2, 3)
                .thread(POLL_LAST, POLL_LAST),
            race("matches arrive at the far end of a removal", removeFirstOccurrence(1), 3)
                .thread(addLast(1), addLast(2), addLast(1)),
            storeBuffering(scenario("a push beside a flag"), addFirst(1), PEEK_LAST),
            storeBuffering(
                scenario("a poll beside a flag").before(addLast(1)), POLL_LAST, PEEK_FIRST));
  }

  public Check linearizable() {
    return Linearizability.of(workload(), ArrayDeque::new);
  }

  public Check lockFree() {
    return NonBlocking.lockFree(workload());
  }

  /** An element arrives whole, even if readers at both ends pass by while it is being linked in. */
  public Check publishesWholeElements() {
    Op<Deque<Object>> sendFirst = Op.run("addFirst(parcel)", d -> d.addFirst(Parcel.packed()));
    Op<Deque<Object>> sendLast = Op.run("addLast(parcel)", d -> d.addLast(Parcel.packed()));
    Op<Deque<Object>> lookFirst = Op.of("peekFirst()", d -> Parcel.stateOf(d.peekFirst()));
    Op<Deque<Object>> lookLast = Op.of("peekLast()", d -> Parcel.stateOf(d.peekLast()));
    Op<Deque<Object>> takeFirst = Op.of("pollFirst()", d -> Parcel.stateOf(d.pollFirst()));
    Op<Deque<Object>> takeLast = Op.of("pollLast()", d -> Parcel.stateOf(d.pollLast()));
    Scenario<Deque<Object>> handOver =
        scenario("readers pass by while a parcel is added at each end")
            .before(sendLast, sendLast)
            .thread(sendFirst, sendLast)
            .after(takeFirst, takeFirst, takeFirst)
            .expect(
                "every parcel is seen whole, and all arrive",
                (Scenario.HistoryCondition<Deque<Object>>)
                    history ->
                        history.events().stream()
                            .allMatch(
                                event ->
                                    event.thread() == 1
                                        || Integer.valueOf(Parcel.WHOLE).equals(event.result())));
    return Interleavings.of(
            handOver.thread(lookFirst, takeLast), handOver.thread(lookLast, takeFirst))
        .deepAlso(handOver.thread(takeFirst).thread(lookFirst, lookLast));
  }

  /**
   * Iterators in each direction, against changes at either end and in the interior. Spliterators
   * are checked by {@link #forward}.
   */
  public Check iteratesWeaklyConsistently() {
    List<Scenario<Deque<Object>>> scenarios = new ArrayList<>();
    for (Op<? super Deque<Object>> walk : List.<Op<? super Deque<Object>>>of(ITERATE, DESCEND)) {
      scenarios.add(traversing(walk, 3, 4, 5).thread(POLL_FIRST, POLL_FIRST, addFirst(LATECOMER)));
      scenarios.add(traversing(walk, 1, 2, 3).thread(POLL_LAST, POLL_LAST, addLast(LATECOMER)));
      scenarios.add(traversing(walk, 1, 2, 5).thread(remove(3), remove(4)));
      scenarios.add(traversing(walk, 4, 5).thread(removeByIterator(2), POLL_FIRST, POLL_FIRST));
      scenarios.add(traversing(walk, 1, 2).thread(remove(4), POLL_LAST, POLL_LAST));
    }
    return Interleavings.of(scenarios)
        .deepAlso(
            traversing(DESCEND, 1, 2).thread(POLL_LAST, POLL_LAST).thread(remove(3)),
            traversing(ITERATE, 3, 4).thread(POLL_FIRST, POLL_FIRST).thread(POLL_LAST));
  }

  /** An empty scenario on a new deque. */
  public Scenario<Deque<Object>> scenario(String title) {
    return Scenario.of(title, factory);
  }

  /** A scenario whose first thread makes one call on a deque of these elements. */
  private Scenario<Deque<Object>> race(
      String title, Op<? super Deque<Object>> call, Object... elements) {
    return scenario(title).before(holding(elements)).thread(call);
  }

  private Scenario<Deque<Object>> traversing(Op<? super Deque<Object>> walk, Integer... staying) {
    boolean descending = walk.equals(DESCEND);
    List<Integer> required = List.of(staying);
    return race("a traversal against changes", walk, AT_START.toArray())
        .expect(
            "the traversal gives each of "
                + required
                + ", only inserted elements, none twice, and the old ones in order",
            (Scenario.HistoryCondition<Deque<Object>>)
                history ->
                    history.result(1, 0) instanceof List<?> seen
                        && seen.containsAll(required)
                        && isOrderly(seen, descending));
  }

  private static boolean isOrderly(List<?> seen, boolean descending) {
    List<Object> old = new ArrayList<>(seen);
    old.remove((Object) LATECOMER);
    if (descending) {
      Collections.reverse(old);
    }
    List<Object> expected = new ArrayList<>(AT_START);
    expected.retainAll(old);
    return old.equals(expected);
  }

  private static final class Backward extends AbstractQueue<Object> {
    private final Deque<Object> deque;

    Backward(Deque<Object> deque) {
      this.deque = deque;
    }

    @Override
    public boolean offer(Object element) {
      return deque.offerFirst(element);
    }

    @Override
    public @Nullable Object poll() {
      return deque.pollLast();
    }

    @Override
    public @Nullable Object peek() {
      return deque.peekLast();
    }

    @Override
    public boolean remove(Object element) {
      return deque.removeLastOccurrence(element);
    }

    @Override
    public boolean contains(Object element) {
      return deque.contains(element);
    }

    @Override
    public boolean isEmpty() {
      return deque.isEmpty();
    }

    @Override
    public int size() {
      return deque.size();
    }

    @Override
    public Iterator<Object> iterator() {
      return deque.descendingIterator();
    }
  }
}
