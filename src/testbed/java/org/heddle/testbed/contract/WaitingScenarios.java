package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.BlockingQueueOps.TAKE;
import static org.heddle.testbed.contract.BlockingQueueOps.passingOn;
import static org.heddle.testbed.contract.BlockingQueueOps.poll;
import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.contract.QueueOps.POLL;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.explorer.runtime.Threads.interrupt;
import static org.heddle.testbed.scenario.Op.race;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/**
 * Threads that wait in a queue, whether for room, for an element or for each other. Every scenario
 * keeps a {@link ElementAccounting}, and can end only if each waiter that could proceed is woken.
 *
 * @param factory makes an empty queue with at least this capacity
 * @param room how many elements go into such a queue before a sender waits
 */
record WaitingScenarios(
    IntFunction<? extends BlockingQueue<Object>> factory,
    QueueDiscipline discipline,
    InsertionOps sender,
    IntUnaryOperator room) {

  /** Fresh elements have numbers from here on, or from beyond those that fill a queue. */
  private static final int FRESH = 5;

  Scenario<BlockingQueue<Object>> empty(String title, int capacity) {
    return ElementAccounting.keep(Scenario.of(title, () -> factory.apply(capacity)), List.of());
  }

  /** A scenario in which the next sender has to wait. */
  Scenario<BlockingQueue<Object>> full(String title, int capacity) {
    return ElementAccounting.keep(
        Scenario.of(title, () -> factory.apply(capacity)),
        discipline.upTo(room.applyAsInt(capacity)));
  }

  Object fresh(int index) {
    return discipline.element(Math.max(FRESH, room.applyAsInt(3) + 1) + index);
  }

  Op<BlockingQueue<Object>> send(int index) {
    return sender.send(fresh(index));
  }

  List<Scenario<BlockingQueue<Object>>> consumersAreWoken() {
    return List.of(
        empty("an element comes as a consumer goes to sleep", 1).thread(TAKE).thread(send(0)),
        empty("an element comes as a timed consumer goes to sleep", 1)
            .thread(poll(NEVER))
            .thread(send(0)),
        empty("two elements come for two sleeping consumers", 2)
            .thread(TAKE, race())
            .thread(poll(NEVER), race())
            .thread(send(0), send(1)));
  }

  List<Scenario<BlockingQueue<Object>>> producersAreWoken() {
    return List.of(
        full("a consumer comes as a producer goes to sleep", 1).thread(send(0)).thread(TAKE),
        full("a consumer comes as a timed producer goes to sleep", 1)
            .thread(sender.trySend(fresh(0), NEVER))
            .thread(TAKE),
        twoSleepingProducers("two polls serve two sleeping producers").thread(POLL, POLL));
  }

  Scenario<BlockingQueue<Object>> twoSleepingProducers(String title) {
    return full(title, 2).thread(send(0), race()).thread(sender.trySend(fresh(1), NEVER), race());
  }

  Scenario<BlockingQueue<Object>> threeConsumersAreWoken() {
    return empty("three elements come for three sleeping consumers", 3)
        .thread(TAKE, race())
        .thread(poll(NEVER), race())
        .thread(TAKE, race())
        .thread(send(0), send(1), send(2));
  }

  Scenario<BlockingQueue<Object>> threeSleepingProducers(String title) {
    return full(title, 3)
        .thread(send(0), race())
        .thread(sender.trySend(fresh(1), NEVER), race())
        .thread(send(2), race());
  }

  Scenario<BlockingQueue<Object>> twoProducersMeetSleepers() {
    return empty("two producers, and two consumers that sleep", 1)
        .thread(TAKE, race())
        .thread(TAKE, race())
        .thread(send(0))
        .thread(send(1));
  }

  Scenario<BlockingQueue<Object>> twoConsumersMeetSleepers() {
    return full("two consumers, and two producers that sleep", 1)
        .thread(send(0), race())
        .thread(send(1), race())
        .thread(TAKE)
        .thread(TAKE);
  }

  Scenario<BlockingQueue<Object>> twoAndTwoFromCold() {
    return empty("two producers and two consumers", 1)
        .thread(TAKE)
        .thread(TAKE)
        .thread(send(0))
        .thread(send(1));
  }

  Scenario<BlockingQueue<Object>> bothTimedFromCold() {
    return empty("a timed producer and a timed consumer", 1)
        .thread(poll(SOON))
        .thread(sender.trySend(fresh(0), SOON));
  }

  /** A consumer gives up as its element comes. */
  List<Scenario<BlockingQueue<Object>>> consumerGivesUp() {
    Op<BlockingQueue<Object>> offer = sender.trySend(fresh(0));
    return List.of(
        empty("a poll times out as an element comes", 1).thread(poll(SOON), race()).thread(offer),
        empty("a take is interrupted as an element comes", 1)
            .interruptibleThread(orInterrupted(TAKE), race())
            .thread(offer));
  }

  /** A timed consumer is woken for an element that another takes first. */
  Scenario<BlockingQueue<Object>> consumerIsOvertaken(Op<BlockingQueue<Object>> timed) {
    return empty("a timed poll is woken, and finds the element gone", 1)
        .thread(timed, race())
        .thread(sender.trySend(fresh(0)), POLL)
        .withSteadyClock();
  }

  Scenario<BlockingQueue<Object>> producerIsOvertaken(Op<BlockingQueue<Object>> timed) {
    return full("a timed producer is woken, and finds the room gone", 1)
        .thread(timed, race())
        .thread(POLL, sender.trySend(fresh(1)))
        .withSteadyClock();
  }

  /** The same, while a second consumer sleeps, which must get the element in the end. */
  List<Scenario<BlockingQueue<Object>>> consumerGivesUpBesideAnother() {
    Op<BlockingQueue<Object>> offer = sender.trySend(fresh(0));
    Op<BlockingQueue<Object>> timed = passingOn(poll(SOON), sender);
    return List.of(
        empty("the first of two consumers times out", 1)
            .thread(timed, race())
            .thread(TAKE, race())
            .thread(offer),
        empty("the second of two consumers times out", 1)
            .thread(TAKE, race())
            .thread(timed, race())
            .thread(offer),
        empty("the first of two consumers is interrupted", 1)
            .thread(passingOn(orInterrupted(TAKE), sender), race())
            .thread(TAKE, race())
            .thread(interrupt(1), offer));
  }

  /** A producer gives up as its turn comes. */
  List<Scenario<BlockingQueue<Object>>> producerGivesUp() {
    return List.of(
        full("a producer times out as a consumer comes", 1)
            .thread(sender.trySend(fresh(0), SOON), race())
            .thread(POLL),
        full("a producer is interrupted as a consumer comes", 1)
            .interruptibleThread(orInterrupted(send(0)), race())
            .thread(POLL));
  }

  /** The same, while a second producer sleeps, which must get its turn in the end. */
  List<Scenario<BlockingQueue<Object>>> producerGivesUpBesideAnother() {
    Op<BlockingQueue<Object>> timed = makingRoomAgain(sender.trySend(fresh(0), SOON));
    return List.of(
        full("the first of two producers times out", 1)
            .thread(timed, race())
            .thread(send(1), race())
            .thread(POLL),
        full("the second of two producers times out", 1)
            .thread(send(1), race())
            .thread(timed, race())
            .thread(POLL),
        full("the first of two producers is interrupted", 1)
            .thread(makingRoomAgain(orInterrupted(send(0))), race())
            .thread(send(1), race())
            .thread(interrupt(1), POLL));
  }

  Scenario<BlockingQueue<Object>> consumersAreServedInOrder() {
    return empty("two consumers wait in line", 2)
        .thread(TAKE, race())
        .thread(TAKE, race())
        .thread(send(0), send(1))
        .expect(
            "the consumer that came first gets the first element",
            (Scenario.HistoryCondition<BlockingQueue<Object>>)
                history -> history.gave(1, 0, fresh(0)));
  }

  Scenario<BlockingQueue<Object>> producersAreServedInOrder() {
    Op<BlockingQueue<Object>> takeTwo =
        Op.of("take(), take()", queue -> Arrays.asList(queue.take(), queue.take()));
    return full("two producers wait in line", 1)
        .thread(send(0), race())
        .thread(send(1), race())
        .thread(takeTwo)
        .expect(
            "the element of the producer that came first leaves before the other's",
            (Scenario.HistoryCondition<BlockingQueue<Object>>)
                history ->
                    history.result(3, 0) instanceof List<?> taken
                        && taken.get(room.applyAsInt(1)).equals(fresh(0)));
  }

  private static Op<BlockingQueue<Object>> makingRoomAgain(Op<BlockingQueue<Object>> insertion) {
    Op.Body<? super BlockingQueue<Object>> body = insertion.body();
    return Op.of(
        insertion.name() + " and make room again",
        queue -> {
          Object result = body.apply(queue);
          return result instanceof ElementAccounting.Accepted
              ? Arrays.asList(result, queue.poll())
              : result;
        });
  }
}
