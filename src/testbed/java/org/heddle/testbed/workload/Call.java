package org.heddle.testbed.workload;

import java.util.List;
import java.util.stream.IntStream;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Operation.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * An operation with its arguments, as the body of an op. Its result has numbers in place of
 * elements.
 */
public final class Call<T> implements Op.Body<T> {
  public final Operation<T> operation;
  public final Elements elements;

  private final List<Integer> numbers;
  private final Object[] arguments;

  Call(Operation<T> operation, List<Integer> numbers, Elements elements) {
    this.operation = operation;
    this.numbers = numbers;
    this.elements = elements;
    arguments = new Object[numbers.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          switch (parameter(i)) {
            case KEY, OTHER, BOUND, KEYS -> elements.key(numbers.get(i));
            case VALUE, NEW -> elements.value(numbers.get(i));
            case INDEX -> numbers.get(i);
          };
    }
  }

  /** The call that an op of a generated scenario makes. */
  public static Call<?> of(Op<?> op) {
    return (Call<?>) op.body();
  }

  public Object get(int position) {
    return arguments[position];
  }

  public int count() {
    return arguments.length;
  }

  /** The index, which is the first argument of a call that has one. */
  public int index() {
    return UnobservedState.get(() -> numbers.get(0));
  }

  /** The numbers of its elements, keys and values. */
  public List<Integer> members() {
    return numbers.subList(
        operation.parameters().contains(Parameter.INDEX) ? 1 : 0, numbers.size());
  }

  /** The numbers of the keys or elements that it is about, without the bounds of a view. */
  public List<Integer> keys() {
    return IntStream.range(0, numbers.size())
        .filter(i -> parameter(i) == Parameter.KEY || parameter(i) == Parameter.OTHER)
        .mapToObj(numbers::get)
        .toList();
  }

  @Override
  public @Nullable Object apply(T state) throws Exception {
    return elements.toNumbers(operation.body().apply(state, this));
  }

  private Parameter parameter(int position) {
    return operation.parameters().get(Math.min(position, operation.parameters().size() - 1));
  }
}
