package org.heddle.testbed.contract;

import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Effect;
import org.heddle.testbed.workload.Operation.Kind;

/**
 * Collects the operations of a data type. A call that the class does not support ends its scenario.
 */
final class OperationTable<T> {
  final List<Operation<? super T>> all = new ArrayList<>();

  /** A call without a result. */
  interface Action<T> {
    void apply(T state, Call<?> arguments) throws Exception;
  }

  /** What a function throws on purpose. */
  static final class FunctionFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    FunctionFailure() {
      super(null, null, false, false);
    }
  }

  void add(Kind kind, Effect effect, String template, Operation.Body<T> body) {
    all.add(
        Operation.<T>of(
            template,
            kind,
            effect,
            (state, arguments) -> {
              try {
                return body.apply(state, arguments);
              } catch (UnsupportedOperationException e) {
                throw new NotApplicableError("throws UnsupportedOperationException");
              } catch (FunctionFailure e) {
                return new Thrown(FunctionFailure.class);
              }
            }));
  }

  void add(Kind kind, String template, Operation.Body<T> body) {
    add(kind, Effect.NONE, template, body);
  }

  void add(Kind kind, Effect effect, Op<? super T> op) {
    Op.Body<? super T> body = op.body();
    add(kind, effect, op.name(), (state, none) -> body.apply(state));
  }

  void run(Kind kind, Effect effect, String template, Action<T> action) {
    add(
        kind,
        effect,
        template,
        (state, arguments) -> {
          action.apply(state, arguments);
          return Op.DONE;
        });
  }

  @SuppressWarnings(
      "TypeParameterUnusedInFormals") // It stands for any function, and never returns.
  static <V> V fail() {
    throw new FunctionFailure();
  }

  /** A list for a call's argument, which is made without any step. */
  static List<Object> listOf(Object element) {
    return UnobservedState.get(() -> List.of(element));
  }

  static List<Object> listOf(Object first, Object second) {
    return UnobservedState.get(() -> List.of(first, second));
  }
}
