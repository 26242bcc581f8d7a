package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.Word.Use.REMOVE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.verify.Start.Letter;
import org.jspecify.annotations.Nullable;

/**
 * The states that scenarios start from: small ones, and those at which the class takes a new path.
 */
final class Starts<T> {
  /** A path that at most one call in so many takes is rare, and is raced the second time too. */
  private static final int RARE = 8;

  private static final int QUICK_THRESHOLDS = 12;

  private final Survey<T> survey;

  /**
   * A call that takes a new path, and the state before it.
   *
   * @param size how many elements the state has
   * @param earlier the same for the call before, from where two calls cross the threshold together
   */
  record Threshold<T>(Start<T> start, Letter<T> call, int size, @Nullable Threshold<T> earlier) {}

  /** A long run of calls on one thread, each with the number that it inserts or removes. */
  record Journey<T>(Build<T> build, Numbering numbering, List<Letter<T>> calls) {
    List<Op<? super T>> ops(int count) {
      List<Op<? super T>> ops = new ArrayList<>();
      calls.subList(0, count).forEach(call -> ops.add(call.word().with(call.key())));
      return ops;
    }

    Scenario<T> scenario() {
      return build.scenario("fill and empty").thread(Scenario.Role.ORDINARY, ops(calls.size()));
    }

    Threshold<T> at(int index, boolean withEarlier) {
      int removed =
          (int)
              calls.subList(0, index).stream().filter(call -> call.word().use() == REMOVE).count();
      int used = index - removed;
      // The oldest and the newest that are there, and one that the call itself does not bring.
      List<Integer> keys =
          Stream.of(removed + 1, Math.max(1, used), used + 2)
              .distinct()
              .map(numbering::of)
              .toList();
      return new Threshold<>(
          new Start<>(build, numbering, ops(index), used, keys),
          calls.get(index),
          used - removed,
          withEarlier && index > 0 ? at(index - 1, false) : null);
    }
  }

  Starts(Survey<T> survey) {
    this.survey = survey;
  }

  /**
   * New, with one and two elements, and after a removal; and for a bounded build, full or nearly.
   */
  List<Start<T>> small() {
    Numbering numbering = Numbering.suiting(survey).get(0);
    Build<T> roomy = survey.builds.get(0);
    List<Start<T>> starts = new ArrayList<>();
    for (int size = 0; size <= Math.min(2, survey.fullest(roomy)); size++) {
      starts.add(filled(roomy, numbering, size, List.of()));
    }
    List<Word<T>> removals = survey.words(REMOVE::equals);
    if (!removals.isEmpty() && survey.fullest(roomy) >= 3) {
      starts.add(filled(roomy, numbering, 3, List.of(removals.get(0).with(numbering.of(1)))));
    }
    if (survey.vocabulary.shape() == Vocabulary.Shape.CUSTOM) {
      survey.insertions().stream()
          .skip(1)
          .forEach(word -> starts.add(filled(roomy, numbering, 0, List.of(word.with(0)))));
    }
    survey.builds.stream()
        .filter(build -> build.bound() <= Survey.FULLEST && survey.fullest(build) == build.bound())
        .min(Comparator.comparingInt(Build::bound))
        .ifPresent(
            tight -> {
              starts.add(filled(tight, numbering, tight.bound() - 1, List.of()));
              starts.add(filled(tight, numbering, tight.bound(), List.of()));
            });
    return starts.stream().distinct().toList();
  }

  /**
   * For each build and each way in and out: filling up and emptying, and passing elements through.
   */
  List<Journey<T>> journeys() {
    List<Journey<T>> journeys = new ArrayList<>();
    List<Word<T>> removals = survey.words(REMOVE::equals);
    for (Build<T> build : survey.builds) {
      for (Numbering numbering : Numbering.suiting(survey)) {
        for (Word<T> insertion : survey.insertions()) {
          List<Letter<T>> filling =
              IntStream.rangeClosed(1, survey.fullest(build))
                  .mapToObj(i -> new Letter<>(insertion, numbering.of(i)))
                  .toList();
          if (removals.isEmpty() && !filling.isEmpty()) {
            journeys.add(new Journey<>(build, numbering, filling));
          }
          for (Word<T> removal : filling.isEmpty() ? List.<Word<T>>of() : removals) {
            List<Letter<T>> there = new ArrayList<>(filling);
            filling.forEach(call -> there.add(new Letter<>(removal, call.key())));
            journeys.add(new Journey<>(build, numbering, there));
            List<Letter<T>> through = new ArrayList<>();
            for (int i = 1; i <= Survey.FULLEST; i++) {
              through.addAll(
                  List.of(
                      new Letter<>(insertion, numbering.of(i)),
                      new Letter<>(removal, numbering.of(i))));
            }
            journeys.add(new Journey<>(build, numbering, through));
          }
        }
      }
    }
    return journeys;
  }

  /** The calls of the journeys that visit code which no call before them did, or only one. */
  List<Threshold<T>> thresholds() {
    List<Threshold<T>> first = new ArrayList<>();
    List<Threshold<T>> second = new ArrayList<>();
    Map<Integer, Integer> visits = new HashMap<>();
    for (Journey<T> journey : journeys()) {
      List<BitSet> places = placesOf(journey);
      Map<Integer, Long> totals =
          places.stream()
              .flatMap(set -> set.stream().boxed())
              .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
      for (int index = 0; index < Math.min(places.size(), journey.calls().size()); index++) {
        boolean isNew = false;
        boolean isRare = false;
        for (int place : places.get(index).stream().toArray()) {
          int visit = visits.merge(place, 1, Integer::sum);
          isNew |= visit == 1;
          isRare |= visit == 2 && totals.getOrDefault(place, 0L) * RARE <= places.size();
        }
        if (isNew || isRare) {
          (isNew ? first : second).add(journey.at(index, true));
        }
      }
    }
    first.addAll(second);
    boolean isDeep = survey.subject.target.depth == Depth.DEEP;
    return first.stream().limit(isDeep ? Long.MAX_VALUE : QUICK_THRESHOLDS).toList();
  }

  private List<BitSet> placesOf(Journey<T> journey) {
    try {
      return Explorer.placesVisited(journey.scenario(), survey.subject.effort);
    } catch (CannotExploreException e) {
      if (e.getCause() instanceof NotApplicableError) {
        return List.of();
      }
      throw e;
    }
  }

  private Start<T> filled(Build<T> build, Numbering numbering, int size, List<Op<? super T>> then) {
    List<Op<? super T>> before = new ArrayList<>();
    IntStream.rangeClosed(1, size)
        .forEach(i -> before.add(survey.insertions().get(0).with(numbering.of(i))));
    before.addAll(then);
    return new Start<>(build, numbering, before, size, List.of(numbering.of(1), numbering.of(2)));
  }
}
