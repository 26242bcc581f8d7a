package org.heddle.testbed.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingDeque;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.check.CheckCoverage;
import org.heddle.testbed.check.Depth;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.explorer.EffortMeter;
import org.heddle.testbed.explorer.Finding;
import org.heddle.testbed.explorer.Search;
import org.heddle.testbed.explorer.runtime.ForwardingProxy;
import org.heddle.testbed.explorer.runtime.NotApplicableError;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Elements;
import org.jspecify.annotations.Nullable;

/** The class under test, and what is learned of it as scenarios call it. Its claims share one. */
final class Subject {
  final Target target;
  final Class<?> type;
  final Elements elements;
  final EffortMeter effort = new EffortMeter(true);
  final MethodFinder methods = new MethodFinder();

  /** Why each thing that a scenario wanted was not called. */
  final SortedMap<String, String> notChecked = new TreeMap<>();

  /** The signatures of the methods that are wrong on one thread. */
  private final Set<String> takenOut = new HashSet<>();

  private final Set<String> called = new HashSet<>();
  private final List<Class<?>> interfaces = new ArrayList<>();

  /** If set, it is given each call that is passed on. */
  @Nullable List<Adapter.ForwardedCall> passed;

  /** How much of its usual effort a claim gets. */
  double share = 1;

  /** The name of the claim that is being checked. */
  String claim = "";

  // Of the object that the present run has made.
  private @Nullable Object made;
  private ThreadConfinement roles;

  Subject(Target target, Class<?> type) {
    this.target = target;
    this.type = type;
    roles = new ThreadConfinement(target);
    elements =
        new Elements(
            target.keys::make,
            target.has(Contract.MAP) ? target.values::make : null,
            target.takesAnyKey);
    Contract.mostSpecific(target.contracts).forEach(contract -> interfaces.add(contract.type));
    if (target.has(Contract.DEQUE) && target.has(Contract.BLOCKING_QUEUE)) {
      interfaces.add(BlockingDeque.class);
    }
  }

  /** Makes objects that have the interface, and those of the target's contracts that extend it. */
  <T> Supplier<T> factory(int capacity, Class<? super T> face) {
    Class<?>[] faces =
        Stream.concat(Stream.of(face), interfaces.stream().filter(face::isAssignableFrom))
            .distinct()
            .toArray(Class<?>[]::new);
    Instantiator instantiator = target.instantiator;
    return () -> {
      try {
        return adopt(instantiator.make(capacity), face == Object.class ? null : faces);
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new IllegalStateException("the constructor throws " + e, e);
      }
    };
  }

  /** So much effort, or 20 times as much in a deep run. */
  long allowance(double seconds) {
    return Math.round(seconds * share * 1e6) * (target.depth == Depth.DEEP ? Depth.DEEP_FACTOR : 1);
  }

  /** A search in whose runs the object is torn down at the end. */
  <T> Search<T> search(Search.Oracle<T> oracle) {
    return Search.ofGeneric(effort, scenario -> oracle.apply(scenario).map(this::tearingDown));
  }

  <T> Scenario<T> tearingDown(Scenario<T> scenario) {
    Verify.TearDown<Object> tearDown = target.tearDown;
    return tearDown == null
        ? scenario
        : scenario.expect(
            "the tear-down returns",
            (state, history) -> {
              tearDown.apply(Objects.requireNonNull(made));
              return true;
            });
  }

  /**
   * What a search has shown. A violation comes with the test that replays it.
   *
   * @throws NotApplicableError if no scenario suited the class
   */
  <T> Verdict verdictOf(Search<T> search, Function<Finding<T>, NamedScenario> script) {
    Verdict verdict =
        search
            .verdict()
            .orElseThrow(
                () ->
                    new NotApplicableError(
                        "each of its scenarios needs an operation that is not checked, or more threads than may call it"));
    return search
        .finding()
        .map(script)
        .map(
            failing ->
                verdict.with(
                    verdict
                        .evidence()
                        .withTest(new TestSource(target, type, claim, failing).text())))
        .orElse(verdict);
  }

  /** Ends the current scenario, because it needs an operation that cannot be called. */
  NotApplicableError skip(String operation, String reason) {
    notChecked.putIfAbsent(operation, reason);
    return new NotApplicableError(operation + ": " + reason);
  }

  /** Keeps a method out of all later scenarios. */
  void takeOut(String signature, Verdict violation) {
    takenOut.add(signature);
    notChecked.put(
        signature,
        "not raced, since it fails on one thread ("
            + violation.summary().replaceFirst("^wrong on one thread: ", "")
            + ")");
  }

  boolean isTakenOut(String signature) {
    return takenOut.contains(signature);
  }

  void note(Adapter.ForwardedCall call) {
    if (isTakenOut(call.signature())) {
      throw new NotApplicableError(call.signature() + " is wrong on one thread");
    }
    called.add(call.signature());
    if (passed != null) {
      passed.add(call);
    }
  }

  /** See {@link ThreadConfinement#admit}. */
  void admit(String method) {
    roles.admit(method);
  }

  CheckCoverage coverage() {
    return new CheckCoverage(Set.of(), Set.of(), Set.copyOf(called), new TreeMap<>(notChecked));
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Scenarios hold only what Elements makes.
  private <T> T adopt(Object object, Class<?> @Nullable [] faces) {
    return (T)
        UnobservedState.get(
            () -> {
              made = object;
              roles = new ThreadConfinement(target);
              return faces == null
                  ? object
                  : ForwardingProxy.of(object, new Adapter(this, ""), faces);
            });
  }
}
