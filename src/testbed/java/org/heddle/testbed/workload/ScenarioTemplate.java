package org.heddle.testbed.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.InitialState.Invocation;

/** The calls of each thread from a start, before they have their new elements. */
public record ScenarioTemplate<T>(InitialState<T> start, List<List<Invocation<T>>> threads) {
  public Stream<Invocation<T>> calls() {
    return threads.stream().flatMap(List::stream);
  }

  /** The scenario in which the threads race, and which then ends with these operations. */
  public Scenario<T> scenario(String title, List<Operation<? super T>> ending) {
    Numbers numbers = new Numbers();
    Scenario<T> scenario = start.blank().apply(title).before(start.before());
    for (List<Invocation<T>> thread : threads) {
      scenario = scenario.thread(Scenario.Role.ORDINARY, numbers.complete(thread));
    }
    return scenario.after(
        numbers.complete(
            ending.stream()
                .map(operation -> start.invocations(List.of(operation)).get(0))
                .toList()));
  }

  /** The scenario in which one thread makes all the calls, those of the start too. */
  public Scenario<T> alone(String title, List<Operation<? super T>> ending) {
    Scenario<T> whole = scenario(title, ending);
    List<Op<? super T>> ops = new ArrayList<>(whole.before());
    whole.actors().forEach(actor -> ops.addAll(actor.ops()));
    ops.addAll(whole.after());
    return start.blank().apply(title).thread(Scenario.Role.ORDINARY, ops);
  }

  /** Hands out the numbers of one scenario. */
  private final class Numbers {
    private final Set<Integer> everyKey = new TreeSet<>(start.keys());
    private int last = start.used();

    Numbers() {
      IntStream.rangeClosed(1, last).map(start.numbering()).forEach(everyKey::add);
      calls().forEach(call -> everyKey.addAll(List.of(call.key(), call.other())));
    }

    List<Op<? super T>> complete(List<Invocation<T>> calls) {
      List<Op<? super T>> ops = new ArrayList<>();
      for (Invocation<T> call : calls) {
        List<Integer> numbers = new ArrayList<>();
        for (Operation.Parameter parameter : call.operation().parameters()) {
          numbers.addAll(
              switch (parameter) {
                case KEY, VALUE -> List.of(call.key());
                case OTHER, BOUND -> List.of(call.other());
                case INDEX -> List.of(call.index());
                case NEW -> List.of(start.numbering().applyAsInt(++last));
                case KEYS -> everyKey;
              });
        }
        ops.add(call.operation().with(start.elements(), numbers));
      }
      return ops;
    }
  }
}
