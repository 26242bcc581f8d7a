package org.heddle.testbed.verify;

import static org.heddle.testbed.verify.Neighbourhood.KEYS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.verify.Starts.Threshold;
import org.heddle.testbed.workload.Start;

/** The states that the scenarios of navigation start from. */
final class Neighbourhoods<T> {
  /** The places, among five keys in order, of those that updates change. */
  private static final List<Integer> INNER = List.of(1, 2, 3);

  private final Survey<T> survey;
  private final Starts<T> starts;

  /** The numberings with enough keys, the one with the smallest numbers first. */
  private final List<Numbering> numberings;

  Neighbourhoods(Survey<T> survey, Starts<T> starts) {
    this.survey = survey;
    this.starts = starts;
    numberings =
        survey.numberings.stream()
            .filter(numbering -> numbering.numbers().size() >= KEYS)
            .sorted(Comparator.comparingInt(numbering -> numbering.of(KEYS)))
            .toList();
  }

  /** Whether the class can hold enough keys for any. */
  boolean exist() {
    return !numberings.isEmpty() && survey.builds.get(0).bound() >= KEYS;
  }

  /** Each subset of three keys, the smaller first. */
  List<Neighbourhood<T>> subsets() {
    return subsetsOf(INNER).map(places -> holding(numberings.get(0), places)).toList();
  }

  /** Those, or the state that the user has given. */
  List<Neighbourhood<T>> small() {
    return survey.subject.target.before.isEmpty() ? subsets() : List.of(given());
  }

  /**
   * Those, and the same with each sort of keys, with the keys inserted in another order, and
   * between two that stay.
   */
  List<Neighbourhood<T>> varied() {
    List<Neighbourhood<T>> all = new ArrayList<>(small());
    if (survey.subject.target.before.isEmpty()) {
      for (Numbering numbering : numberings) {
        subsetsOf(List.of(2, 3, 1)).forEach(places -> all.add(holding(numbering, places)));
      }
      subsetsOf(List.of(3, 2, 1))
          .map(places -> Stream.concat(Stream.of(4, 0), places.stream()).toList())
          .forEach(places -> all.add(holding(numberings.get(0), places)));
    }
    return all;
  }

  /** The state with the keys at these places among five. */
  Neighbourhood<T> holding(Integer... places) {
    return holding(numberings.get(0), List.of(places));
  }

  /** As many keys as the class holds, in no order, with one in three left out for the probes. */
  Neighbourhood<T> large() {
    Build<T> build = survey.builds.get(0);
    Numbering numbering = numberings.get(0);
    int span = Math.max(KEYS, survey.fullest(build, numbering));
    List<Integer> present =
        Numbering.SCRAMBLED.numbers().stream()
            .filter(index -> index <= span && index % 3 != 0)
            .map(numbering::of)
            .toList();
    return new Neighbourhood<>(
        survey, filledWith(numbering, present), numbering.numbers().subList(0, span));
  }

  /** The state before a call that takes a new path, with probes in every part of it. */
  Neighbourhood<T> at(Threshold<T> threshold) {
    return new Neighbourhood<>(
        survey,
        threshold.start(),
        Stream.of(
                List.of(threshold.call().key()),
                threshold.start().keys(),
                threshold.everywhere().keys())
            .flatMap(List::stream)
            .toList());
  }

  /** Updates change the first keys that the user's calls name, and one that they do not. */
  private Neighbourhood<T> given() {
    Start<T> start = starts.small().get(0);
    List<Integer> changed =
        IntStream.of(1, 2, start.used() + 1).distinct().map(start.numbering()).boxed().toList();
    IntStream more = IntStream.of(3, start.used(), start.used() + 2).filter(index -> index > 0);
    return new Neighbourhood<>(
        survey,
        start.about(changed, start.indices()),
        Stream.concat(changed.stream(), more.map(start.numbering()).boxed()).toList());
  }

  private Neighbourhood<T> holding(Numbering numbering, List<Integer> places) {
    List<Integer> keys = survey.keyOrder().sorted(numbering.numbers().stream().limit(KEYS));
    Start<T> start = filledWith(numbering, places.stream().map(keys::get).toList());
    return new Neighbourhood<>(
        survey, start.about(INNER.stream().map(keys::get).toList(), start.indices()), keys);
  }

  private Start<T> filledWith(Numbering numbering, List<Integer> present) {
    List<Integer> numbers =
        Stream.concat(present.stream(), numbering.numbers().stream()).distinct().toList();
    return starts.filled(
        survey.builds.get(0), new Numbering(numbering.note(), numbers), present.size());
  }

  private static Stream<List<Integer>> subsetsOf(List<Integer> places) {
    return IntStream.range(0, 1 << places.size())
        .mapToObj(
            bits -> places.stream().filter(one -> (bits >> places.indexOf(one) & 1) == 1).toList())
        .sorted(Comparator.comparingInt(List::size));
  }
}
