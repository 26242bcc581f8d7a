package org.heddle.atomic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/**
 * The calls on an atomic variable, or on one element of an atomic array. They are made by name, so
 * they also run on the JDK's class, which is the specification.
 *
 * @param index what goes before each call's arguments: an array's index, or nothing
 */
record VariableScenarios(Values values, List<Object> index) {
  /**
   * What a variable of one type is given.
   *
   * @param initial what a new variable holds, and so what every compare-and-set expects
   * @param functions an update function and an accumulator function, if the class takes them. Their
   *     results depend on the old value, so that a lost update shows.
   */
  record Values(Object initial, Object second, Object third, List<Object> functions) {}

  static final Values BOOLEANS = new Values(false, true, true, List.of());

  static final Values INTS =
      new Values(
          0,
          5,
          7,
          List.of(
              (IntUnaryOperator) value -> 2 * value + 1,
              (IntBinaryOperator) (value, operand) -> 3 * value + operand));

  static final Values LONGS =
      new Values(
          0L,
          5L,
          7L << Integer.SIZE,
          List.of(
              (LongUnaryOperator) value -> 2 * value + 1,
              (LongBinaryOperator) (value, operand) -> 3 * value + operand));

  /** Constants, because references are compared by identity. */
  enum Letter {
    A,
    B,
    C;

    Letter next() {
      return this == A ? B : this == B ? C : A;
    }
  }

  static final Values LETTERS =
      new Values(
          Letter.A,
          Letter.B,
          Letter.C,
          List.of(
              (UnaryOperator<Letter>) value -> value.next(),
              (BinaryOperator<Letter>) (value, operand) -> value == operand ? Letter.A : operand));

  /** Every method of a single variable against every other. */
  static Workload<Object> ofVariable(Supplier<?> subject, Values values) {
    var calls = new VariableScenarios(values, List.of());
    return calls.failingSwaps(subject).ops(calls.all()).observedBy(calls.call("get"));
  }

  /** The same on the second of two elements, and against a write to the first. */
  static Workload<Object> ofArray(Supplier<?> subject, Values values) {
    var calls = new VariableScenarios(values, List.of(1));
    var neighbour = new VariableScenarios(values, List.of(0));
    List<Op<Object>> ops = calls.all();
    ops.add(neighbour.call("set", values.second()));
    return calls
        .failingSwaps(subject)
        .ops(ops)
        .observedBy(neighbour.call("get"), calls.call("get"));
  }

  /** The workload without the calls in weaker modes. */
  static Workload<Object> inVolatileMode(Workload<Object> workload) {
    String weaker = "(\\w+(Plain|Opaque|Acquire|Release)|lazySet|weakCompareAndSet)\\(.*";
    return workload.ops(workload.ops().stream().filter(op -> !op.name().matches(weaker)).toList());
  }

  private List<Op<Object>> all() {
    List<Op<Object>> ops = new ArrayList<>();
    addEach(ops, "get getAcquire getOpaque getPlain");
    addEach(ops, "set", values.initial());
    addEach(ops, "getAndSet setRelease lazySet setOpaque setPlain", values.third());
    ops.addAll(swaps());
    if (values.initial() instanceof Number) {
      addEach(ops, "getAndIncrement incrementAndGet getAndDecrement decrementAndGet");
      addEach(ops, "getAndAdd addAndGet", values.third());
    }
    if (!values.functions().isEmpty()) {
      addEach(ops, "getAndUpdate updateAndGet", values.functions().get(0));
      addEach(ops, "getAndAccumulate accumulateAndGet", values.third(), values.functions().get(1));
    }
    return ops;
  }

  /** The calls that replace the initial value, and only that. */
  private List<Op<Object>> swaps() {
    List<Op<Object>> ops = new ArrayList<>();
    addEach(
        ops,
        "compareAndSet compareAndExchange compareAndExchangeAcquire compareAndExchangeRelease",
        values.initial(),
        values.second());
    for (String mode : List.of("Volatile", "Acquire", "Release", "Plain", "")) {
      ops.add(retried("weakCompareAndSet" + mode));
    }
    return ops;
  }

  /**
   * A workload aimed at what no pair of calls on a new variable reaches: a swap that starts wrong.
   */
  private Workload<Object> failingSwaps(Supplier<?> subject) {
    Workload<Object> workload = Workload.of(subject);
    for (Op<Object> swap : swaps()) {
      workload =
          workload.aimedAt(
              Scenario.<Object>of("the expected value comes back during a swap", subject)
                  .before(call("set", values.third()))
                  .thread(swap)
                  .thread(call("set", values.initial())));
    }
    return workload;
  }

  /** A weak compare-and-set, tried again for as long as it fails for no reason. */
  private Op<Object> retried(String method) {
    Object expected = values.initial();
    Op<Object> attempt = call(method, expected, values.second());
    Op.Body<? super Object> swap = attempt.body();
    Op.Body<? super Object> read = call("get").body();
    return Op.of(
        attempt.name(),
        variable -> {
          while (Boolean.FALSE.equals(swap.apply(variable))) {
            if (!expected.equals(read.apply(variable))) {
              return false;
            }
          }
          return true;
        });
  }

  private void addEach(List<Op<Object>> ops, String methods, Object... arguments) {
    for (String method : methods.split(" ", -1)) {
      ops.add(call(method, arguments));
    }
  }

  private Op<Object> call(String method, Object... arguments) {
    List<Object> all = new ArrayList<>(index);
    all.addAll(List.of(arguments));
    return ReflectiveCalls.call(method, all.toArray());
  }
}
