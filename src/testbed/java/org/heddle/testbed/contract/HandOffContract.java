package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.BlockingQueueOps.DRAIN_TO;
import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.BlockingQueueOps.drainTo;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.heddle.stress.BlockingQueueStress;
import org.heddle.stress.Parcel;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;

/**
 * What can be checked of insertions that wait for a consumer: {@code put} on a queue with no room,
 * and {@code transfer}. It is part of the contracts {@code blocking-queue} and {@code
 * transfer-queue}.
 *
 * @param factory makes an empty queue
 */
public record HandOffContract(
    Supplier<? extends BlockingQueue<Object>> factory,
    InsertionOps sender,
    QueueDiscipline discipline) {
  /** For a queue of integers. */
  public HandOffContract(Supplier<? extends BlockingQueue<Object>> factory, InsertionOps sender) {
    this(factory, sender, QueueDiscipline.FIFO);
  }

  /**
   * A producer returns only once a consumer has come, and a call that cannot wait finds a waiter.
   */
  public Check handsOff() {
    WaitingScenarios waiting = waiting();
    Scenario.HistoryCondition<BlockingQueue<Object>> met = HandOffContract::endsAfterSecondBegins;
    String sentence = "the producer returns only after the consumer has come";
    return Interleavings.of(
        scenario("a producer waits for a consumer")
            .thread(waiting.send(0))
            .thread(TAKE)
            .expect(sentence, met),
        scenario("a timed producer waits for a consumer")
            .thread(sender.trySend(waiting.fresh(0), NEVER))
            .thread(TAKE)
            .expect(sentence, met),
        scenario("neither side will wait")
            .thread(sender.trySend(waiting.fresh(0)))
            .thread(POLL)
            .expect(
                "nothing is handed over",
                (Scenario.HistoryCondition<BlockingQueue<Object>>)
                    history -> history.gave(1, 0, false)),
        scenario("two producers that cannot wait compete for two consumers")
            .thread(TAKE, race())
            .thread(TAKE, race())
            .thread(sender.trySend(waiting.fresh(0)))
            .thread(sender.trySend(waiting.fresh(1))),
        waiting
            .twoSleepingProducers("two polls compete for two producers")
            .thread(POLL)
            .thread(POLL),
        Scenario.<BlockingQueue<Object>>of(
                "two producers that cannot wait compete for one consumer", factory)
            .thread(TAKE, race())
            .thread(sender.trySend(waiting.fresh(0)))
            .thread(sender.trySend(waiting.fresh(1)))
            .expect(
                "just one succeeds",
                (Scenario.HistoryCondition<BlockingQueue<Object>>)
                    history -> history.gave(2, 0, false) != history.gave(3, 0, false)));
  }

  /** For a fair queue: waiters are paired in the order they came. */
  public Check pairsInOrder() {
    return Interleavings.of(
        waiting().consumersAreServedInOrder(), waiting().producersAreServedInOrder());
  }

  /** A sleeping call is woken by its partner. */
  public Check wakesWaiters() {
    WaitingScenarios waiting = waiting();
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>(waiting.consumersAreWoken());
    scenarios.add(waiting.twoSleepingProducers("drainTo serves two producers").thread(DRAIN_TO));
    scenarios.add(
        scenario("each thread waits on one side, then on the other")
            .thread(waiting.send(0), TAKE)
            .thread(TAKE, waiting.send(1)));
    return Interleavings.of(scenarios);
  }

  /** Two producers and two consumers. */
  public Check wakesTwoAndTwo() {
    WaitingScenarios waiting = waiting();
    return Interleavings.of(waiting.twoProducersMeetSleepers(), waiting.twoConsumersMeetSleepers())
        .deepAlso(waiting.twoAndTwoFromCold())
        .preemptions(1);
  }

  /** A third waiter is served as the first two are. */
  public Check wakesThree() {
    return Interleavings.of(
            waiting().threeConsumersAreWoken(),
            waiting().threeSleepingProducers("drainTo serves three producers").thread(DRAIN_TO))
        .preemptions(1);
  }

  /** A call that times out or is interrupted has handed over nothing, and one that returns has. */
  public Check allOrNothing() {
    List<Scenario<BlockingQueue<Object>>> scenarios = new ArrayList<>(waiting().consumerGivesUp());
    scenarios.addAll(waiting().producerGivesUp());
    scenarios.add(waiting().bothTimedFromCold().withSteadyClock());
    return Interleavings.of(scenarios)
        .deepAlso(waiting().bothTimedFromCold(), waiting().producerGivesUpBesideAnother().get(0));
  }

  /** A call that gives up does not hide or strand the waiter beside it. */
  public Check leaverPassesOn() {
    List<Scenario<BlockingQueue<Object>>> scenarios =
        new ArrayList<>(waiting().consumerGivesUpBesideAnother());
    scenarios.addAll(waiting().producerGivesUpBesideAnother());
    return Interleavings.of(scenarios).preemptions(1);
  }

  /** An element arrives whole, whichever side comes first. */
  public Check publishesWholeElements() {
    Op<BlockingQueue<Object>> send =
        Op.run("send a parcel", queue -> sender.sendTo(queue, Parcel.packed()));
    Op<BlockingQueue<Object>> take = Op.of("take()", queue -> Parcel.stateOf(queue.take()));
    Scenario<BlockingQueue<Object>> start =
        Scenario.<BlockingQueue<Object>>of("parcels are handed over", factory)
            .thread(send)
            .thread(take)
            .expect(
                "every parcel arrives whole",
                (Scenario.HistoryCondition<BlockingQueue<Object>>)
                    history -> !history.results("take()").contains(Parcel.TORN));
    return Interleavings.of(start).deepAlso(start.thread(send).thread(take));
  }

  /** On real threads, what was written before a {@code put} is visible after the {@code take}. */
  public Check publishesOnRealThreads() {
    return StressCheck.of(BlockingQueueStress.PutAgainstTake.class, factory);
  }

  /** Waits that have ended leave neither their element nor a growing number of nodes behind. */
  public Check retainsNoWaiters() {
    return WaiterRetention.of(factory);
  }

  /** A producer whose element the target of {@code drainTo} refuses goes on waiting with it. */
  public Check failedDrainLosesNothing() {
    return new PlainCheck(
        "drain a waiting producer into a target that throws",
        10,
        rounds -> {
          BlockingQueue<Object> queue = factory.get();
          for (int element = 0; element < rounds; element++) {
            try (BlockedThread producer = new BlockedThread(queue, sender.send(element))) {
              assertEquals(List.of(), drainTo(0).body().apply(queue), "the target");
              assertEquals(element, queue.poll(), "what is left");
              assertEquals(new ElementAccounting.Accepted(element), producer.result());
            }
          }
        });
  }

  /** On one thread, no call finds a partner. */
  public OneThreadCheck alone() {
    return new PlainCheck(
            "send and poll with no partner",
            3,
            rounds -> {
              BlockingQueue<Object> queue = factory.get();
              for (int i = 0; i < rounds; i++) {
                assertFalse(sender.trySendTo(queue, i));
                assertEquals(false, sender.trySend(i, 1_000).body().apply(queue));
                assertNull(queue.poll());
                assertNull(queue.poll(1_000, TimeUnit.NANOSECONDS));
              }
            })
        .onOneThread();
  }

  /** An empty scenario on a new queue, which keeps a {@link ElementAccounting}. */
  public Scenario<BlockingQueue<Object>> scenario(String title) {
    return waiting().empty(title, 0);
  }

  private static boolean endsAfterSecondBegins(History history) {
    History.Event earlier = history.events().get(0);
    History.Event later = history.events().get(1);
    return earlier.thread() == 2 || !earlier.precedes(later);
  }

  private WaitingScenarios waiting() {
    return new WaitingScenarios(capacity -> factory.get(), discipline, sender, capacity -> 0);
  }
}
