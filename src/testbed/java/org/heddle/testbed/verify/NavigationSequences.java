package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.ORDERED;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Parameter;

/**
 * The scenarios that try navigation and views on one thread. The short ones have only one such
 * operation each, so that a failure shows which to take out.
 */
record NavigationSequences<T>(SequentialProfile<T> profile, NavigationStates<T> states) {
  private static final long SEED = 1;
  private static final int WALKS = 6;
  private static final int WALK_LENGTH = 60;

  /** The places of a range's bounds: both ways round, at the ends, inside, and as one key. */
  private static final List<List<Integer>> RANGES =
      List.of(List.of(1, 3), List.of(3, 1), List.of(0, 4), List.of(4, 0), List.of(2, 2));

  List<Scenario<T>> all() {
    if (!states.exist()) {
      profile.subject.notChecked.put(
          "navigation and views", "they need room for " + NavigationState.KEYS + " keys");
      return List.of();
    }
    List<Operation<? super T>> operations = profile.operations.of(ORDERED::equals);
    // A bound is there in the first and absent in the second, and both have keys beyond it.
    List<NavigationState<T>> forViews =
        List.of(states.holding(0, 1, 2, 3, 4), states.holding(2, 4, 0));
    List<NavigationState<T>> small = new ArrayList<>(states.subsets());
    small.addAll(forViews);
    NavigationState<T> empty = states.holding();
    List<Scenario<T>> scenarios = new ArrayList<>();
    for (Operation<? super T> operation : operations) {
      NavigationOperation<?> navigation = NavigationOperation.of(operation);
      for (NavigationState<T> state : navigation.isDirect() ? small : forViews) {
        List<Op<? super T>> calls = callsOf(operation, state);
        if (navigation.use().onlyReads()) {
          scenarios.add(state.alone(calls));
        } else {
          calls.forEach(call -> scenarios.add(state.alone(List.of(call))));
        }
      }
      scenarios.add(empty.alone(callsOf(operation, empty).subList(0, 1)));
    }
    Random random = new Random(SEED);
    NavigationState<T> large = states.large();
    for (int i = 0; i < WALKS && !operations.isEmpty(); i++) {
      scenarios.add(large.alone(walk(large, operations, random)));
    }
    // A traversal may take many steps for each key, so each has a run to itself.
    for (Operation<? super T> operation : operations) {
      if (NavigationOperation.of(operation).use() == NavigationOperation.Use.SCANS
          && operation.parameters().isEmpty()) {
        scenarios.add(large.alone(large.calls(operation, 0)));
      }
    }
    return scenarios;
  }

  private List<Op<? super T>> callsOf(Operation<? super T> operation, NavigationState<T> state) {
    List<Parameter> parameters = operation.parameters();
    // The comparator needs no more than a key below another, and one above it.
    List<Integer> keys =
        parameters.contains(Parameter.OTHER)
            ? List.of(state.probes.get(0), state.probes.get(1))
            : state.probes;
    if (Collections.frequency(parameters, Parameter.BOUND) < 2) {
      return state.calls(operation, 0, keys, List.of());
    }
    List<Op<? super T>> calls = new ArrayList<>();
    for (List<Integer> range : RANGES) {
      calls.addAll(state.calls(operation, 0, keys, range.stream().map(state.probes::get).toList()));
    }
    return calls;
  }

  /** Random calls in a large state: in turn an update, one on the object, and any. */
  private List<Op<? super T>> walk(
      NavigationState<T> large, List<Operation<? super T>> operations, Random random) {
    List<Operation<? super T>> updates = new ArrayList<>(profile.operations.insertions());
    updates.addAll(profile.operations.of(REMOVE::equals));
    List<Operation<? super T>> atomic =
        operations.stream().filter(each -> NavigationOperation.of(each).use().isAtomic()).toList();
    List<Operation<? super T>> direct =
        atomic.stream().filter(each -> NavigationOperation.of(each).isDirect()).toList();
    List<Op<? super T>> ops = new ArrayList<>();
    for (int i = 0; i < WALK_LENGTH; i++) {
      List<Operation<? super T>> choice = List.of(updates, direct, atomic).get(i % 3);
      if (!choice.isEmpty()) {
        Operation<? super T> operation = choice.get(random.nextInt(choice.size()));
        ops.add(
            operation.with(
                profile.subject.elements,
                operation.parameters().stream()
                    .map(each -> large.probes.get(random.nextInt(large.probes.size())))
                    .toList()));
      }
    }
    return ops;
  }
}
