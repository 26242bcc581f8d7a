package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.ORDERED;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.contract.ScanOperation;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.InitialState;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * A state of a navigable map or set, with the keys that updates change and the probes that
 * navigation asks about. It tells by the specification which updates can matter to a call.
 */
final class NavigationState<T> {
  /** Three keys that may be there or not, and one beyond them at each end. */
  static final int KEYS = 5;

  /** In the order of the keys. */
  final List<Integer> probes;

  private final SequentialProfile<T> profile;
  private final InitialState<T> start;
  private final List<Integer> present;
  private final Map<List<Object>, List<Op<? super T>>> calls = new HashMap<>();

  /**
   * Updates change the keys that the start is about.
   *
   * @param probes in any order
   */
  NavigationState(SequentialProfile<T> profile, InitialState<T> start, List<Integer> probes) {
    this.profile = profile;
    this.start = start;
    this.probes = profile.keyOrder().sorted(probes.stream());
    T state = stateAfter(List.of());
    present =
        (state instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) state)
            .stream().map(start.elements()::numberOf).toList();
  }

  /**
   * The operation with each choice of arguments.
   *
   * @param place calls at different places of a scenario get different new values
   */
  List<Op<? super T>> calls(Operation<? super T> operation, int place) {
    return calls.computeIfAbsent(
        List.of(operation.template(), place),
        unknown -> calls(operation, place, keysFor(operation), List.of()));
  }

  /** One of those. */
  Op<? super T> anyCall(Operation<? super T> operation, int place, Random random) {
    List<Integer> numbers = new ArrayList<>();
    while (numbers.size() < operation.parameters().size()) {
      List<Integer> choice = nextArguments(operation, place, keysFor(operation), numbers);
      numbers.add(choice.get(random.nextInt(choice.size())));
    }
    return operation.with(start.elements(), numbers);
  }

  /** The operation with these arguments, followed by each choice of these keys. */
  List<Op<? super T>> calls(
      Operation<? super T> operation, int place, List<Integer> keys, List<Integer> given) {
    if (given.size() == operation.parameters().size()) {
      return List.of(operation.with(start.elements(), given));
    }
    List<Op<? super T>> all = new ArrayList<>();
    for (int next : nextArguments(operation, place, keys, given)) {
      all.addAll(
          calls(operation, place, keys, Stream.concat(given.stream(), Stream.of(next)).toList()));
    }
    return all;
  }

  /** What the call gives by the specification, once the others have been made. */
  @Nullable Object answer(List<Op<? super T>> earlier, Op<? super T> call) {
    return resultOf(call, stateAfter(earlier));
  }

  /** Whether the call does something after the others. */
  boolean changes(List<Op<? super T>> earlier, Op<? super T> call) {
    T state = stateAfter(earlier);
    T same = stateAfter(earlier);
    resultOf(call, state);
    return !state.equals(same);
  }

  /** How many of the updates change the call's answer, after some choice of the others. */
  int countMattering(List<Op<? super T>> updates, Op<? super T> call) {
    List<@Nullable Object> answers = answersBySubset(updates, call);
    return (int)
        IntStream.range(0, updates.size())
            .filter(
                update ->
                    IntStream.range(0, answers.size())
                        .anyMatch(
                            subset ->
                                !Objects.equals(
                                    answers.get(subset), answers.get(subset | 1 << update))))
            .count();
  }

  /**
   * Whether a call that sees some update and misses an earlier one gives an answer that is at no
   * time right.
   */
  boolean tellsOrder(List<Op<? super T>> updates, Op<? super T> call) {
    List<@Nullable Object> answers = answersBySubset(updates, call);
    List<@Nullable Object> right = new ArrayList<>();
    IntStream.rangeClosed(0, updates.size())
        .forEach(made -> right.add(answers.get((1 << made) - 1)));
    return !right.containsAll(answers);
  }

  /** How many keys are there at the start that none of the updates is about. */
  int countBystanders(List<Op<? super T>> updates) {
    List<Integer> rest = new ArrayList<>(present);
    updates.forEach(update -> rest.removeAll(Call.of(update).keys()));
    return rest.size();
  }

  /** It is equal for calls and states that differ only in their keys, and not in their order. */
  Object patternOf(List<Op<? super T>> ops) {
    List<Integer> named = new ArrayList<>(present);
    List<Object> pattern = new ArrayList<>();
    for (Op<? super T> op : ops) {
      pattern.add(Call.of(op).operation.template());
      named.addAll(Call.of(op).keys());
    }
    List<Integer> ranked = new ArrayList<>(probes);
    ranked.retainAll(named);
    named.forEach(key -> pattern.add(ranked.indexOf(key)));
    return pattern;
  }

  /** Whether the traversal throws if it goes on after the keys have changed. */
  @SuppressWarnings("unchecked") // The operation is one of this type.
  boolean failsFast(Operation<? super T> traversal) {
    ScanOperation<T> scan = (ScanOperation<T>) NavigationOperation.of(traversal).body();
    Op<? super T> widest =
        Collections.max(
            calls(traversal, 0),
            Comparator.comparingInt(
                call -> answer(List.of(), call) instanceof List<?> seen ? seen.size() : 0));
    for (Operation<? super T> update : profile.operations.core()) {
      List<Op<? super T>> changes = calls(update, 0);
      List<Op<? super T>> ops = new ArrayList<>(start.before());
      ops.add(
          Op.<T>run(
              "traverse past a change",
              state -> {
                Iterator<Op<? super T>> rest = changes.iterator();
                scan.traversal()
                    .over(
                        state,
                        Call.of(widest),
                        seen -> rest.forEachRemaining(change -> resultOf(change, state)));
              }));
      if (!update.kind().onlyReads()
          && SequentialRun.of(profile.subject, profile.builds.get(0), ops)
              .threw(ConcurrentModificationException.class)) {
        return true;
      }
    }
    return false;
  }

  /** The scenario in which the threads race. It ends by showing what is there. */
  Scenario<T> race(String title, List<List<Op<? super T>>> threads) {
    Scenario<T> scenario = start.blank().apply(title).before(start.before());
    for (List<Op<? super T>> thread : threads) {
      scenario = scenario.thread(Scenario.Role.ORDINARY, thread);
    }
    return scenario.after(ending());
  }

  /** The scenario in which one thread makes all the calls, those of the start too. */
  Scenario<T> alone(List<Op<? super T>> ops) {
    List<Op<? super T>> all = new ArrayList<>(start.before());
    all.addAll(ops);
    all.addAll(ending());
    return start.blank().apply("one thread").thread(Scenario.Role.ORDINARY, all);
  }

  private List<Integer> keysFor(Operation<?> operation) {
    return operation.kind() == ORDERED ? probes : start.keys();
  }

  private List<Integer> nextArguments(
      Operation<?> operation, int place, List<Integer> keys, List<Integer> given) {
    return switch (operation.parameters().get(given.size())) {
      case NEW -> List.of(start.numbering().applyAsInt(start.used() + KEYS + 1 + place));
      case VALUE -> List.of(given.get(0));
      default -> keys;
    };
  }

  private List<Op<? super T>> ending() {
    return calls.computeIfAbsent(
        List.of(),
        unknown ->
            profile.operations.of(ENDING::equals).stream()
                .<Op<? super T>>map(last -> last.with(start.elements(), probes))
                .toList());
  }

  /** The answer after each subset of the updates, which has a bit for each. */
  private List<@Nullable Object> answersBySubset(List<Op<? super T>> updates, Op<? super T> call) {
    List<@Nullable Object> answers = new ArrayList<>();
    for (int subset = 0; subset < 1 << updates.size(); subset++) {
      T state = stateAfter(List.of());
      for (int update = 0; update < updates.size(); update++) {
        if ((subset >> update & 1) == 1) {
          resultOf(updates.get(update), state);
        }
      }
      answers.add(resultOf(call, state));
    }
    return answers;
  }

  private T stateAfter(List<Op<? super T>> ops) {
    T state = profile.builds.get(0).model().get();
    start.before().forEach(op -> resultOf(op, state));
    ops.forEach(op -> resultOf(op, state));
    return state;
  }

  private @Nullable Object resultOf(Op<? super T> op, T state) {
    try {
      return op.body().apply(state);
    } catch (Exception e) {
      return new Thrown(e.getClass());
    }
  }
}
