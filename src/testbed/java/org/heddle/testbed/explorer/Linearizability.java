package org.heddle.testbed.explorer;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.runtime.WouldBlockError;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Expectation;

/** Checks that each op of a workload appears to take effect at one instant during its call. */
public final class Linearizability<T> extends WorkloadCheck<T> implements OneThreadCheck {
  private static final String COMPLAINT =
      "these calls could not have given these results one at a time";

  private final Supplier<? extends T> model;

  private Linearizability(Workload<T> workload, Supplier<? extends T> model) {
    super(workload);
    this.model = model;
  }

  /**
   * Checks the workload against a sequential specification, on which the same ops are run. Results
   * are compared with {@code equals}, and exceptions by their class.
   */
  public static <T> Linearizability<T> of(Workload<T> workload, Supplier<? extends T> model) {
    return new Linearizability<>(workload, model);
  }

  @Override
  public Verdict run(Depth depth) {
    return runOnOneThread().orElseGet(() -> super.run(depth));
  }

  @Override
  public Optional<Verdict> runOnOneThread() {
    SequentialComparison<T> comparison = new SequentialComparison<>(workload.subject(), model);
    return workload.sequences(new Random(SEED)).stream()
        .map(ops -> Alone.get(() -> comparison.compare(ops)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  @Override
  Optional<Scenario<T>> judged(Scenario<T> scenario) {
    return expectedOf(scenario, model);
  }

  /**
   * A scenario of one thread, expecting each op to give what it gives on the specification. There
   * is none if an op would wait for ever.
   */
  public static <T> Optional<Scenario<T>> expectedAlone(
      Scenario<T> scenario, Supplier<? extends T> model) {
    return Alone.get(() -> withEachResult(scenario, model));
  }

  private static <T> Optional<Scenario<T>> withEachResult(
      Scenario<T> scenario, Supplier<? extends T> model) {
    Scenario<T> judged = catchingAll(scenario, role -> role);
    T state = model.get();
    scenario.before().forEach(op -> Specification.resultOf(op, state));
    List<Op<? super T>> ops = scenario.actors().get(0).ops();
    for (int i = 0; i < ops.size(); i++) {
      int index = i;
      Object right;
      try {
        right = Specification.resultOf(ops.get(i), state);
      } catch (WouldBlockError impossible) {
        return Optional.empty();
      }
      Scenario.HistoryCondition<T> gives =
          history -> Objects.deepEquals(history.result(1, index), right);
      String complaint =
          "wrong on one thread: call "
              + (i + 1)
              + ", "
              + ops.get(i).name()
              + ", should give "
              + right;
      judged = judged.expect(new Expectation<>(Failure.SEQUENTIAL, complaint, gives));
    }
    return Optional.of(judged);
  }

  /** The scenario, expecting linearizable results. There is none if it waits in every order. */
  public static <T> Optional<Scenario<T>> expectedOf(
      Scenario<T> scenario, Supplier<? extends T> model) {
    Specification<T> specification = Alone.get(() -> new Specification<>(model, scenario));
    return specification.canFinish()
        ? Optional.of(
            catchingAll(scenario, role -> role)
                .expect(new Expectation<>(Failure.NOT_LINEARIZABLE, COMPLAINT, specification)))
        : Optional.empty();
  }
}
