package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.HappensBeforeScenarios.storeBuffering;
import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.IS_EMPTY;
import static org.heddle.testbed.contract.QueueOps.ITERATE;
import static org.heddle.testbed.contract.QueueOps.PEEK;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SPLITERATE;
import static org.heddle.testbed.contract.QueueOps.contains;
import static org.heddle.testbed.contract.QueueOps.offer;
import static org.heddle.testbed.contract.QueueOps.remove;
import static org.heddle.testbed.contract.QueueOps.removeByIterator;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.heddle.stress.Parcel;
import org.heddle.stress.QueueStress;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.NonBlocking;
import org.heddle.testbed.plain.Heap;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.heddle.testbed.workload.Workload;

/**
 * The contract {@code queue}: what a concurrent FIFO {@link Queue} can be checked for.
 *
 * @param factory makes an empty queue with room for at least eight elements
 */
public record QueueContract(Supplier<? extends Queue<Object>> factory) {
  /** Room for what a queue may keep beside its elements: a dummy node, a lagging tail. */
  static final int SLACK = 8;

  private static final int ROUNDS = 1_000;

  /** The atomic operations, from states with and without removed elements still linked. */
  public Workload<Queue<Object>> workload() {
    return Workload.<Queue<Object>>of(factory)
        .ops(offer(1), offer(2), POLL, PEEK, IS_EMPTY, remove(1), remove(2), contains(1))
        .from()
        .from(offer(1))
        .from(offer(1), offer(2), offer(1))
        .from(offer(3), offer(3), offer(1), POLL, POLL)
        .from(offer(1), offer(3), offer(2), offer(3), remove(3), remove(3))
        .observedBy(offer(9), DRAIN)
        .randomScenarios(60)
        .aimedAt(
            scenario("a poll against a remove").before(offer(1)).thread(POLL).thread(remove(1)),
            scenario("a completed offer is seen while another producer stalls")
                .thread(offer(1))
                .thread(offer(2), POLL),
            scenario("each thread offers, then polls")
                .thread(offer(1), POLL)
                .thread(offer(2), POLL),
            scenario("a poll while the front moves to a new element")
                .before(offer(1))
                .thread(offer(2), POLL, PEEK)
                .thread(POLL),
            storeBuffering(scenario("an offer beside a flag"), offer(1), PEEK),
            storeBuffering(scenario("a poll beside a flag").before(offer(1)), POLL, PEEK),
            storeBuffering(
                scenario("a remove beside a flag").before(offer(1), offer(2)),
                remove(2),
                contains(2)));
  }

  public Check linearizable() {
    return Linearizability.of(workload(), ArrayDeque::new);
  }

  /** On real threads, a poll and a remove of the same element do not both succeed. */
  public Check oneWinnerOnRealThreads() {
    return StressCheck.of(QueueStress.PollAgainstRemove.class, factory);
  }

  public Check lockFree() {
    return NonBlocking.lockFree(workload());
  }

  /** An element arrives whole, even if a reader passes by while it is being linked in. */
  public Check publishesWholeElements() {
    Op<Queue<Object>> send = Op.of("offer(parcel)", queue -> queue.offer(Parcel.packed()));
    Op<Queue<Object>> look = Op.of("peek()", queue -> Parcel.stateOf(queue.peek()));
    Op<Queue<Object>> take = Op.of("poll()", queue -> Parcel.stateOf(queue.poll()));
    Scenario<Queue<Object>> handOver =
        scenario("readers pass by while parcels are offered")
            .before(send, take)
            .thread(send, send)
            .thread(look)
            .after(take, take)
            .expect(
                "every parcel is seen whole or not at all, and all arrive",
                (queue, history) ->
                    !history.results("peek()").contains(Parcel.TORN)
                        && history.results("poll()").stream()
                            .allMatch(state -> state.equals(Parcel.WHOLE)));
    return Interleavings.of(handOver).deepAlso(handOver.thread(look));
  }

  /** On real threads, what was written before the offer is visible after the poll. */
  public Check publishesOnRealThreads() {
    return StressCheck.of(QueueStress.Publication.class, factory);
  }

  /** Iterators and spliterators against removal at the front, in the middle and at the end. */
  public Check iteratesWeaklyConsistently() {
    List<Scenario<Queue<Object>>> scenarios = new ArrayList<>();
    for (Op<Queue<Object>> traversal : List.of(ITERATE, SPLITERATE)) {
      scenarios.add(traversing(traversal, List.of(4, 5)).thread(POLL, POLL, POLL, PEEK));
      scenarios.add(traversing(traversal, List.of(5)).thread(POLL, POLL, POLL, POLL, PEEK));
      scenarios.add(traversing(traversal, List.of(1, 4, 5)).thread(remove(2), remove(3)));
      scenarios.add(traversing(traversal, List.of(1, 2, 3, 4)).thread(remove(5), offer(6)));
      scenarios.add(
          traversing(traversal, List.of(3, 4, 5)).thread(removeByIterator(2), POLL, offer(6)));
    }
    return Interleavings.of(scenarios)
        .deepAlso(
            traversing(ITERATE, List.of(5)).thread(POLL, POLL, POLL).thread(remove(4), offer(6)));
  }

  /** No way of removing an element leaves it, or a growing number of nodes, reachable. */
  public Check retainsNothing() {
    return new PlainCheck(
        "add and remove behind a kept element",
        ROUNDS,
        rounds -> {
          churn("remove", Queue::remove, rounds);
          churn("removeIf", (queue, element) -> queue.removeIf(element::equals), rounds);
          churn("poll", (queue, element) -> pollBehindKept(queue), rounds);
        });
  }

  /** An iterator that was left behind does not keep alive all that has passed through since. */
  public Check oldIteratorRetainsLittle() {
    return new PlainCheck(
        "offer and poll past an abandoned iterator",
        ROUNDS,
        rounds -> {
          Queue<Object> queue = factory.get();
          queue.offer(Parcel.packed());
          Iterator<Object> abandoned = queue.iterator();
          int before = Heap.count(abandoned);
          for (int i = 0; i < rounds; i++) {
            queue.offer(Parcel.packed());
            queue.poll();
          }
          int after = Heap.count(abandoned);
          assertTrue(after <= before + SLACK, "the iterator keeps " + after + " objects alive");
        });
  }

  /** An empty scenario on a new queue. */
  public Scenario<Queue<Object>> scenario(String title) {
    return Scenario.of(title, factory);
  }

  private Scenario<Queue<Object>> traversing(Op<Queue<Object>> traversal, List<Integer> staying) {
    return scenario("a traversal against changes")
        .before(offer(1), offer(2), offer(3), offer(4), offer(5))
        .thread(traversal)
        .expect(QueueDiscipline.FIFO.traversalGives(staying, 6));
  }

  private void churn(String how, BiConsumer<Queue<Object>, Object> removal, int rounds) {
    Queue<Object> queue = factory.get();
    queue.offer(Parcel.packed());
    int before = Heap.count(queue);
    for (int i = 0; i < rounds; i++) {
      Object element = Parcel.packed();
      queue.offer(element);
      removal.accept(queue, element);
      assertFalse(Heap.retains(queue, element), "an element is still reachable after " + how);
      int now = Heap.count(queue);
      assertTrue(
          now <= before + SLACK,
          "with " + how + ", a queue of one has grown to " + now + " objects");
    }
  }

  private static void pollBehindKept(Queue<Object> queue) {
    queue.offer(queue.remove());
    queue.poll();
  }
}
