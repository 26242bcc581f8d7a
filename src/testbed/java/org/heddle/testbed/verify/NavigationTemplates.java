package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.ORDERED;
import static org.heddle.testbed.workload.Operation.Kind.READ;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.verify.InitialStates.Threshold;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * The races of some operations that depend on the order of the keys. Such a call reads several
 * keys, and so goes wrong when they change one after another. Most choices of updates cannot change
 * its answer at all, and the specification is used to put those that can first.
 */
final class NavigationTemplates<T> {
  private static final long SEED = 1;

  /** A random race is drawn so often, in search of one in which every update matters. */
  private static final int TRIES = 12;

  /** One draw in so many takes any updates, since a class may be upset by those too. */
  private static final int UNAIMED = 4;

  /** It costs twice as much for each further update to ask whether they matter. */
  private static final int MOST_WEIGHED = 4;

  private static final int CALLS_AT_REST = 12;
  private static final Thrown OUT_OF_RANGE = new Thrown(IllegalArgumentException.class);

  private final SequentialProfile<T> profile;
  private final InitialStates<T> starts;
  private final NavigationStates<T> states;
  private final List<NavigationState<T>> small;
  private final List<NavigationState<T>> varied;
  private final List<Operation<? super T>> operations;
  private final List<Operation<? super T>> updates;
  private final List<Operation<? super T>> reads;
  private final Random random = new Random(SEED);
  private @Nullable List<Case<T>> dependentOnTwo;

  /** A call, and the calls that race with it in the order in which they are meant to happen. */
  private record Case<T>(NavigationState<T> state, Op<? super T> call, List<Op<? super T>> rivals) {
    Scenario<T> onTwoThreads(String title) {
      return state.race(title, List.of(List.of(call), rivals));
    }

    int countMattering() {
      return state.countMattering(rivals, call);
    }

    long countInsertions() {
      return rivals.stream().filter(rival -> Call.of(rival).operation.kind() != REMOVE).count();
    }
  }

  /**
   * @param operations those under test, of which there is at least one
   */
  NavigationTemplates(
      SequentialProfile<T> profile,
      InitialStates<T> starts,
      NavigationStates<T> states,
      List<Operation<? super T>> operations) {
    this.profile = profile;
    this.starts = starts;
    this.operations = operations;
    this.states = states;
    small = states.small();
    varied = states.varied();
    updates = concat(profile.operations.insertions(), profile.operations.of(REMOVE::equals));
    reads = profile.operations.of(READ::equals);
  }

  /** Each call on the object itself against each update or each of these. */
  List<Scenario<T>> pairs(List<Operation<? super T>> alsoAgainst) {
    List<Case<T>> cases = every(concat(alsoAgainst, updates), 1);
    List<Scenario<T>> mattering = new ArrayList<>();
    List<Scenario<T>> others = new ArrayList<>();
    for (Case<T> each : cases) {
      (each.countMattering() > 0 ? mattering : others)
          .add(each.onTwoThreads("one call against another"));
    }
    return concat(mattering, others);
  }

  /**
   * Each against each two updates that both matter to it. Those that tell their order are first.
   */
  List<Scenario<T>> againstTwoUpdates() {
    List<Scenario<T>> telling = new ArrayList<>();
    List<Scenario<T>> others = new ArrayList<>();
    for (Case<T> each : dependentOnTwo()) {
      (each.state().tellsOrder(each.rivals(), each.call()) ? telling : others)
          .add(each.onTwoThreads("one call against two updates"));
    }
    return concat(telling, others);
  }

  /** Each against each two updates, reads or calls of its own sort, of which one matters to it. */
  List<Scenario<T>> againstTwoCalls() {
    return every(concat(direct(), concat(updates, reads)), 2).stream()
        .filter(each -> each.countMattering() > 0)
        .map(each -> each.onTwoThreads("one call against two"))
        .toList();
  }

  /**
   * Each against two updates whose order it tells, on threads of their own, so that the first can
   * stop half done. Reads show that it has taken effect before the second. These are costly, so
   * each has only one choice of argument, and no key is there that stays. Removals come first,
   * since it is those that commonly take two steps.
   *
   * @param isWatched whether the reads are on a fourth thread, so that the second update can be
   *     under way before the first
   */
  List<Scenario<T>> againstOverlappingUpdates(boolean isWatched) {
    Set<Object> kinds = new HashSet<>();
    return (reads.isEmpty() ? List.<Case<T>>of() : dependentOnTwo())
        .stream()
            .filter(each -> each.state().countBystanders(each.rivals()) == 0)
            .filter(each -> each.state().tellsOrder(each.rivals(), each.call()))
            .filter(
                each ->
                    kinds.add(
                        List.of(
                            Call.of(each.call()).operation.template(),
                            each.state().patternOf(each.rivals()))))
            .sorted(Comparator.comparingLong(Case::countInsertions))
            .map(each -> overlapping(each, isWatched))
            .toList();
  }

