package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.BlockingQueueOps.drainTo;
import static org.heddle.testbed.contract.BlockingQueueOps.poll;
import static org.heddle.testbed.contract.InsertionOps.PUT;
import static org.heddle.testbed.contract.QueueOps.CLEAR;
import static org.heddle.testbed.contract.QueueOps.DRAIN;
import static org.heddle.testbed.contract.QueueOps.IS_EMPTY;
import static org.heddle.testbed.contract.QueueOps.ITERATE;
import static org.heddle.testbed.contract.QueueOps.PEEK;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.contract.QueueOps.SPLITERATE;
import static org.heddle.testbed.contract.QueueOps.contains;
import static org.heddle.testbed.contract.QueueOps.removeByIterator;
import static org.heddle.testbed.contract.QueueOps.removeIfEqualTo;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/**
 * The contract {@code blocking-queue}: what a {@link BlockingQueue} that holds elements can be
 * checked for. {@link #asQueue} adds publication and retention. A queue with no room at all has
 * {@link HandOffContract} instead.
 *
 * @param factory makes an empty queue, with the given capacity if it is bounded
 * @param room how many elements the queue really holds when it is asked for a capacity. It may hold
 *     more.
 */
public record BlockingQueueContract(
    IntFunction<? extends BlockingQueue<Object>> factory,
    QueueDiscipline discipline,
    boolean isBounded,
    IntUnaryOperator room,
    InsertionOps sender) {
  public static final String ROOM_FOR_ONE = "a removal makes room for a producer";

  private static final String FAILED_DRAIN = "drainTo makes room, and then its target throws";

  /** A capacity that no scenario fills. */
  private static final int ROOMY = 8;

  /** The capacity in {@link #workload}, which starts from empty, from full and from between. */
  private static final int TIGHT = 2;

  /** For a queue that has exactly the capacity that it is asked for, if it is bounded. */
  public BlockingQueueContract(
      IntFunction<? extends BlockingQueue<Object>> factory,
      QueueDiscipline discipline,
      boolean isBounded) {
    this(factory, discipline, isBounded, IntUnaryOperator.identity(), PUT);
  }

  /** For a FIFO queue whose capacity can be chosen. */
  public static BlockingQueueContract bounded(
      IntFunction<? extends BlockingQueue<Object>> factory) {
    return new BlockingQueueContract(factory, QueueDiscipline.FIFO, true);
  }

  /** For a queue that is never full. */
  public static BlockingQueueContract unbounded(
      Supplier<? extends BlockingQueue<Object>> factory, QueueDiscipline discipline) {
    return new BlockingQueueContract(capacity -> factory.get(), discipline, false);
  }

  /** The checks that need no waiting. Those of order suit only a FIFO queue. */
  public QueueContract asQueue() {
    return new QueueContract(() -> factory.apply(ROOMY));
  }

  /** The calls on one element that do not wait, and any others that the queue makes atomic. */
  public Workload<BlockingQueue<Object>> workload(
      List<Op<? super BlockingQueue<Object>>> alsoAtomic) {
    List<Op<? super BlockingQueue<Object>>> ops = new ArrayList<>();
    ops.addAll(List.of(offer(1), POLL, PEEK, remove(2), contains(discipline.element(1))));
    ops.addAll(alsoAtomic);
    Scenario<BlockingQueue<Object>> overtaken =
        scenario("a waiting form with no time against the plain form", TIGHT).before(offer(2));
    return Workload.<BlockingQueue<Object>>of(() -> factory.apply(TIGHT))
        .ops(ops)
        .from()
        .from(offer(1), POLL, offer(2))
        .from(offer(3), offer(2))
        .observedBy(offer(4), DRAIN)
        .randomScenarios(4)
        .aimedAt(
            overtaken.thread(poll(0)).thread(POLL),
            overtaken.thread(PUT.trySend(discipline.element(1), 0)).thread(offer(3)),
            scenario("what one call has seen, the next can take", TIGHT)
                .thread(offer(1))
                .thread(PEEK, IS_EMPTY, POLL),
            scenario("each thread offers, then polls", TIGHT)
                .thread(offer(1), POLL)
                .thread(offer(2), POLL));
  }

  /** The JDK's queues, on one thread, are the specification. */
  public Check linearizable(List<Op<? super BlockingQueue<Object>>> alsoAtomic) {
    return Linearizability.of(
        workload(alsoAtomic),
        () ->
            discipline.isFifo()
                ? new LinkedBlockingQueue<>(isBounded ? TIGHT : Integer.MAX_VALUE)
                : new PriorityBlockingQueue<>());
  }

  /** A sleeping call is woken by the calls that every blocking queue has. */
  public List<Scenario<BlockingQueue<Object>>> wakeUps() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>(waiting.consumersAreWoken());
    if (isBounded) {
      scenarios.addAll(waiting.producersAreWoken());
      scenarios.add(makingRoom(ROOM_FOR_ONE, 1, remove(1)));
      scenarios.add(makingRoom(ROOM_FOR_ONE, 1, removeByIterator(discipline.element(1))));
      scenarios.add(waiting.twoSleepingProducers("drainTo makes room for two").thread(DRAIN_TO));
    }
    return scenarios;
  }

  /** For a queue that promises it: a sleeping call is woken by whatever lets it proceed. */
  public Check wakesWaiters() {
    List<Scenario<BlockingQueue<Object>>> scenarios = wakeUps();
    if (isBounded) {
      scenarios.add(makingRoom(ROOM_FOR_ONE, 1, removeIfEqualTo(discipline.element(1))));
      scenarios.add(makingRoom(ROOM_FOR_ONE, 1, CLEAR));
      scenarios.add(makingRoom("clear makes room for two", 2, CLEAR));
      scenarios.add(
          waiting().full(FAILED_DRAIN, 2).thread(waiting().send(0), race()).thread(drainTo(1)));
    }
    return Interleavings.of(scenarios);
  }

  /**
   * The interface does not say where the elements are after that, only that the queue still works.
   */
  public Scenario<BlockingQueue<Object>> pollAfterFailedDrain() {
    return makingRoom(FAILED_DRAIN, 1, drainTo(0), POLL);
  }

  /** So many producers sleep at a full queue, and must all go on after the removals. */
  @SafeVarargs
  public final Scenario<BlockingQueue<Object>> makingRoom(
      String title, int producers, Op<? super BlockingQueue<Object>>... removals) {
    Scenario<BlockingQueue<Object>> scenario =
        scenario(title, producers)
            .before(
                discipline.upTo(room.applyAsInt(producers)).stream().map(QueueOps::offer).toList());
    for (int i = 0; i < producers; i++) {
      scenario = scenario.thread(waiting().send(i), race());
    }
    return scenario.thread(Scenario.Role.ORDINARY, List.of(removals));
  }

  /** A wake-up that is counted or passed on reaches a third waiter too. */
  public Check wakesThree() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios =
        new ArrayList<>(List.of(waiting.threeConsumersAreWoken()));
    if (isBounded) {
      scenarios.add(
          waiting
              .threeSleepingProducers("three polls serve three sleeping producers")
              .thread(POLL, POLL, POLL));
      scenarios.add(
          waiting.threeSleepingProducers("drainTo makes room for three").thread(DRAIN_TO));
    }
    return Interleavings.of(scenarios).preemptions(1);
  }

  /** A timed call that is woken in vain waits for the rest of its time. */
  public Check neverGivesUpEarly() {
    return neverGivesUpEarly(poll(Threads.SOON), element -> sender.trySend(element, Threads.SOON));
  }

  /** The same for other such calls, which give what a {@link ElementAccounting} reads. */
  public Check neverGivesUpEarly(
      Op<BlockingQueue<Object>> removal, Function<Object, Op<BlockingQueue<Object>>> insertion) {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios =
        new ArrayList<>(List.of(waiting.consumerIsOvertaken(removal)));
    if (isBounded) {
      scenarios.add(waiting.producerIsOvertaken(insertion.apply(waiting.fresh(0))));
    }
    return Interleavings.of(scenarios).deepAlso(scenarios.get(0).thread(removal, race()));
  }

  /** Two producers and two consumers, at capacity 1 if the queue is bounded. */
  public Check wakesTwoAndTwo() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>();
    scenarios.add(waiting.twoProducersMeetSleepers());
    if (isBounded) {
      scenarios.add(waiting.twoConsumersMeetSleepers());
    }
    return Interleavings.of(scenarios).deepAlso(waiting.twoAndTwoFromCold()).preemptions(1);
  }

  /**
   * A call that times out or is interrupted has had no effect, and one that returns has had all.
   */
  public Check allOrNothing() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>(waiting.consumerGivesUp());
    if (isBounded) {
      scenarios.addAll(waiting.producerGivesUp());
    }
    return Interleavings.of(scenarios)
        .deepAlso(waiting.bothTimedFromCold(), waiting.consumerGivesUpBesideAnother().get(0));
  }

  /** A call that gives up does not take with it a wake-up that another could have used. */
  public Check leaverPassesOn() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios =
        new ArrayList<>(waiting.consumerGivesUpBesideAnother());
    if (isBounded) {
      scenarios.addAll(waiting.producerGivesUpBesideAnother());
    }
    return Interleavings.of(scenarios).preemptions(1);
  }

  /** For a fair queue: sleepers are served in the order they came, and ahead of later calls. */
  public Check servesInOrder() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>();
    scenarios.add(
        waiting
            .empty("a poll comes after a consumer was woken", 1)
            .thread(TAKE, race())
            .thread(waiting.send(0), POLL));
    scenarios.add(waiting.consumersAreServedInOrder());
    if (isBounded) {
      scenarios.add(
          waiting
              .full("an offer comes after a producer was woken", 1)
              .thread(waiting.send(0), race())
              .thread(POLL, PUT.trySend(waiting.fresh(1))));
      scenarios.add(waiting.producersAreServedInOrder());
    }
    return Interleavings.of(scenarios);
  }

  /** Iterators and spliterators against removal at the front, in the middle and at the end. */
  public Check iteratesWeaklyConsistently() {
    return Interleavings.of(
            traversing(ITERATE, 3).thread(POLL, POLL),
            traversing(ITERATE, 1, 2).thread(remove(3), offer(4)),
            traversing(SPLITERATE, 1, 3).thread(remove(2), offer(4)),
            scenario("an iterator removes an element that may be gone", ROOMY)
                .before(offer(1), offer(2))
                .thread(removeByIterator(discipline.element(1)))
                .thread(remove(1))
                .after(DRAIN)
                .expect(
                    "no other element is removed in its place",
                    (Scenario.HistoryCondition<BlockingQueue<Object>>)
                        history -> history.gave(0, 0, List.of(discipline.element(2)))))
        .deepAlso(traversing(ITERATE, 3).thread(POLL).thread(remove(2), offer(4)));
  }

  /** Waits that have ended leave neither their element nor a growing number of nodes behind. */
  public Check retainsNoWaiters() {
    return WaiterRetention.of(() -> factory.apply(ROOMY));
  }

  /** An element that the target of {@code drainTo} refuses by throwing stays in the queue. */
  public Check failedDrainLosesNothing() {
    return new PlainCheck(
        "drain into a target that throws at its next element",
        ROOMY,
        rounds -> {
          List<Object> all = discipline.upTo(rounds);
          for (int taken = 0; taken < rounds; taken++) {
            BlockingQueue<Object> queue = factory.apply(rounds);
            queue.addAll(all);
            assertEquals(all.subList(0, taken), drainTo(taken).body().apply(queue), "the target");
            assertEquals(all.subList(taken, rounds), DRAIN.body().apply(queue), "what is left");
          }
        });
  }

  /** An empty scenario on a new queue. */
  public Scenario<BlockingQueue<Object>> scenario(String title, int capacity) {
    return Scenario.of(title, () -> factory.apply(capacity));
  }

  private Scenario<BlockingQueue<Object>> traversing(Op<Queue<Object>> walk, Integer... staying) {
    return scenario("a traversal against changes", ROOMY)
        .before(offer(1), offer(2), offer(3))
        .thread(walk)
        .expect(discipline.traversalGives(List.of(staying), 4));
  }

  private WaitingScenarios waiting() {
    return new WaitingScenarios(factory, discipline, sender, room);
  }

  private Op<Queue<Object>> offer(int number) {
    return QueueOps.offer(discipline.element(number));
  }

  private Op<Queue<Object>> remove(int number) {
    return QueueOps.remove(discipline.element(number));
  }
}
