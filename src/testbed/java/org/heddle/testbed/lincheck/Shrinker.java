package org.heddle.testbed.lincheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explore.CannotExploreException;
import org.heddle.testbed.explore.Explorer;
import org.heddle.testbed.lincheck.Search.Finding;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Actor;

/** Takes ops out of a failing scenario, one at a time, for as long as it fails in the same way. */
final class Shrinker<T> {
  /** Smaller scenarios are a nicety, so one that takes long to fail is passed over. */
  private static final long INTERLEAVINGS_PER_TRY = 1_000;

  private final Function<Scenario<T>, Optional<Scenario<T>>> addJudge;

  /** The function gives a scenario its expectation, or nothing if it makes no sense as it is. */
  Shrinker(Function<Scenario<T>, Optional<Scenario<T>>> addJudge) {
    this.addJudge = addJudge;
  }

  Verdict shrink(Finding<T> finding) {
    for (Scenario<T> smaller : smallerThan(finding.scenario())) {
      Optional<Finding<T>> again =
          addJudge.apply(smaller).flatMap(judged -> fails(judged, finding));
      if (again.isPresent()) {
        return shrink(again.get());
      }
    }
    return finding.verdict();
  }

  private Optional<Finding<T>> fails(Scenario<T> scenario, Finding<T> like) {
    try {
      return Optional.ofNullable(
              Explorer.explore(scenario, like.preemptions(), INTERLEAVINGS_PER_TRY).violation())
          .filter(verdict -> verdict.failure() == like.verdict().failure())
          .map(verdict -> new Finding<>(scenario, like.preemptions(), verdict));
    } catch (CannotExploreException brokenByTheCut) {
      return Optional.empty();
    }
  }

  private List<Scenario<T>> smallerThan(Scenario<T> whole) {
    List<Scenario<T>> smaller = new ArrayList<>();
    List<Actor<T>> actors = whole.actors();
    for (int thread = actors.size() - 1; thread >= 0; thread--) {
      Actor<T> actor = actors.get(thread);
      for (List<Op<? super T>> ops : eachWithoutOne(actor.ops())) {
        List<Actor<T>> fewer = new ArrayList<>(actors);
        fewer.set(thread, new Actor<>(actor.role(), ops));
        fewer.removeIf(other -> other.ops().isEmpty());
        if (fewer.size() > 1) {
          smaller.add(with(whole, whole.before(), fewer, whole.after()));
        }
      }
    }
    eachWithoutOne(whole.after())
        .forEach(after -> smaller.add(with(whole, whole.before(), actors, after)));
    eachWithoutOne(whole.before())
        .forEach(before -> smaller.add(with(whole, before, actors, whole.after())));
    return smaller;
  }

  private Scenario<T> with(
      Scenario<T> whole,
      List<Op<? super T>> before,
      List<Actor<T>> actors,
      List<Op<? super T>> after) {
    return new Scenario<>(
        whole.title(),
        whole.state(),
        before,
        actors,
        after,
        List.of(),
        List.of(),
        whole.clockJumps());
  }

  private static <E> List<List<E>> eachWithoutOne(List<E> list) {
    List<List<E>> lists = new ArrayList<>();
    for (int i = list.size() - 1; i >= 0; i--) {
      List<E> without = new ArrayList<>(list);
      without.remove(i);
      lists.add(without);
    }
    return lists;
  }
}
