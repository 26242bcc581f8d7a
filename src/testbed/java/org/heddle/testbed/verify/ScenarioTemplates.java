package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.BULK_READ;
import static org.heddle.testbed.workload.Operation.Kind.BULK_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.ORDERED;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;
import static org.heddle.testbed.workload.Operation.Kind.WAITING;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.contract.DataType.Shape;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.verify.InitialStates.Threshold;
import org.heddle.testbed.workload.InitialState;
import org.heddle.testbed.workload.InitialState.Invocation;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Effect;
import org.heddle.testbed.workload.Operation.Kind;
import org.heddle.testbed.workload.ScenarioGenerator;
import org.heddle.testbed.workload.ScenarioTemplate;

/**
 * The scenarios that are generated for one claim of a class. Where not all may be searched, the
 * likeliest to fail come first, and the rest in a fair order.
 */
final class ScenarioTemplates<T> {
  private static final String NEW_PATH = "calls where the class takes a new path";
  private static final long SEED = 1;
  private static final int RANDOM_SEQUENCES = 60;
  private static final int SEQUENCE_LENGTH = 14;
  private static final int READS_AT_REST = 3;

  /** Calls that are not atomic race from three elements, and may bring so many in all. */
  static final int ELEMENTS_IN_BULK = 8;

  private final SequentialProfile<T> profile;
  private final InitialStates<T> starts;
  private final List<InitialState<T>> small;
  private final List<Operation<? super T>> core;
  private final List<Operation<? super T>> atomic;
  private final List<Operation<? super T>> ending;
  private final Random random = new Random(SEED);

  /**
   * @param observed whether scenarios end by showing their state
   */
  ScenarioTemplates(SequentialProfile<T> profile, InitialStates<T> starts, boolean observed) {
    this.profile = profile;
    this.starts = starts;
    small = starts.small();
    core = profile.operations.core();
    atomic =
        profile.operations.of(Kind::isAtomic).stream()
            .filter(operation -> core.contains(operation) || !profile.operations.isAlias(operation))
            .toList();
    ending = observed ? profile.operations.of(ENDING::equals) : List.of();
  }

  /**
   * For one thread: each call from each small state, the core first; then the journeys, and random
   * calls.
   */
  List<Scenario<T>> sequences() {
    List<Operation<? super T>> others =
        profile.operations.of(kind -> !kind.isCore() && kind != ORDERED);
    List<Operation<? super T>> returning =
        profile.operations.of(kind -> kind != ENDING && kind != WAITING && kind != ORDERED);
    List<Scenario<T>> sequences = new ArrayList<>();
    Consumer<ScenarioTemplate<T>> add =
        template -> sequences.add(template.alone("one thread", ending));
    new ScenarioGenerator<>(small, core).every(1).forEach(add);
    sequences.addAll(starts.journeyScenarios());
    new ScenarioGenerator<>(small, others).every(1).forEach(add);
    for (int i = 0; i < RANDOM_SEQUENCES && !atomic.isEmpty(); i++) {
      add.accept(
          new ScenarioGenerator<>(small, i % 2 == 0 ? atomic : returning)
              .random(random, SEQUENCE_LENGTH));
    }
    return sequences;
  }

  /** Each call against each. */
  List<Scenario<T>> pairs() {
    return pairDrafts()
        .map(template -> template.scenario("one call against another", ending))
        .toList();
  }

  /** Each pair, followed by some of the calls that are only for an object at rest. */
  List<Scenario<T>> pairsThenAtRest() {
    List<Operation<? super T>> reads = profile.operations.of(BULK_READ::equals);
    List<Operation<? super T>> writes = profile.operations.of(BULK_WRITE::equals);
    List<Operation<? super T>> always = reads.stream().limit(READS_AT_REST).toList();
    return pairDrafts()
        .map(
            template ->
                template.scenario(
                    "one call against another",
                    Stream.of(always, pick(reads, READS_AT_REST), pick(writes, 1), always, ending)
                        .flatMap(List::stream)
                        .toList()))
        .toList();
  }