  /** Each operation against itself, with the same arguments. */
  List<Scenario<T>> mirrored() {
    NavigationState<T> state = small.get(small.size() - 1);
    List<Scenario<T>> scenarios = new ArrayList<>();
    for (Operation<? super T> operation : operations) {
      Op<? super T> call = callOf(operation, state, 0);
      for (int i = 0; i < TRIES && !onlyReads(operation) && !state.changes(List.of(), call); i++) {
        call = callOf(operation, state, 0);
      }
      scenarios.add(
          state.race("the same call on two threads", List.of(List.of(call), List.of(call))));
    }
    return scenarios;
  }

  /** Each two updates against each other, followed by some of the calls. */
  List<Scenario<T>> afterUpdates() {
    List<Scenario<T>> scenarios = new ArrayList<>();
    for (NavigationState<T> state : small) {
      List<Op<? super T>> firsts = callsOf(updates, state, 0);
      List<Op<? super T>> seconds = callsOf(updates, state, 1);
      List<Op<? super T>> calls = callsOf(direct(), state, 2);
      for (int i = 0; i < firsts.size(); i++) {
        for (Op<? super T> second : seconds.subList(i, seconds.size())) {
          if (state.changes(List.of(), firsts.get(i)) || state.changes(List.of(), second)) {
            Collections.shuffle(calls, random);
            calls.sort(Comparator.comparing(call -> !Call.of(call).keys().isEmpty()));
            scenarios.add(
                state
                    .race("two updates", List.of(List.of(firsts.get(i)), List.of(second)))
                    .after(calls.stream().limit(CALLS_AT_REST).toList()));
          }
        }
      }
    }
    return scenarios;
  }

  /**
   * Random races on threads of these lengths. The operations take turns on the first thread, and
   * the other calls are mostly updates.
   */
  Supplier<Scenario<T>> random(int... lengths) {
    Supplier<Operation<? super T>> inTurn = inTurn();
    return () -> {
      Operation<? super T> operation = inTurn.get();
      int tries = random.nextInt(UNAIMED) == 0 ? 1 : TRIES;
      Case<T> best = null;
      int fewestIdle = Integer.MAX_VALUE;
      for (int i = 0; best == null || (i < tries && fewestIdle > 0); i++) {
        Case<T> drawn = draw(operation, Arrays.stream(lengths).sum() - 1);
        int idle = tries == 1 ? 0 : countIdle(drawn);
        if (idle < fewestIdle) {
          best = drawn;
          fewestIdle = idle;
        }
      }
      return deal(best, lengths);
    };
  }

  /** Random calls against one that takes a new path, and at times against one more update. */
  Supplier<Scenario<T>> randomAtNewPaths(boolean allowsTwo) {
    List<Threshold<T>> thresholds = starts.thresholds();
    List<NavigationState<T>> before = thresholds.stream().map(states::at).toList();
    return () -> {
      int chosen = random.nextInt(thresholds.size());
      Threshold<T> threshold = thresholds.get(chosen);
      NavigationState<T> state = before.get(chosen);
      List<Op<? super T>> rivals = new ArrayList<>();
      rivals.add(
          threshold.call().operation().with(profile.subject.elements, threshold.call().key()));
      if (allowsTwo && random.nextBoolean()) {
        rivals.add(pick(state.calls(pick(updates), 0)));
      }
      Operation<? super T> operation = pick(direct().isEmpty() ? operations : direct());
      return new Case<>(state, callOf(operation, state, 1), rivals)
          .onTwoThreads("calls where the class takes a new path");
    };
  }

  /**
   * Each call on the object itself against each so many rivals, in a fair order. Of those that
   * differ only in their keys it keeps one, and it has none with an update that does nothing.
   */
  private List<Case<T>> every(List<Operation<? super T>> rivals, int count) {
    List<Case<T>> cases = new ArrayList<>();
    Set<Object> patterns = new HashSet<>();
    for (NavigationState<T> state : small) {
      List<List<Op<? super T>>> sequences = List.of(List.of());
      for (int place = 0; place < count; place++) {
        List<List<Op<? super T>>> longer = new ArrayList<>();
        for (List<Op<? super T>> earlier : sequences) {
          for (Op<? super T> next : callsOf(rivals, state, place)) {
            if (!updates.contains(Call.of(next).operation) || state.changes(earlier, next)) {
              longer.add(concat(earlier, List.of(next)));
            }
          }
        }
        sequences = longer;
      }
      for (Op<? super T> call : callsOf(direct(), state, count)) {
        for (List<Op<? super T>> sequence : sequences) {
          if (patterns.add(state.patternOf(concat(sequence, List.of(call))))) {
            cases.add(new Case<>(state, call, sequence));
          }
        }
      }
    }
    Collections.shuffle(cases, random);
    return cases;
  }

