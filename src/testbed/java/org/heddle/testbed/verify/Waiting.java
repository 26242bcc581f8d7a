package org.heddle.testbed.verify;

import static org.heddle.testbed.contract.Interrupts.orInterrupted;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.BlockingQueue;
import java.util.function.Function;
import org.heddle.testbed.contract.BlockingQueueContract;
import org.heddle.testbed.contract.BlockingQueueOps;
import org.heddle.testbed.contract.Discipline;
import org.heddle.testbed.contract.HandOffContract;
import org.heddle.testbed.contract.Ledger;
import org.heddle.testbed.contract.Sender;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;

/** The claims of a blocking queue that are about threads which wait in it. */
final class Waiting {
  /** A queue with more room than this is not filled to make a producer wait. */
  private static final int FULLEST = Survey.FULLEST;

  private static final Set<String> BULK = Set.of("clear", "removeIf");

  private final Examination examination;
  private final Survey<?> survey;

  /** The builds, with the least room first. */
  private final List<Build<?>> builds;

  private Waiting(Examination examination, Vocabulary<?> vocabulary) {
    this.examination = examination;
    survey = examination.survey(vocabulary);
    builds = new ArrayList<>(survey.builds);
    builds.sort(Comparator.comparingInt(Build::bound));
  }

  static List<Question> questions(Target target, Vocabulary<?> vocabulary) {
    List<Question> questions = new ArrayList<>();
    questions.add(
        question(
            vocabulary,
            "wakes-waiters",
            "A call that waits is woken by whatever lets it proceed, and no element is lost or taken twice.",
            6,
            Waiting::wakeUps));
    questions.add(
        question(
            vocabulary,
            "survives-timeouts-and-interrupts",
            "A call that gives up has had no effect, keeps no wake-up from another, and loses no interrupt.",
            4,
            Waiting::givingUp));
    if (target.has(Contract.TRANSFER_QUEUE)) {
      questions.add(
          question(
              vocabulary,
              "transfers",
              "A transfer returns once a consumer has its element, and one that gives up has handed over nothing.",
              4,
              Waiting::transfers));
    }
    return questions;
  }

  @SuppressWarnings("unchecked") // Scenarios hold only what Elements makes.
  static BlockingQueue<Object> asBlocking(Object queue) {
    return (BlockingQueue<Object>) queue;
  }

  private static Question question(
      Vocabulary<?> vocabulary,
      String name,
      String statement,
      int seconds,
      Function<Waiting, List<Scenario<?>>> scenarios) {
    return new Question(
        name,
        statement,
        seconds,
        examination ->
            examination.ifRightAlone(
                () -> CollectionQuestions.alone(examination, vocabulary),
                () ->
                    examination.written(
                        scenarios.apply(new Waiting(examination, vocabulary)), seconds)));
  }

  private List<Scenario<?>> wakeUps() {
    List<Scenario<?>> scenarios =
        new ArrayList<>(bare("", Sender.PUT::send, BlockingQueueOps.TAKE));
    if (examination.subject.target.has(Contract.DEQUE)) {
      scenarios.addAll(
          bare(
              ", at the other ends",
              Waiting::putFirst,
              Op.of("takeLast()", deque -> ((BlockingDeque<?>) deque).takeLast())));
    }
    if (survey.onlyHandsOver()) {
      HandOffContract handOff = new HandOffContract(() -> queue(0), Sender.PUT);
      scenarios.addAll(
          examination.scenariosOf(
              handOff.handsOff(), handOff.wakesWaiters(), handOff.wakesTwoAndTwo()));
    } else {
      scenarios.addAll(
          examination.scenariosOf(buffering().wakesWaiters(), buffering().wakesTwoAndTwo()));
    }
    scenarios.removeIf(this::racesBulkMethod);
    return scenarios;
  }

  /** The interface promises nothing of these beside other calls, unless the user does. */
  private boolean racesBulkMethod(Scenario<?> scenario) {
    return scenario.actors().stream()
        .flatMap(actor -> actor.ops().stream())
        .map(op -> op.name().replaceFirst("\\W.*", ""))
        .anyMatch(
            method ->
                BULK.contains(method) && !examination.subject.target.alsoAtomic.contains(method));
  }

