package org.heddle.testbed.workload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Operation.Parameter;

/**
 * A state for scenarios to start from.
 *
 * @param blank makes a scenario with no ops from its title
 * @param numbering gives the number of the first, second and each further element
 * @param used how many elements have been numbered on the way to it
 * @param keys the elements that its scenarios are about, there or not
 * @param indices the same for the places in a list
 */
public record InitialState<T>(
    Function<String, Scenario<T>> blank,
    List<Op<? super T>> before,
    Elements elements,
    IntUnaryOperator numbering,
    int used,
    List<Integer> keys,
    List<Integer> indices) {

  /**
   * An operation with what it is about. It gets its new elements when it is put into a scenario.
   */
  public record Invocation<T>(Operation<? super T> operation, int key, int other, int index) {
    public Operation.Kind kind() {
      return operation.kind();
    }
  }

  /** For operations without parameters. */
  static <T> InitialState<T> of(Supplier<? extends T> subject, List<Op<? super T>> before) {
    return new InitialState<>(
        title -> Scenario.<T>of(title, subject).withSteadyClock(),
        before,
        Elements.NUMBERS,
        IntUnaryOperator.identity(),
        0,
        List.of(1),
        List.of(0));
  }

  /** The same state, for scenarios about other keys and places. */
  public InitialState<T> about(List<Integer> otherKeys, List<Integer> otherIndices) {
    return new InitialState<>(blank, before, elements, numbering, used, otherKeys, otherIndices);
  }

  /** Each of the operations, with each key or index that can matter to it. */
  public List<Invocation<T>> invocations(List<Operation<? super T>> operations) {
    List<Invocation<T>> all = new ArrayList<>();
    for (Operation<? super T> operation : operations) {
      List<Parameter> parameters = operation.parameters();
      boolean takesKey = parameters.contains(Parameter.KEY) || parameters.contains(Parameter.VALUE);
      int choices =
          takesKey ? keys.size() : parameters.contains(Parameter.INDEX) ? indices.size() : 1;
      for (int i = 0; i < choices; i++) {
        all.add(
            new Invocation<>(
                operation,
                keys.get(i % keys.size()),
                keys.get((i + 1) % keys.size()),
                indices.get(i % indices.size())));
      }
    }
    return all;
  }
}
