package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Actor;

/** Takes ops out of a failing scenario, one at a time, for as long as it fails in the same way. */
final class Shrinker<T> {
  /** Smaller scenarios are a nicety, so one that takes long to fail is passed over. */
  static final long EFFORT_PER_TRY = 500_000;

  /** After so much in all, the smallest so far will do. */
  private static final long EFFORT = 6_000_000;

  private static final int LONG = 8;

  private final Function<Scenario<T>, Optional<Scenario<T>>> addJudge;
  private final EffortMeter effort;

  /** The function gives a scenario its expectation, or nothing if it makes no sense as it is. */
  Shrinker(Function<Scenario<T>, Optional<Scenario<T>>> addJudge, EffortMeter effort) {
    this.addJudge = addJudge;
    this.effort = effort;
  }

  Finding<T> shrink(Finding<T> finding) {
    long end = effort.spent() + EFFORT;
    Finding<T> smallest = finding;
    List<Scenario<T>> candidates = smallerThan(finding.scenario());
    // It goes on from the last cut that worked, and round again until a whole round finds none.
    for (int next = 0, misses = 0; misses < candidates.size() && effort.spent() < end; ) {
      next %= candidates.size();
      Optional<Finding<T>> again =
          addJudge.apply(candidates.get(next)).flatMap(judged -> fails(judged, finding));
      if (again.isPresent()) {
        boolean wasLargeCut = length(smallest.scenario()) - length(again.get().scenario()) > 1;
        next = wasLargeCut ? 0 : next;
        smallest = again.get();
        candidates = smallerThan(smallest.scenario());
        misses = 0;
      } else {
        next++;
        misses++;
      }
    }
    return smallest;
  }

  private static long length(Scenario<?> scenario) {
    return scenario.before().size() + scenario.operations() + scenario.after().size();
  }

  private Optional<Finding<T>> fails(Scenario<T> scenario, Finding<T> like) {
    try {
      effort.allow(EFFORT_PER_TRY);
      return Optional.ofNullable(
              Explorer.explore(scenario, like.bounds(), effort, new MemoryExtent()).violation())
          .filter(verdict -> verdict.failure() == like.verdict().failure())
          .map(verdict -> new Finding<>(scenario, like.bounds(), verdict));
    } catch (CannotExploreException brokenByTheCut) {
      return Optional.empty();
    }
  }

  private List<Scenario<T>> smallerThan(Scenario<T> whole) {
    List<Scenario<T>> smaller = new ArrayList<>();
    List<Actor<T>> actors = whole.actors();
    for (int thread = actors.size() - 1; thread >= 0; thread--) {
      Actor<T> actor = actors.get(thread);
      for (List<Op<? super T>> ops : shorter(actor.ops())) {
        List<Actor<T>> fewer = new ArrayList<>(actors);
        fewer.set(thread, new Actor<>(actor.role(), ops));
        fewer.removeIf(other -> other.ops().isEmpty());
        if (fewer.size() >= Math.min(2, actors.size())) {
          smaller.add(whole.withOps(whole.before(), fewer, whole.after()));
        }
      }
    }
    shorter(whole.after())
        .forEach(after -> smaller.add(whole.withOps(whole.before(), actors, after)));
    shorter(whole.before())
        .forEach(before -> smaller.add(whole.withOps(before, actors, whole.after())));
    return smaller;
  }

  /**
   * The list without each of its ops. A long one is first cut at both ends, which undo each other.
   */
  private static <E> List<List<E>> shorter(List<E> list) {
    List<List<E>> lists = new ArrayList<>();
    int size = list.size();
    for (int cut = size > LONG ? size / 2 : 0; cut > 0; cut /= 2) {
      lists.addAll(
          List.of(
              list.subList(cut, size), list.subList(0, size - cut), list.subList(cut, size - cut)));
    }
    for (int i = list.size() - 1; i >= 0; i--) {
      List<E> without = new ArrayList<>(list);
      without.remove(i);
      lists.add(without);
    }
    return lists;
  }
}