  private List<Scenario<?>> givingUp() {
    HandOffContract handOff = new HandOffContract(() -> queue(0), Sender.PUT);
    List<Scenario<?>> scenarios =
        survey.onlyHandsOver()
            ? examination.scenariosOf(handOff.allOrNothing(), handOff.leaverPassesOn())
            : examination.scenariosOf(buffering().allOrNothing(), buffering().leaverPassesOn());
    Op.Body<? super BlockingQueue<Object>> once = orInterrupted(BlockingQueueOps.TAKE).body();
    Op<BlockingQueue<Object>> persistent =
        Op.of(
            "take(), again if interrupted",
            queue -> {
              Object result = once.apply(queue);
              return result instanceof Thrown ? queue.take() : result;
            });
    scenarios.add(
        balanced("a take is interrupted, and tries again")
            .interruptibleThread(persistent)
            .thread(Sender.PUT.send(1)));
    scenarios.add(
        balanced("a sleeping take is interrupted")
            .thread(orInterrupted(BlockingQueueOps.TAKE), race())
            .thread(Threads.interrupt(1)));
    return scenarios;
  }

  /** A scenario whose threads take all that they put. */
  private Scenario<BlockingQueue<Object>> balanced(String title) {
    return Scenario.<BlockingQueue<Object>>of(title, () -> queue(1))
        .expect("each element is taken once", new Ledger(List.of()));
  }

  private List<Scenario<?>> transfers() {
    HandOffContract handOff = new HandOffContract(() -> queue(FULLEST), Sender.TRANSFER);
    return examination.scenariosOf(
        handOff.handsOff(),
        handOff.wakesWaiters(),
        handOff.allOrNothing(),
        handOff.leaverPassesOn());
  }

  /** Scenarios that need only the two calls which wait, since a class may have no others. */
  private List<Scenario<?>> bare(
      String suffix,
      Function<Object, Op<BlockingQueue<Object>>> put,
      Op<BlockingQueue<Object>> take) {
    Function<String, Scenario<BlockingQueue<Object>>> empty = title -> balanced(title + suffix);
    boolean keepsOrder = survey.order == Order.FIFO || survey.order == Order.LEAST_FIRST;
    Scenario.HistoryCondition<BlockingQueue<Object>> inOrder =
        history -> !keepsOrder || history.gave(1, 0, 1);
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
                    .apply("two threads put and two take")
                    .thread(take)
                    .thread(take)
                    .thread(put.apply(1))
                    .thread(put.apply(2))));
    int bound = builds.get(0).bound();
    if (bound > 0 && bound <= FULLEST) {
      List<Object> held = Discipline.FIFO.upTo(bound);
      Scenario<BlockingQueue<Object>> full =
          Scenario.<BlockingQueue<Object>>of(
                  "puts into a full queue against takes" + suffix, () -> queue(1))
              .before(held.stream().map(put).toList())
              .after(Collections.nCopies(bound, take))
              .expect("each element is taken once", new Ledger(held));
      scenarios.add(full.thread(put.apply(bound + 1)).thread(take));
      scenarios.add(
          full.thread(put.apply(bound + 1), race())
              .thread(put.apply(bound + 2))
              .thread(take, take));
    }
    return scenarios;
  }

  private static Op<BlockingQueue<Object>> putFirst(Object element) {
    Object accepted = new Ledger.Accepted(element);
    return Op.of(
        "putFirst(" + element + ")",
        deque -> {
          ((BlockingDeque<Object>) deque).putFirst(element);
          return accepted;
        });
  }

  private BlockingQueueContract buffering() {
    boolean canFill = builds.get(0).bound() <= FULLEST;
    Discipline discipline = survey.order == Order.FIFO ? Discipline.FIFO : Discipline.PRIORITY;
    return new BlockingQueueContract(
        capacity -> {
          if (build(capacity).bound() < capacity) {
            throw new NotApplicableError("the queue is too small");
          }
          return queue(capacity);
        },
        discipline,
        canFill,
        capacity -> Math.min(FULLEST, build(capacity).bound()));
  }

  private BlockingQueue<Object> queue(int capacity) {
    return asBlocking(build(capacity).get());
  }

  /** The tightest build that has this much room, or else the roomiest. */
  private Build<?> build(int capacity) {
    for (Build<?> build : builds) {
      if (build.bound() >= capacity) {
        return build;
      }
    }
    return builds.get(builds.size() - 1);
  }
}