  /**
   * The core calls on threads of these lengths, in every way. Those with fewest reads come first.
   */
  List<Scenario<T>> ofCore(String title, int... lengths) {
    List<ScenarioTemplate<T>> templates =
        shuffled(new ScenarioGenerator<>(small, core).every(lengths));
    if (lengths.length > 2) {
      templates.sort(
          Comparator.comparingLong(
              template -> template.calls().filter(call -> call.kind().onlyReads()).count()));
    }
    return templates.stream().map(template -> template.scenario(title, ending)).toList();
  }

  /** Two threads that make the same two core calls. */
  List<Scenario<T>> mirrored() {
    return new ScenarioGenerator<>(
            small, core.stream().filter(operation -> !operation.kind().onlyReads()).toList())
        .every(2)
        .map(
            half ->
                new ScenarioTemplate<>(half.start(), Collections.nCopies(2, half.threads().get(0)))
                    .scenario("the same calls on two threads", ending))
        .toList();
  }

  /** Random calls on threads of these lengths, half the time only core ones. */
  Supplier<Scenario<T>> random(int... lengths) {
    return () -> {
      boolean isCore = random.nextBoolean();
      List<InitialState<T>> from =
          isCore && !starts.withOtherKeys().isEmpty() && random.nextBoolean()
              ? starts.withOtherKeys()
              : small;
      return new ScenarioGenerator<>(from, isCore ? core : atomic)
          .random(random, lengths)
          .scenario("random calls", ending);
    };
  }

  /**
   * The call that takes each new path against readers in every part, against each core call, and
   * against its like.
   */
  List<Scenario<T>> pairsAtNewPaths() {
    List<ScenarioTemplate<T>> reading = new ArrayList<>();
    List<ScenarioTemplate<T>> others = new ArrayList<>();
    for (Threshold<T> threshold : starts.thresholds()) {
      // One call changes one key, so a reader of each key in turn sees the state before or after
      // it.
      List<Operation<? super T>> readers =
          profile.type.shape() == Shape.KEYED
              ? profile.operations.of(ENDING::equals)
              : atomic.stream()
                  .filter(
                      operation ->
                          operation.kind().onlyReads() && !operation.parameters().isEmpty())
                  .limit(1)
                  .toList();
      reading.addAll(against(threshold.everywhere(), threshold.call(), readers));
      others.addAll(against(threshold.start(), threshold.call(), core));
      Threshold<T> earlier = threshold.earlier();
      if (earlier != null) {
        others.addAll(
            against(earlier.start(), earlier.call(), List.of(threshold.call().operation())));
      }
    }
    boolean readsAtOnce = profile.type.shape() == Shape.KEYED;
    return Stream.concat(
            readsAtOnce ? reading.stream() : Stream.empty(),
            shuffled(
                Stream.concat(readsAtOnce ? Stream.empty() : reading.stream(), others.stream()))
                .stream())
        .map(template -> template.scenario(NEW_PATH, ending))
        .toList();
  }

  /** The call that takes a new path against random ones, on so many further threads. */
  Supplier<Scenario<T>> randomAtNewPaths(int... lengths) {
    return () -> {
      Threshold<T> threshold = pick(starts.thresholds(), 1).get(0);
      List<List<Invocation<T>>> threads = new ArrayList<>(List.of(List.of(threshold.call())));
      threads.addAll(
          new ScenarioGenerator<>(List.of(threshold.start()), random.nextBoolean() ? core : atomic)
              .random(random, lengths)
              .threads());
      return new ScenarioTemplate<>(threshold.start(), threads).scenario(NEW_PATH, ending);
    };
  }

