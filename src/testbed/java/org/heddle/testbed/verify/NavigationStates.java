package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.NavigationState.KEYS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.verify.InitialStates.Threshold;
import org.heddle.testbed.workload.InitialState;

/** The states that the scenarios of navigation start from. */
final class NavigationStates<T> {
  /** The places, among five keys in order, of those that updates change. */
  private static final List<Integer> INNER = List.of(1, 2, 3);

  private final SequentialProfile<T> profile;
  private final InitialStates<T> starts;

  /** The numberings with enough keys, the one with the smallest numbers first. */
  private final List<ElementNumbering> numberings;

  NavigationStates(SequentialProfile<T> profile, InitialStates<T> starts) {
    this.profile = profile;
    this.starts = starts;
    numberings =
        profile.numberings.stream()
            .filter(numbering -> numbering.numbers().size() >= KEYS)
            .sorted(Comparator.comparingInt(numbering -> numbering.of(KEYS)))
            .toList();
  }

  /** Whether the class can hold enough keys for any. */
  boolean exist() {
    return !numberings.isEmpty() && profile.builds.get(0).bound() >= KEYS;
  }

  /** Each subset of three keys, the smaller first. */
  List<NavigationState<T>> subsets() {
    return subsetsOf(INNER).map(places -> holding(numberings.get(0), places)).toList();
  }

  /** Those, or the state that the user has given. */
  List<NavigationState<T>> small() {
    return profile.subject.target.before.isEmpty() ? subsets() : List.of(given());
  }

  /**
   * Those, and the same with each sort of keys, with the keys inserted in another order, and
   * between two that stay.
   */
  List<NavigationState<T>> varied() {
    List<NavigationState<T>> all = new ArrayList<>(small());
    if (profile.subject.target.before.isEmpty()) {
      for (ElementNumbering numbering : numberings) {
        subsetsOf(List.of(2, 3, 1)).forEach(places -> all.add(holding(numbering, places)));
      }
      subsetsOf(List.of(3, 2, 1))
          .map(places -> Stream.concat(Stream.of(4, 0), places.stream()).toList())
          .forEach(places -> all.add(holding(numberings.get(0), places)));
    }
    return all;
  }

  /** The state with the keys at these places among five. */
  NavigationState<T> holding(Integer... places) {
    return holding(numberings.get(0), List.of(places));
  }

  /** As many keys as the class holds, in no order, with one in three left out for the probes. */
  NavigationState<T> large() {
    Instantiation<T> build = profile.builds.get(0);
    ElementNumbering numbering = numberings.get(0);
    int span = Math.max(KEYS, profile.fullest(build, numbering));
    List<Integer> present =
        ElementNumbering.SCRAMBLED.numbers().stream()
            .filter(index -> index <= span && index % 3 != 0)
            .map(numbering::of)
            .toList();
    return new NavigationState<>(
        profile, filledWith(numbering, present), numbering.numbers().subList(0, span));
  }

  /** The state before a call that takes a new path, with probes in every part of it. */
  NavigationState<T> at(Threshold<T> threshold) {
    return new NavigationState<>(
        profile,
        threshold.start(),
        Stream.of(
                List.of(threshold.call().key()),
                threshold.start().keys(),
                threshold.everywhere().keys())
            .flatMap(List::stream)
            .toList());
  }

  /** Updates change the first keys that the user's calls name, and one that they do not. */
  private NavigationState<T> given() {
    InitialState<T> start = starts.small().get(0);
    List<Integer> changed =
        IntStream.of(1, 2, start.used() + 1).distinct().map(start.numbering()).boxed().toList();
    IntStream more = IntStream.of(3, start.used(), start.used() + 2).filter(index -> index > 0);
    return new NavigationState<>(
        profile,
        start.about(changed, start.indices()),
        Stream.concat(changed.stream(), more.map(start.numbering()).boxed()).toList());
  }

  private NavigationState<T> holding(ElementNumbering numbering, List<Integer> places) {
    List<Integer> keys = profile.keyOrder().sorted(numbering.numbers().stream().limit(KEYS));
    InitialState<T> start = filledWith(numbering, places.stream().map(keys::get).toList());
    return new NavigationState<>(
        profile, start.about(INNER.stream().map(keys::get).toList(), start.indices()), keys);
  }

  private InitialState<T> filledWith(ElementNumbering numbering, List<Integer> present) {
    List<Integer> numbers =
        Stream.concat(present.stream(), numbering.numbers().stream()).distinct().toList();
    return starts.filled(
        profile.builds.get(0), new ElementNumbering(numbering.note(), numbers), present.size());
  }

  private static Stream<List<Integer>> subsetsOf(List<Integer> places) {
    return IntStream.range(0, 1 << places.size())
        .mapToObj(
            bits -> places.stream().filter(one -> (bits >> places.indexOf(one) & 1) == 1).toList())
        .sorted(Comparator.comparingInt(List::size));
  }
}
