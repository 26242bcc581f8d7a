package org.heddle.testbed.explorer;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.heddle.testbed.check.CodeCheck;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Engine;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.check.MemoryModel;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.memory.MemoryRules;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Signal;

/** Runs a jcstress test under the explorer. The verdict's notes are the outcomes that it allows. */
public record StressOutcomes(StressCheck check) implements CodeCheck {
  private static final long EFFORT = 200_000;

  /** One instance of the test, and what its actors fill in. */
  private record Trial(Object test, Object result) {}

  @Override
  public Engine engine() {
    return Engine.EXPLORER;
  }

  @Override
  public Verdict run(Depth depth) {
    MemoryRules.use(MemoryModel.JAVA, MemoryRules.Races.IGNORED);
    Set<String> outcomes = new TreeSet<>();
    boolean terminates = !annotated(Signal.class).isEmpty();
    Scenario<Trial> scenario = Scenario.<Trial>of(check.test().getName(), this::newTrial);
    for (Method actor :
        Stream.concat(annotated(Actor.class).stream(), annotated(Signal.class).stream()).toList()) {
      scenario = scenario.thread(opOf(actor));
    }
    scenario =
        scenario
            .after(annotated(Arbiter.class).stream().map(StressOutcomes::opOf).toList())
            .expect(
                "",
                (trial, history) -> {
                  UnobservedState.run(
                      () -> outcomes.add(terminates ? "TERMINATED" : trial.result().toString()));
                  return true;
                });
    // Its pools may be left idle, as they are under jcstress.
    EffortMeter effort = new EffortMeter(true);
    for (Bounds bounds : List.of(Bounds.of(0), Bounds.of(1), Bounds.of(2), new Bounds(1, 2))) {
      effort.allow(EFFORT);
      Verdict violation =
          Explorer.explore(scenario, bounds, effort, new MemoryExtent()).violation();
      if (violation != null && !(terminates && violation.failure() == Failure.LIVELOCK)) {
        return violation;
      } else if (violation != null) {
        outcomes.add("STALE");
      }
    }
    return Verdict.holds("", Map.of()).with(Evidence.ofNotes(List.copyOf(outcomes)));
  }

  private Trial newTrial() {
    Class<?> result =
        annotated(Actor.class, Arbiter.class).stream()
            .flatMap(method -> Stream.of(method.getParameterTypes()))
            .findFirst()
            .orElse(Object.class);
    Object[] arguments =
        check.factory() == null ? new Object[0] : new Object[] {check.factory().get()};
    try {
      return new Trial(
          check.test().getConstructors()[0].newInstance(arguments),
          result.getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot make " + check.test(), e);
    }
  }

  private static Op<Trial> opOf(Method method) {
    boolean takesResult = method.getParameterCount() > 0;
    return Op.of(
        method.getName(),
        trial ->
            takesResult
                ? method.invoke(trial.test(), trial.result())
                : method.invoke(trial.test()));
  }

  private List<Method> annotated(Class<?>... marks) {
    return UnobservedState.get(
        () ->
            Stream.of(check.test().getMethods())
                .filter(
                    method ->
                        Stream.of(method.getAnnotations())
                            .anyMatch(mark -> List.of(marks).contains(mark.annotationType())))
                .sorted(Comparator.comparing(Method::getName))
                .toList());
  }
}
