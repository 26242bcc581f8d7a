package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.Word.Use.ENDING;
import static org.heddle.testbed.verify.Word.Use.READ_AT_REST;
import static org.heddle.testbed.verify.Word.Use.WRITE_AT_REST;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.verify.Start.Letter;
import org.heddle.testbed.verify.Starts.Threshold;

/**
 * Draws scenarios from the calls that a class supports. Where not all may be searched, the order is
 * fair.
 */
final class Draws<T> {
  private static final String NEW_PATH = "calls where the class takes a new path";
  private static final long SEED = 1;
  private static final int RANDOM_SEQUENCES = 60;
  private static final int SEQUENCE_LENGTH = 14;

  private final Survey<T> survey;
  private final Starts<T> starts;
  private final List<Start<T>> small;
  private final List<Word<T>> core;
  private final List<Word<T>> all;
  private final List<Word<T>> ending;
  private final Random random = new Random(SEED);

  /**
   * @param observed whether scenarios end by showing their state
   */
  Draws(Survey<T> survey, boolean observed) {
    this.survey = survey;
    starts = new Starts<>(survey);
    small = starts.small();
    core =
        Stream.concat(survey.insertions().stream(), survey.words(Word.Use::isCore).stream())
            .distinct()
            .toList();
    all = survey.words(Word.Use::isRaced);
    ending = observed ? survey.words(ENDING::equals) : List.of();
  }

  /** For one thread: each call from each small state, random calls, and the journeys. */
  List<Scenario<T>> sequences() {
    List<Word<T>> every = survey.words(use -> true);
    List<Scenario<T>> sequences = new ArrayList<>();
    for (Start<T> start : small) {
      start.letters(every, true).forEach(letter -> sequences.add(alone(start, List.of(letter))));
    }
    for (int i = 0; i < RANDOM_SEQUENCES; i++) {
      Start<T> start = small.get(i % small.size());
      List<Word<T>> choice = i % 2 == 0 ? all : survey.words(use -> use != ENDING);
      sequences.add(alone(start, pick(start.letters(choice, true), SEQUENCE_LENGTH)));
    }
    starts.journeys().forEach(journey -> sequences.add(journey.scenario()));
    return sequences;
  }

  /** Each call against each, the core ones first. */
  List<Scenario<T>> pairs() {
    return pairs(() -> ending);
  }

  /** Each pair, followed by the calls that are only for an object at rest. */
  List<Scenario<T>> pairsThenAtRest() {
    List<Word<T>> reads = survey.words(READ_AT_REST::equals);
    List<Word<T>> writes = survey.words(WRITE_AT_REST::equals);
    return pairs(
        () -> {
          List<Word<T>> after = new ArrayList<>(reads);
          if (!writes.isEmpty()) {
            after.addAll(pick(writes, 1));
            after.addAll(reads);
          }
          after.addAll(ending);
          return after;
        });
  }

  /** Each core call against each two in a row. */
  List<Scenario<T>> oneAgainstTwo() {
    List<Scenario<T>> scenarios = new ArrayList<>();
    for (Start<T> start : small) {
      List<Letter<T>> letters = start.letters(core, true);
      for (Letter<T> one : letters) {
        twoOf(letters)
            .forEach(
                two ->
                    add(
                        scenarios,
                        start,
                        "one call against two",
                        List.of(List.of(one), two),
                        ending));
      }
    }
    return shuffled(scenarios);
  }

  /** Two threads that make the same two core calls. */
  List<Scenario<T>> mirrored() {
    List<Scenario<T>> scenarios = new ArrayList<>();
    for (Start<T> start : small) {
      List<Word<T>> writes = core.stream().filter(word -> !word.use().onlyReads()).toList();
      twoOf(start.letters(writes, true))
          .forEach(
              two ->
                  add(
                      scenarios,
                      start,
                      "the same calls on two threads",
                      List.of(two, two),
                      ending));
    }
    return scenarios;
  }

