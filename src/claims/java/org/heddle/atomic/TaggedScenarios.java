package org.heddle.atomic;

import static org.heddle.atomic.VariableScenarios.Letter.A;
import static org.heddle.atomic.VariableScenarios.Letter.B;
import static org.heddle.testbed.explorer.runtime.ReflectiveCalls.call;

import java.util.List;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Workload;

/** The calls on a stamped or a markable reference that starts as A, with stamp 0 or no mark. */
final class TaggedScenarios {
  private TaggedScenarios() {}

  static Workload<Object> stamped() {
    return Workload.<Object>of(() -> new AtomicStampedReference<>(A, 0))
        .ops(
            call("getReference"),
            call("getStamp"),
            Op.of("get(holder)", variable -> referenceAndStamp(variable)),
            call("set", A, 0),
            call("set", B, 2),
            call("compareAndSet", A, B, 0, 1),
            call("compareAndSet", B, A, 1, 2),
            call("weakCompareAndSet", A, A, 0, 3),
            call("attemptStamp", A, 4))
        .from()
        .from(call("set", B, 1))
        .observedBy(call("getReference"), call("getStamp"));
  }

  static Workload<Object> markable() {
    return Workload.<Object>of(() -> new AtomicMarkableReference<>(A, false))
        .ops(
            call("getReference"),
            call("isMarked"),
            Op.of("get(holder)", variable -> referenceAndMark(variable)),
            call("set", A, false),
            call("set", B, true),
            call("compareAndSet", A, B, false, false),
            call("compareAndSet", B, A, false, true),
            call("weakCompareAndSet", A, A, false, true),
            call("attemptMark", A, true))
        .from()
        .from(call("set", B, false))
        .observedBy(call("getReference"), call("isMarked"));
  }

  // These two need a fresh holder for each call, so they cannot be made by name.

  private static List<Object> referenceAndStamp(Object variable) {
    int[] holder = new int[1];
    Object reference =
        variable instanceof AtomicStampedReference<?> ours
            ? ours.get(holder)
            : ((java.util.concurrent.atomic.AtomicStampedReference<?>) variable).get(holder);
    return List.of(reference, holder[0]);
  }

  private static List<Object> referenceAndMark(Object variable) {
    boolean[] holder = new boolean[1];
    Object reference =
        variable instanceof AtomicMarkableReference<?> ours
            ? ours.get(holder)
            : ((java.util.concurrent.atomic.AtomicMarkableReference<?>) variable).get(holder);
    return List.of(reference, holder[0]);
  }
}
