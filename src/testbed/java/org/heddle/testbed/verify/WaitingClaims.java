package org.heddle.testbed.verify;

import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.BlockingQueueOps;
import org.heddle.testbed.contract.DequeEnd;
import org.heddle.testbed.contract.ElementAccounting;
import org.heddle.testbed.contract.HandOffContract;
import org.heddle.testbed.contract.InsertionOps;
import org.heddle.testbed.contract.QueueDiscipline;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Operation;

/** The claims of a blocking queue that are about threads which wait in it. */
final class WaitingClaims<T> {
  private final Subject subject;
  private final SequentialProfile<T> profile;
  private final QueueDiscipline discipline;
  private final InsertionOps sender;

  /** The builds, with the least room first. */
  private final List<Instantiation<T>> builds;

  private WaitingClaims(SequentialProfile<T> profile) {
    this.profile = profile;
    subject = profile.subject;
    discipline = new QueueDiscipline(subject.elements::key, profile.order == Order.FIFO);
    sender =
        profile.operations.named("put({new})").isPresent() ? InsertionOps.PUT : InsertionOps.OFFER;
    builds = new ArrayList<>(profile.builds);
    builds.sort(Comparator.comparingInt(Instantiation::bound));
  }

  static void declareIn(ContractClaims claims, CollectionClaims<?> queue) {
    claims.add(
        "wakes-waiters",
        "A call that waits is woken by whatever lets it proceed, and no element is lost or taken twice.",
        7,
        () -> new WaitingClaims<>(queue.surveyForRaces()).wakeUps().verdict(6));
    claims.add(
        "survives-timeouts-and-interrupts",
        "A call that gives up has waited its time and had no effect, keeps no wake-up from another, and loses no interrupt.",
        4,
        () -> new WaitingClaims<>(queue.surveyForRaces()).givingUp().verdict(4));
    if (claims.subject.target.has(Contract.TRANSFER_QUEUE)) {
      claims.add(
          "transfers",
          "A transfer returns once a consumer has its element, and one that gives up has handed over nothing.",
          4,
          () -> new WaitingClaims<>(queue.surveyForRaces()).transfers().verdict(4));
    }
  }

  private WrittenScenarios wakeUps() {
    WrittenScenarios all =
        new WrittenScenarios(subject).add(bare("", sender::send, BlockingQueueOps.TAKE));
    if (subject.target.has(Contract.DEQUE)) {
      all.add(bare(", at the other ends", DequeEnd.FIRST::put, DequeEnd.LAST.take()));
      all.add(bare(", at the usual ends", DequeEnd.LAST::put, DequeEnd.FIRST.take()));
    }
    if (profile.onlyHandsOver()) {
      HandOffContract handOff = new HandOffContract(() -> queue(0), sender, discipline);
      return all.add(
          handOff.handsOff(),
          handOff.wakesWaiters(),
          handOff.wakesTwoAndTwo(),
          handOff.wakesThree());
    }
    BlockingQueueContract buffering = buffering();
    all.add(buffering.wakeUps())
        .add(buffering.wakesTwoAndTwo(), buffering.wakesThree())
        .add(inBulk(buffering));
    return buffering.isBounded() ? all.add(List.of(buffering.pollAfterFailedDrain())) : all;
  }

  /**
   * The bulk methods that the class has written itself, or that the user calls atomic, wake those
   * for whom they make room or bring elements.
   */
  private List<Scenario<?>> inBulk(BlockingQueueContract buffering) {
    List<Operation<? super T>> operations = new ArrayList<>(profile.operations.ownBulk(true));
    operations.addAll(profile.operations.of(Operation.Kind::isAtomic));
    List<Scenario<?>> scenarios = new ArrayList<>();
    for (Operation<? super T> operation : operations) {
      Operation.Effect effect = operation.effect();
      if (buffering.isBounded()
          && (effect == Operation.Effect.DISCARDS || effect == Operation.Effect.KEEPS)) {
        // A removal names the first element, and a call that keeps some names none that is there.
        Op<BlockingQueue<Object>> removal =
            on(
                operation.with(
                    subject.elements,
                    effect == Operation.Effect.DISCARDS ? 1 : SequentialProfile.FULLEST * 2));
        scenarios.add(buffering.makingRoom(BlockingQueueContract.ROOM_FOR_ONE, 1, removal));
        if (effect == Operation.Effect.KEEPS) {
          String name = operation.parameters().isEmpty() ? "clear" : removal.name();
          scenarios.add(buffering.makingRoom(name + " makes room for two", 2, removal));
          scenarios.add(buffering.makingRoom(name + " makes room for three", 3, removal));
        }
      } else if (effect == Operation.Effect.ADDS) {
        List<Integer> numbers =
            IntStream.rangeClosed(1, operation.parameters().size()).boxed().toList();
        Op<BlockingQueue<Object>> insertion = on(operation.with(subject.elements, numbers));
        Scenario<BlockingQueue<Object>> scenario =
            buffering.scenario(
                insertion.name() + " wakes a consumer for each element", numbers.size());
        for (int consumer = 0; consumer < numbers.size(); consumer++) {
          scenario = scenario.thread(BlockingQueueOps.TAKE, race());
        }
        scenarios.add(scenario.thread(insertion));
      } else if (buffering.isBounded() && effect == Operation.Effect.TAKES) {
        scenarios.add(
            buffering.makingRoom(
                BlockingQueueContract.ROOM_FOR_ONE, 1, on(operation.with(subject.elements, 1))));
      }
    }
    return scenarios;
  }