  /** Random calls on threads of these lengths, half the time only core ones. */
  Supplier<Scenario<T>> random(int... lengths) {
    return () -> {
      Start<T> start = pick(small, 1).get(0);
      List<Letter<T>> letters = lettersOf(start, random.nextBoolean() ? core : all);
      return start.scenario(
          "random calls",
          Arrays.stream(lengths).mapToObj(length -> pick(letters, length)).toList(),
          ending);
    };
  }

  List<Threshold<T>> thresholds() {
    return starts.thresholds();
  }

  /**
   * The call that takes each new path against each core call, and two insertions that cross
   * together.
   */
  List<Scenario<T>> pairsAt(List<Threshold<T>> thresholds) {
    List<Scenario<T>> scenarios = new ArrayList<>();
    for (Threshold<T> threshold : thresholds) {
      addAt(scenarios, threshold, core);
      if (threshold.earlier() != null) {
        addAt(scenarios, threshold.earlier(), List.of(threshold.call().word()));
      }
    }
    return shuffled(scenarios);
  }

  /** The call that takes a new path against random ones, on so many further threads. */
  Supplier<Scenario<T>> randomAt(List<Threshold<T>> thresholds, int... lengths) {
    return () -> {
      Threshold<T> threshold = pick(thresholds, 1).get(0);
      List<Letter<T>> letters = threshold.start().letters(random.nextBoolean() ? core : all, true);
      List<List<Letter<T>>> threads = new ArrayList<>(List.of(List.of(threshold.call())));
      Arrays.stream(lengths).forEach(length -> threads.add(pick(letters, length)));
      return threshold.start().scenario(NEW_PATH, threads, ending);
    };
  }

  private void addAt(List<Scenario<T>> scenarios, Threshold<T> threshold, List<Word<T>> others) {
    for (Letter<T> other : threshold.start().letters(others, true)) {
      add(
          scenarios,
          threshold.start(),
          NEW_PATH,
          List.of(List.of(threshold.call()), List.of(other)),
          ending);
    }
  }

  private List<Scenario<T>> pairs(Supplier<List<Word<T>>> after) {
    List<Scenario<T>> ofCore = new ArrayList<>();
    List<Scenario<T>> others = new ArrayList<>();
    for (Start<T> start : small) {
      List<Letter<T>> letters = lettersOf(start, all);
      for (int i = 0; i < letters.size(); i++) {
        Letter<T> first = letters.get(i);
        for (Letter<T> second : letters.subList(i, letters.size())) {
          boolean isCore = core.contains(first.word()) && core.contains(second.word());
          add(
              isCore ? ofCore : others,
              start,
              "one call against another",
              List.of(List.of(first), List.of(second)),
              after.get());
        }
      }
    }
    ofCore.addAll(others);
    return ofCore;
  }

  private List<Letter<T>> lettersOf(Start<T> start, List<Word<T>> words) {
    return start.letters(words, survey.vocabulary.shape() != Vocabulary.Shape.KEYED);
  }

  /** Leaves out a scenario in which nothing is changed. */
  private void add(
      List<Scenario<T>> scenarios,
      Start<T> start,
      String title,
      List<List<Letter<T>>> threads,
      List<Word<T>> after) {
    if (!threads.stream()
        .flatMap(List::stream)
        .allMatch(letter -> letter.word().use().onlyReads())) {
      scenarios.add(start.scenario(title, threads, after));
    }
  }

  private Scenario<T> alone(Start<T> start, List<Letter<T>> calls) {
    Scenario<T> whole = start.scenario("", List.of(calls), ending);
    List<Op<? super T>> ops = new ArrayList<>(whole.before());
    ops.addAll(whole.actors().get(0).ops());
    ops.addAll(whole.after());
    return start.build().scenario("one thread").thread(Scenario.Role.ORDINARY, ops);
  }

  private static <E> List<List<E>> twoOf(List<E> choice) {
    return choice.stream()
        .flatMap(first -> choice.stream().map(second -> List.of(first, second)))
        .toList();
  }

  private <E> List<E> pick(List<E> choice, int count) {
    return Stream.generate(() -> choice.get(random.nextInt(choice.size()))).limit(count).toList();
  }

  private List<Scenario<T>> shuffled(List<Scenario<T>> scenarios) {
    Collections.shuffle(scenarios, random);
    return scenarios;
  }
}