  private List<Case<T>> dependentOnTwo() {
    if (dependentOnTwo == null) {
      dependentOnTwo =
          every(updates, 2).stream().filter(each -> each.countMattering() == 2).toList();
    }
    return dependentOnTwo;
  }

  private Scenario<T> overlapping(Case<T> race, boolean isWatched) {
    List<Op<? super T>> call = List.of(race.call());
    Op<? super T> first = race.rivals().get(0);
    Op<? super T> second = race.rivals().get(1);
    return race.state()
        .race(
            "one call against two updates that overlap",
            isWatched
                ? List.of(
                    call, List.of(second), List.of(first), List.of(readOf(first), readOf(second)))
                : List.of(call, List.of(first), List.of(readOf(first), second)));
  }

  /** Beside a call that only reads, the last rival is always an update. */
  private Case<T> draw(Operation<? super T> operation, int count) {
    NavigationState<T> state = pick(varied);
    List<Op<? super T>> rivals = new ArrayList<>();
    boolean writes = !NavigationOperation.of(operation).use().onlyReads();
    for (int place = 0; place < count; place++) {
      int sort = random.nextInt(8);
      boolean isLast = place == count - 1;
      if (sort == 0 && (writes || !isLast)) {
        rivals.add(callOf(pick(operations), state, place));
      } else if (sort == 1 && (writes || !isLast) && !reads.isEmpty()) {
        rivals.add(callOf(pick(reads), state, place));
      } else {
        List<Op<? super T>> choice = callsOf(sort == 2 ? everyWrite() : updates, state, place);
        Collections.shuffle(choice, random);
        rivals.add(
            choice.stream()
                .filter(update -> state.changes(rivals, update))
                .findFirst()
                .orElse(choice.get(0)));
      }
    }
    return new Case<>(state, callOf(operation, state, count), rivals);
  }

  /** How many of the updates do not matter to the call. */
  private int countIdle(Case<T> drawn) {
    List<Op<? super T>> changing =
        drawn.rivals().stream()
            .filter(rival -> !onlyReads(Call.of(rival).operation))
            .limit(MOST_WEIGHED)
            .toList();
    return changing.size() - drawn.state().countMattering(changing, drawn.call());
  }

  /** The call takes any place on the first thread, and the rivals fill the others in order. */
  private Scenario<T> deal(Case<T> drawn, int[] lengths) {
    List<Op<? super T>> ops = new ArrayList<>(drawn.rivals());
    ops.add(random.nextInt(lengths[0]), drawn.call());
    List<List<Op<? super T>>> threads = new ArrayList<>();
    int next = 0;
    for (int length : lengths) {
      threads.add(ops.subList(next, next + length));
      next += length;
    }
    return drawn.state().race("random calls", threads);
  }

  /** Random arguments, for which a view is seldom refused. */
  private Op<? super T> callOf(
      Operation<? super T> operation, NavigationState<T> state, int place) {
    Op<? super T> call = state.anyCall(operation, place, random);
    for (int i = 0; i < TRIES && OUT_OF_RANGE.equals(state.answer(List.of(), call)); i++) {
      call = state.anyCall(operation, place, random);
    }
    return call;
  }

  private Supplier<Operation<? super T>> inTurn() {
    List<Operation<? super T>> waiting = new ArrayList<>();
    return () -> {
      if (waiting.isEmpty()) {
        waiting.addAll(operations);
        Collections.shuffle(waiting, random);
      }
      return waiting.remove(waiting.size() - 1);
    };
  }

  private Op<? super T> readOf(Op<? super T> update) {
    return reads.get(0).with(profile.subject.elements, Call.of(update).keys().get(0));
  }

  private List<Operation<? super T>> direct() {
    return operations.stream().filter(each -> NavigationOperation.of(each).isDirect()).toList();
  }

  private List<Operation<? super T>> everyWrite() {
    return profile.operations.of(kind -> kind.isAtomic() && !kind.onlyReads());
  }

  private static boolean onlyReads(Operation<?> operation) {
    return operation.kind() == ORDERED
        ? NavigationOperation.of(operation).use().onlyReads()
        : operation.kind().onlyReads();
  }

  private List<Op<? super T>> callsOf(
      List<Operation<? super T>> some, NavigationState<T> state, int place) {
    List<Op<? super T>> calls = new ArrayList<>();
    some.forEach(operation -> calls.addAll(state.calls(operation, place)));
    return calls;
  }

  private <E> E pick(List<E> choice) {
    return choice.get(random.nextInt(choice.size()));
  }

  private static <E> List<E> concat(List<? extends E> first, List<? extends E> second) {
    return Stream.<E>concat(first.stream(), second.stream()).toList();
  }
}
