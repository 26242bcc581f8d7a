package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.REMOVE;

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
import org.heddle.testbed.contract.DataType.Shape;
import org.heddle.testbed.explorer.Explorer;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.InitialState;
import org.heddle.testbed.workload.InitialState.Invocation;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The states that scenarios start from: small ones, and those at which the class takes a new path.
 */
final class InitialStates<T> {
  /** A path that at most one call in so many takes is rare, and is raced the second time too. */
  private static final int RARE = 8;

  private static final int QUICK_THRESHOLDS = 16;
  private static final int BUILDS_JOURNEYED = 3;

  /** So many places of a large state are asked for, where one call cannot ask for all. */
  private static final int SPREAD = 8;

  private final SequentialProfile<T> profile;
  private final Subject subject;
  private @Nullable List<InitialState<T>> otherKeys;
  private @Nullable List<Threshold<T>> thresholds;

  /**
   * A call that takes a new path, and the state before it.
   *
   * @param size how many elements the state has
   * @param everywhere the same state, with keys and indices in every part of it
   * @param earlier the same for the call before, from where two calls cross the threshold together
   */
  record Threshold<T>(
      InitialState<T> start,
      Invocation<T> call,
      int size,
      InitialState<T> everywhere,
      @Nullable Threshold<T> earlier) {}

  /**
   * @param place among the new paths of its journey
   */
  private record Ranked<T>(Threshold<T> threshold, boolean isNew, int place) {}

  /** A long run of calls on one thread, each with the number that it inserts or removes. */
  private final class LongSequence {
    final Instantiation<T> build;
    final ElementNumbering numbering;
    final List<Invocation<T>> calls = new ArrayList<>();

    LongSequence(Instantiation<T> build, ElementNumbering numbering) {
      this.build = build;
      this.numbering = numbering;
    }

    /** Adds the operations in turn, for each of the first so many elements. */
    LongSequence repeating(int count, List<Operation<? super T>> operations) {
      for (int i = 1; i <= count; i++) {
        int number = numbering.of(i);
        operations.forEach(operation -> calls.add(new Invocation<>(operation, number, number, 0)));
      }
      return this;
    }

    List<Op<? super T>> ops(int count) {
      return calls.stream()
          .limit(count)
          .<Op<? super T>>map(call -> call.operation().with(subject.elements, call.key()))
          .toList();
    }

    Scenario<T> scenario() {
      return build
          .scenario("fill and empty" + numbering.note())
          .thread(Scenario.Role.ORDINARY, ops(calls.size()));
    }

    Threshold<T> at(int index, boolean withEarlier) {
      int removed = (int) calls.stream().limit(index).filter(call -> call.kind() == REMOVE).count();
      int used = index - removed;
      int size = used - removed;
      // The oldest and the newest that are there, and one that the call itself does not bring.
      List<Integer> keys =
          Stream.of(removed + 1, Math.max(1, used), used + 2)
              .distinct()
              .filter(i -> i <= numbering.numbers().size())
              .map(numbering::of)
              .toList();
      List<Integer> spread =
          IntStream.range(0, SPREAD)
              .map(part -> part * Math.max(0, size - 1) / (SPREAD - 1))
              .distinct()
              .boxed()
              .toList();
      InitialState<T> start = start(build, numbering, ops(index), used).about(keys, List.of(0, 1));
      return new Threshold<>(
          start,
          calls.get(index),
          size,
          start.about(
              spread.stream().map(place -> numbering.of(removed + 1 + place)).toList(), spread),
          withEarlier && index > 0 ? at(index - 1, false) : null);
    }
  }

  InitialStates(SequentialProfile<T> profile) {
    this.profile = profile;
    subject = profile.subject;
  }

  /**
   * New, with one and two elements, and after a removal; and for a bounded build, full or nearly.
   * Or the one that the user has given.
   */
  List<InitialState<T>> small() {
    ElementNumbering numbering = profile.numberings.get(0);
    Instantiation<T> roomy = profile.builds.get(0);
    if (!subject.target.before.isEmpty()) {
      return List.of(given(roomy, numbering));
    }
    List<InitialState<T>> starts = upToTwo(numbering);
    List<Operation<? super T>> removals = profile.operations.of(REMOVE::equals);
    if (!removals.isEmpty() && profile.fullest(roomy, numbering) >= 3) {
      List<Op<? super T>> before = new ArrayList<>(profile.fill(numbering, 3));
      before.add(removals.get(0).with(subject.elements, numbering.of(1)));
      starts.add(start(roomy, numbering, before, 3));
    }
    if (profile.type.shape() == Shape.CUSTOM) {
      profile.operations.insertions().stream()
          .skip(1)
          .forEach(
              call ->
                  starts.add(start(roomy, numbering, List.of(call.with(subject.elements, 0)), 0)));
    }
    profile.builds.stream()
        .filter(build -> build.bound() > 0 && profile.fullest(build, numbering) == build.bound())
        .min(Comparator.comparingInt(Instantiation::bound))
        .ifPresent(
            tight ->
                IntStream.of(tight.bound() - 1, tight.bound())
                    .filter(size -> size > 2 || !tight.equals(roomy))
                    .forEach(size -> starts.add(filled(tight, numbering, size))));
    return starts;
  }

