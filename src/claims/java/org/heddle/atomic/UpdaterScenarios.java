package org.heddle.atomic;

import static org.heddle.atomic.VariableScenarios.Letter.A;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.heddle.atomic.VariableScenarios.Letter;
import org.heddle.atomic.VariableScenarios.Values;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.ReflectiveCalls;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Workload;

/**
 * The calls of an updater on a {@link Target}. They are made by name, so they also run on the JDK's
 * atomic variable of the field's type, which is the specification.
 */
record UpdaterScenarios(Object updater, Values values) {
  static final AtomicIntegerFieldUpdater<Target> COUNT =
      AtomicIntegerFieldUpdater.newUpdater(Target.class, "count");
  static final AtomicLongFieldUpdater<Target> TOTAL =
      AtomicLongFieldUpdater.newUpdater(Target.class, "total");
  static final AtomicReferenceFieldUpdater<Target, Letter> LETTER =
      AtomicReferenceFieldUpdater.newUpdater(Target.class, Letter.class, "letter");

  /** A field for each updater, and a plain message to go with it. */
  static final class Target {
    volatile int count;
    volatile long total;
    volatile Letter letter = A;
    boolean message;
  }

  /** Every method against every other, but lazySet, which need not take effect at one instant. */
  Workload<Object> workload() {
    List<Op<Object>> ops = new ArrayList<>(updates());
    ops.add(call("get"));
    ops.add(call("set", values.initial()));
    if (!(values.initial() instanceof Number)) {
      ops.add(call("compareAndSet", "of another type", values.second()));
    }
    return Workload.<Object>of(Target::new).ops(ops).observedBy(call("get")).randomScenarios(5);
  }

  /** Each write against get, and each update that tells what it has found against set. */
  Check passesMessages() {
    Op<Object> get = call("get");
    Op<Object> set = call("set", values.second());
    return Interleavings.of(
        Stream.of(
                Stream.of(passesMessage(call("lazySet", values.second()), get)),
                updates().stream().map(update -> passesMessage(update, get)),
                updates().stream()
                    .filter(update -> update.name().startsWith("getAnd"))
                    .map(update -> passesMessage(set, update)))
            .flatMap(scenarios -> scenarios)
            .toList());
  }

  private Scenario<Target> passesMessage(Op<Object> write, Op<Object> read) {
    return Scenario.<Target>of(write.name() + " against " + read.name(), Target::new)
        .thread(Op.<Target>run("write a message", target -> target.message = true), write)
        .thread(
            Op.<Target>of(
                read.name() + ", then read the message",
                target ->
                    Objects.equals(read.body().apply(target), values.initial()) || target.message))
        .expect("the message comes with the value", (target, history) -> history.gave(2, 0, true));
  }

  private List<Op<Object>> updates() {
    List<Op<Object>> ops = new ArrayList<>();
    if (values.initial() instanceof Number) {
      addEach(ops, "incrementAndGet getAndIncrement decrementAndGet getAndDecrement");
      addEach(ops, "getAndAdd addAndGet", values.third());
    }
    addEach(ops, "getAndSet", values.third());
    addEach(ops, "compareAndSet weakCompareAndSet", values.initial(), values.second());
    addEach(ops, "getAndUpdate updateAndGet", values.functions().get(0));
    addEach(ops, "getAndAccumulate accumulateAndGet", values.third(), values.functions().get(1));
    return ops;
  }

  private void addEach(List<Op<Object>> ops, String methods, Object... arguments) {
    for (String method : methods.split(" ", -1)) {
      ops.add(call(method, arguments));
    }
  }

  private Op<Object> call(String name, Object... arguments) {
    Method method =
        Stream.of(updater.getClass().getMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    // An updater's weak swap never fails for no reason, but the specification's could.
    Op.Body<? super Object> specified =
        ReflectiveCalls.call(name.replace("weakCompare", "compare"), arguments).body();
    return Op.of(
        ReflectiveCalls.call(name, arguments).name(),
        state -> {
          if (!(state instanceof Target)) {
            return specified.apply(state);
          }
          Object[] all = new Object[arguments.length + 1];
          all[0] = state;
          System.arraycopy(arguments, 0, all, 1, arguments.length);
          Object result = method.invoke(updater, all);
          return method.getReturnType() == void.class ? Op.DONE : result;
        });
  }
}