  private WrittenScenarios givingUp() {
    WrittenScenarios all = new WrittenScenarios(subject);
    if (profile.onlyHandsOver()) {
      HandOffContract handOff = new HandOffContract(() -> queue(0), sender, discipline);
      all.add(handOff.allOrNothing(), handOff.leaverPassesOn());
    } else {
      all.add(
          buffering().allOrNothing(),
          buffering().leaverPassesOn(),
          buffering().neverGivesUpEarly());
      if (subject.target.has(Contract.DEQUE)) {
        Stream.of(DequeEnd.values())
            .forEach(end -> all.add(buffering().neverGivesUpEarly(end.pollSoon(), end::offerSoon)));
      }
    }
    Op.Body<? super BlockingQueue<Object>> once = orInterrupted(BlockingQueueOps.TAKE).body();
    Op<BlockingQueue<Object>> persistent =
        Op.of(
            "take(), again if interrupted",
            queue -> {
              Object result = once.apply(queue);
              return result instanceof Thrown ? queue.take() : result;
            });
    return all.add(
        List.of(
            balanced("a take is interrupted, and tries again")
                .interruptibleThread(persistent)
                .thread(sender.send(discipline.element(1))),
            balanced("a sleeping take is interrupted")
                .thread(orInterrupted(BlockingQueueOps.TAKE), race())
                .thread(Threads.interrupt(1))));
  }

  private WrittenScenarios transfers() {
    HandOffContract handOff =
        new HandOffContract(
            () -> queue(SequentialProfile.FULLEST), InsertionOps.TRANSFER, discipline);
    return new WrittenScenarios(subject)
        .add(
            handOff.handsOff(),
            handOff.wakesWaiters(),
            handOff.allOrNothing(),
            handOff.leaverPassesOn(),
            handOff.wakesThree());
  }

  /** A scenario whose threads take all that they put. */
  private Scenario<BlockingQueue<Object>> balanced(String title) {
    return Scenario.<BlockingQueue<Object>>of(title, () -> queue(1))
        .expect("each element is taken once", new ElementAccounting(List.of()));
  }

  /** Scenarios that need only the two calls which wait, since a class may have no others. */
  private List<Scenario<?>> bare(
      String suffix,
      Function<Object, Op<BlockingQueue<Object>>> send,
      Op<BlockingQueue<Object>> take) {
    IntFunction<Op<BlockingQueue<Object>>> put = number -> send.apply(discipline.element(number));
    Function<String, Scenario<BlockingQueue<Object>>> empty = title -> balanced(title + suffix);
    boolean keepsOrder = profile.order == Order.FIFO || profile.order == Order.LEAST_FIRST;
    Scenario.HistoryCondition<BlockingQueue<Object>> inOrder =
        history -> !keepsOrder || history.gave(1, 0, discipline.element(1));
    List<Scenario<?>> scenarios =
        new ArrayList<>(
            List.of(
                empty.apply("a put against a take").thread(take).thread(put.apply(1)),
                empty
                    .apply("two puts against two takes")
                    .thread(take, take)
                    .thread(put.apply(1), put.apply(2))
                    .expect("the element that was put first is taken first", inOrder),
                empty
                    .apply("two puts for two sleeping takes")
                    .thread(take, race())
                    .thread(take, race())
                    .thread(put.apply(1), put.apply(2)),
                empty
                    .apply("two puts for a sleeping take and a new one")
                    .thread(take, race())
                    .thread(take)
                    .thread(put.apply(1), put.apply(2)),
                empty
                    .apply("three puts for three sleeping takes")
                    .thread(take, race())
                    .thread(take, race())
                    .thread(take, race())
                    .thread(put.apply(1), put.apply(2), put.apply(3)),
                empty
                    .apply("two threads put and two take")
                    .thread(take)
                    .thread(take)
                    .thread(put.apply(1))
                    .thread(put.apply(2))));
    int bound = builds.get(0).bound();
    if (bound > 0 && bound <= SequentialProfile.FULLEST) {
      List<Object> held = discipline.upTo(bound);
      Scenario<BlockingQueue<Object>> full =
          Scenario.<BlockingQueue<Object>>of(
                  "puts into a full queue against takes" + suffix, () -> queue(1))
              .before(held.stream().map(send).toList())
              .after(Collections.nCopies(bound, take))
              .expect("each element is taken once", new ElementAccounting(held));
      scenarios.add(full.thread(put.apply(bound + 1)).thread(take));
      scenarios.add(
          full.thread(put.apply(bound + 1), race())
              .thread(put.apply(bound + 2))
              .thread(take, take));
    }
    return scenarios;
  }

  private BlockingQueueContract buffering() {
    return new BlockingQueueContract(
        capacity -> {
          if (build(capacity).bound() < capacity) {
            throw new NotApplicableError("the queue is too small");
          }
          return queue(capacity);
        },
        discipline,
        builds.get(0).bound() <= SequentialProfile.FULLEST,
        capacity -> Math.min(SequentialProfile.FULLEST, build(capacity).bound()),
        sender);
  }

  @SuppressWarnings("unchecked") // What a build makes has all the interfaces of its contracts.
  private Op<BlockingQueue<Object>> on(Op<? super T> op) {
    return (Op<BlockingQueue<Object>>) op;
  }

  @SuppressWarnings("unchecked") // Scenarios hold only what Elements makes.
  private BlockingQueue<Object> queue(int capacity) {
    return (BlockingQueue<Object>) build(capacity).get();
  }

  /** The tightest build that has this much room, or else the roomiest. */
  private Instantiation<T> build(int capacity) {
    for (Instantiation<T> build : builds) {
      if (build.bound() >= capacity) {
        return build;
      }
    }
    return builds.get(builds.size() - 1);
  }
}