  /**
   * Each of these calls, which are not atomic, against so many insertions and removals. No number
   * goes in twice.
   */
  List<Scenario<T>> inBulk(List<Operation<? super T>> bulk, int length) {
    List<ScenarioTemplate<T>> templates = new ArrayList<>();
    for (ElementNumbering numbering :
        profile.numberings.stream()
            .filter(each -> each.numbers().size() >= ELEMENTS_IN_BULK)
            .limit(2)
            .toList()) {
      InitialState<T> three = starts.filled(profile.builds.get(0), numbering, 3);
      InitialState<T> start =
          new InitialState<>(
              three.blank(),
              three.before(),
              three.elements(),
              three.numbering(),
              profile.type.shape() == Shape.KEYED ? ELEMENTS_IN_BULK : 3,
              three.keys(),
              three.indices());
      List<Invocation<T>> changes = new ArrayList<>();
      for (Operation<? super T> operation : core) {
        if (operation.kind() == REMOVE || operation.effect() == Effect.PUTS) {
          changes.addAll(start.invocations(List.of(operation)));
        }
        if (operation.kind() != REMOVE && !operation.kind().onlyReads()) {
          changes.add(new Invocation<>(operation, numbering.of(6), numbering.of(6), 0));
        }
      }
      for (Operation<? super T> operation : bulk) {
        InitialState<T> about =
            operation.effect() == Effect.ADDS
                ? start.about(List.of(numbering.of(4), numbering.of(5)), List.of(0, 1))
                : start;
        for (Invocation<T> call : about.invocations(List.of(operation))) {
          for (Invocation<T> first : changes) {
            Stream<List<Invocation<T>>> rivals =
                length == 1
                    ? Stream.of(List.of(first))
                    : changes.stream()
                        .map(second -> List.of(first, second))
                        .filter(two -> insertsOnce(two.get(0), two.get(1)));
            rivals.forEach(
                rival ->
                    templates.add(new ScenarioTemplate<>(start, List.of(List.of(call), rival))));
          }
        }
      }
    }
    return shuffled(templates.stream()).stream()
        .map(template -> template.scenario("a call that is not atomic against changes", ending))
        .toList();
  }

  /** A key that comes back may be seen twice, and a set cannot tell its two lives apart. */
  private boolean insertsOnce(Invocation<T> first, Invocation<T> second) {
    return profile.type.shape() != Shape.KEYED || first.key() != second.key();
  }

  private Stream<ScenarioTemplate<T>> pairDrafts() {
    boolean isKeyed = profile.type.shape() == Shape.KEYED;
    Predicate<ScenarioTemplate<T>> usesFirstKey =
        template ->
            !isKeyed
                || template
                    .calls()
                    .allMatch(
                        call ->
                            core.contains(call.operation())
                                || call.key() == template.start().keys().get(0));
    Predicate<ScenarioTemplate<T>> crossesKeys =
        template -> template.calls().map(Invocation::key).distinct().count() > 1;
    Stream<ScenarioTemplate<T>> ofOtherKeys =
        new ScenarioGenerator<>(starts.withOtherKeys(), atomic)
            .every(1, 1)
            .filter(crossesKeys)
            .filter(template -> rank(template) == 0 || isTwice(template));
    List<ScenarioTemplate<T>> all =
        Stream.concat(
                new ScenarioGenerator<>(small, atomic).every(1, 1).filter(usesFirstKey),
                ofOtherKeys)
            .toList();
    // The core pairs keep their order, so that the first to fail has the smallest state.
    return Stream.concat(
        all.stream().filter(template -> rank(template) == 0 && changes(template)),
        shuffled(all.stream().filter(template -> rank(template) > 0)).stream()
            .sorted(Comparator.comparingInt(this::rank)));
  }

  private static boolean changes(ScenarioTemplate<?> template) {
    return !template.calls().allMatch(call -> call.kind().onlyReads());
  }

  /**
   * 0 for two core calls, 1 for another call against its like or a core one, and 2 for the rest.
   */
  private int rank(ScenarioTemplate<T> pair) {
    int others = (int) pair.calls().filter(call -> !core.contains(call.operation())).count();
    return isTwice(pair) ? Math.min(1, others) : others;
  }

  private static boolean isTwice(ScenarioTemplate<?> pair) {
    return pair.calls().map(Invocation::operation).distinct().count() == 1;
  }

  private List<ScenarioTemplate<T>> against(
      InitialState<T> start, Invocation<T> call, List<Operation<? super T>> operations) {
    return start.invocations(operations).stream()
        .map(other -> new ScenarioTemplate<>(start, List.of(List.of(call), List.of(other))))
        .toList();
  }

  private <E> List<E> pick(List<E> choice, int count) {
    return Stream.generate(() -> choice.get(random.nextInt(choice.size())))
        .limit(choice.isEmpty() ? 0 : count)
        .toList();
  }

  /** It leaves out the templates in which nothing is changed. */
  private List<ScenarioTemplate<T>> shuffled(Stream<ScenarioTemplate<T>> templates) {
    List<ScenarioTemplate<T>> changing =
        templates
            .filter(ScenarioTemplates::changes)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(changing, random);
    return changing;
  }
}