  /** For a map or a set, the small states with each other sort of keys. */
  List<InitialState<T>> withOtherKeys() {
    if (otherKeys == null) {
      List<ElementNumbering> others =
          new ArrayList<>(profile.numberings.subList(1, profile.numberings.size()));
      if (profile.type.shape() == Shape.KEYED) {
        others.addAll(profile.keyTrials().bySharing(profile.numberings));
      }
      otherKeys =
          others.stream()
              .filter(any -> subject.target.before.isEmpty())
              .flatMap(numbering -> upToTwo(numbering).stream())
              .toList();
    }
    return otherKeys;
  }

  InitialState<T> filled(Instantiation<T> build, ElementNumbering numbering, int size) {
    return start(build, numbering, profile.fill(numbering, size), size);
  }

  /**
   * For each build and each way in and out: filling up and emptying, and passing elements through.
   */
  List<Scenario<T>> journeyScenarios() {
    return journeys().stream().map(LongSequence::scenario).toList();
  }

  /** The calls of the journeys that visit code which no call before them did, or only one. */
  List<Threshold<T>> thresholds() {
    if (thresholds != null) {
      return thresholds;
    }
    List<Ranked<T>> found = new ArrayList<>();
    Map<Integer, Integer> visits = new HashMap<>();
    for (LongSequence sequence : journeys()) {
      List<BitSet> places = placesOf(sequence);
      int ofJourney = 0;
      Map<Integer, Long> totals =
          places.stream()
              .flatMap(set -> set.stream().boxed())
              .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
      for (int index = 0; index < Math.min(places.size(), sequence.calls.size()); index++) {
        boolean isNew = false;
        boolean isRare = false;
        for (int place : places.get(index).stream().toArray()) {
          int visit = visits.merge(place, 1, Integer::sum);
          isNew |= visit == 1;
          isRare |= visit == 2 && totals.getOrDefault(place, 0L) * RARE <= places.size();
        }
        if (isNew || isRare) {
          found.add(new Ranked<>(sequence.at(index, true), isNew, isNew ? ofJourney++ : 0));
        }
      }
    }
    // Each journey gets its first before any gets its second.
    found.sort(
        Comparator.comparing((Ranked<T> each) -> !each.isNew()).thenComparingInt(Ranked::place));
    thresholds =
        found.stream()
            .map(Ranked::threshold)
            .limit(subject.target.depth == Depth.DEEP ? Long.MAX_VALUE : QUICK_THRESHOLDS)
            .toList();
    return thresholds;
  }

  private List<LongSequence> journeys() {
    List<LongSequence> journeys = new ArrayList<>();
    List<Operation<? super T>> removals = profile.operations.of(REMOVE::equals);
    for (Instantiation<T> build : profile.builds.stream().limit(BUILDS_JOURNEYED).toList()) {
      for (ElementNumbering numbering : profile.numberings) {
        int fullest = profile.fullest(build, numbering);
        for (Operation<? super T> insertion :
            fullest == 0 ? List.<Operation<? super T>>of() : profile.operations.insertions()) {
          if (removals.isEmpty()) {
            journeys.add(new LongSequence(build, numbering).repeating(fullest, List.of(insertion)));
          }
          for (Operation<? super T> removal : removals) {
            // This one comes first, so that a path which a small state has is raced there.
            journeys.add(
                new LongSequence(build, numbering)
                    .repeating(
                        Math.min(SequentialProfile.FULLEST, numbering.numbers().size()),
                        List.of(insertion, removal)));
            journeys.add(
                new LongSequence(build, numbering)
                    .repeating(fullest, List.of(insertion))
                    .repeating(fullest, List.of(removal)));
          }
        }
      }
    }
    return journeys;
  }

  private List<BitSet> placesOf(LongSequence sequence) {
    try {
      return Explorer.placesVisited(subject.tearingDown(sequence.scenario()), subject.effort);
    } catch (CannotExploreException e) {
      if (e.getCause() instanceof NotApplicableError) {
        return List.of();
      }
      throw e;
    }
  }

  private List<InitialState<T>> upToTwo(ElementNumbering numbering) {
    Instantiation<T> roomy = profile.builds.get(0);
    int most =
        profile.operations.insertions().isEmpty()
            ? 0
            : Math.min(2, profile.fullest(roomy, numbering));
    return IntStream.rangeClosed(0, most)
        .mapToObj(size -> filled(roomy, numbering, size))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Its scenarios are about the first two numbers that the user's calls name. */
  private InitialState<T> given(Instantiation<T> build, ElementNumbering numbering) {
    List<Op<? super T>> before =
        subject.target.before.stream().<Op<? super T>>map(profile::parse).toList();
    List<Integer> named =
        before.stream().flatMap(op -> Call.of(op).members().stream()).distinct().toList();
    List<Integer> numbers =
        Stream.concat(named.stream(), numbering.numbers().stream()).distinct().toList();
    return start(build, new ElementNumbering("", numbers), before, named.size());
  }

  private InitialState<T> start(
      Instantiation<T> build, ElementNumbering numbering, List<Op<? super T>> before, int used) {
    return new InitialState<>(
        title -> build.scenario(title + numbering.note()),
        before,
        subject.elements,
        numbering::of,
        used,
        List.of(numbering.of(1), numbering.of(2)),
        List.of(0, 1));
  }
}
