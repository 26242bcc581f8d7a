package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Actor;

/** A check that draws its scenarios from a workload, and shrinks one that fails. */
abstract class WorkloadCheck<T> implements CodeCheck {
  static final long SEED = 1;

  final Workload<T> workload;

  WorkloadCheck(Workload<T> workload) {
    this.workload = workload;
  }

  /** Makes the scenario check this property, or returns nothing if it could never finish. */
  abstract Optional<Scenario<T>> judged(Scenario<T> scenario);

  @Override
  public final Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    Random random = new Random(SEED);
    Search<T> search = new Search<>();
    Optional<Finding<T>> finding = add(search, workload.quickScenarios(random));
    if (depth == Depth.DEEP) {
      long target = search.interleavings() * Depth.DEEP_FACTOR;
      for (int i = 0;
          finding.isEmpty() && !workload.ops().isEmpty() && search.interleavings() < target;
          i++) {
        finding = add(search, List.of(workload.randomScenario(random, 3, i % 4 == 3 ? 2 : 1)));
      }
      finding = finding.or(() -> search.deepenTo(target));
    }
    return finding
        .or(() -> search.weaken(depth))
        .map(new Shrinker<T>(this::judged, new Effort(false))::shrink)
        .map(Finding::verdict)
        .orElseGet(search::verdict);
  }

  /** The scenario with each op's exceptions as results, and each thread's role changed. */
  static <T> Scenario<T> catchingAll(Scenario<T> scenario, UnaryOperator<Scenario.Role> role) {
    List<Actor<T>> actors = new ArrayList<>();
    for (Actor<T> actor : scenario.actors()) {
      actors.add(new Actor<>(role.apply(actor.role()), catchingAll(actor.ops())));
    }
    return new Scenario<>(
        scenario.title(),
        scenario.state(),
        scenario.before(),
        actors,
        catchingAll(scenario.after()),
        scenario.expectations(),
        scenario.mustReach(),
        scenario.clockJumps());
  }

  private static <T> List<Op<? super T>> catchingAll(List<Op<? super T>> ops) {
    List<Op<? super T>> catching = new ArrayList<>();
    ops.forEach(op -> catching.add(op.catching(Exception.class)));
    return catching;
  }

  private Optional<Finding<T>> add(Search<T> search, List<Scenario<T>> scenarios) {
    List<Scenario<T>> judged = new ArrayList<>();
    for (Scenario<T> scenario : scenarios) {
      judged.add(
          judged(scenario)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "\"" + scenario.title() + "\" waits for ever in every order")));
    }
    return search.add(judged, workload.preemptions());
  }
}
