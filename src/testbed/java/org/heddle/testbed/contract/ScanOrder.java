package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Effect;
import org.jspecify.annotations.Nullable;

/**
 * What a sorted class's traversal owes beside updates: its keys are in order and in its range, each
 * was there at some time, and it has all that were there throughout. The specification gives both
 * limits, once after only the removals and once after only the insertions.
 */
public final class ScanOrder<T> implements Scenario.HistoryCondition<T> {
  private final int thread;
  private final int index;
  private final String name;
  private final List<@Nullable Object> least;
  private final List<@Nullable Object> most;
  private String detail = "";

  private ScanOrder(Scenario<T> scenario, Supplier<T> model, int thread, int index)
      throws Exception {
    this.thread = thread;
    this.index = index;
    Op<? super T> scan = scenario.actors().get(thread - 1).ops().get(index);
    name = scan.name();
    least = keysAfter(scenario, model, false, scan);
    most = keysAfter(scenario, model, true, scan);
  }

  /**
   * The generated scenario, expecting that of each traversal. There is none if it has no traversal,
   * if it has an update that does not name its key, or if a call throws by the specification.
   */
  public static <T> Optional<Scenario<T>> expectedOf(Scenario<T> scenario, Supplier<T> model) {
    Scenario<T> judged = null;
    for (int thread = 1; thread <= scenario.actors().size(); thread++) {
      List<Op<? super T>> ops = scenario.actors().get(thread - 1).ops();
      for (int index = 0; index < ops.size(); index++) {
        Operation<?> operation = Call.of(ops.get(index)).operation;
        if (operation.body() instanceof NavigationOperation<?> navigation
            && navigation.use() == NavigationOperation.Use.SCANS) {
          try {
            judged =
                (judged == null ? scenario : judged)
                    .expect(
                        new Scenario.Expectation<>(
                            Failure.ASSERTION,
                            "",
                            new ScanOrder<>(scenario, model, thread, index)));
          } catch (Exception outOfRange) {
            return Optional.empty();
          }
        } else if (!operation.kind().isCore() && !inserts(operation)) {
          return Optional.empty();
        }
      }
    }
    return Optional.ofNullable(judged);
  }

  @Override
  public boolean holds(History history) {
    detail = faultOf(keysIn(history.result(thread, index))).map(is -> name + " " + is).orElse("");
    return detail.isEmpty();
  }

  @Override
  public String detail() {
    return detail;
  }

  private Optional<String> faultOf(List<@Nullable Object> seen) {
    int last = -1;
    for (Object key : seen) {
      int place = most.indexOf(key);
      if (place < 0) {
        return Optional.of("gives " + key + ", which is never in its range");
      }
      if (place <= last) {
        return Optional.of(
            "gives " + key + (place == last ? " twice" : " after " + most.get(last)));
      }
      last = place;
    }
    return least.stream()
        .filter(key -> !seen.contains(key))
        .map(key -> "misses " + key + ", which is there throughout")
        .findFirst();
  }

  private static <T> List<@Nullable Object> keysAfter(
      Scenario<T> scenario, Supplier<T> model, boolean insertions, Op<? super T> scan)
      throws Exception {
    T state = model.get();
    for (Op<? super T> op : scenario.before()) {
      op.body().apply(state);
    }
    for (Scenario.Actor<T> actor : scenario.actors()) {
      for (Op<? super T> op : actor.ops()) {
        if (inserts(Call.of(op).operation) == insertions) {
          op.body().apply(state);
        }
      }
    }
    return keysIn(scan.body().apply(state));
  }

  private static boolean inserts(Operation<?> operation) {
    return operation.effect() == Effect.ADDS || operation.effect() == Effect.PUTS;
  }

  private static List<@Nullable Object> keysIn(@Nullable Object result) {
    List<@Nullable Object> keys = new ArrayList<>();
    if (result instanceof List<?> seen) {
      seen.forEach(element -> keys.add(NavigationOperation.keyOf(element)));
    }
    return keys;
  }
}
