package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heddle.testbed.check.BadInputException;
import org.heddle.testbed.contract.DataType;
import org.heddle.testbed.contract.DataType.Shape;
import org.heddle.testbed.contract.ModelQueue;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.explorer.Linearizability;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;
import org.heddle.testbed.workload.Operation;
import org.jspecify.annotations.Nullable;

/**
 * What a class turns out to do on one thread: the calls that it supports, the keys that it takes,
 * how much it holds, and in what order.
 */
final class SequentialProfile<T> {
  /** The most elements that a prepared state has. */
  static final int FULLEST = 100;

  /** An object that takes this many is taken to be unbounded. No scenario inserts more. */
  private static final int PLENTY = 150;

  /** What a race may add to a state. Only a queue's specification knows of a bound. */
  private static final int HEADROOM = 12;

  /** A custom call that returns so many times in a row is taken never to wait. */
  private static final int REPEATS = 20;

  final Subject subject;
  final DataType<T> type;
  final SupportedOperations<T> operations;
  final Order order;

  /** The roomiest first. */
  final List<Instantiation<T>> builds = new ArrayList<>();

  /** Small scenarios use the first. */
  final List<ElementNumbering> numberings;

  /** Whether any operation that is raced may wait, by its specification. */
  final boolean racesWaits;

  private final Supplier<T> roomy;

  /** Only a navigable class has one. */
  private final @Nullable KeyOrder keyOrder;

  SequentialProfile(Subject subject, DataType<T> type) {
    this.subject = subject;
    this.type = type;
    List<Integer> capacities = Capacities.accepted(subject.target);
    roomy = subject.factory(capacities.get(0), type.face());
    operations = new SupportedOperations<>(subject, type.operations());
    operations.tryEach(roomy, List.of(), 1);
    boolean canFill = type.shape() != Shape.CUSTOM && !operations.insertions().isEmpty();
    order = Objects.requireNonNullElseGet(subject.target.order, this::seenOrder);
    keyOrder = type.isNavigable() ? KeyOrder.of(subject, roomy, operations) : null;
    List<ElementNumbering> taken =
        type.shape() == Shape.KEYED && canFill
            ? keyTrials().usual()
            : List.of(
                order == Order.LEAST_FIRST || order == Order.GREATEST_FIRST
                    ? ElementNumbering.SCRAMBLED
                    : ElementNumbering.COUNTING);
    numberings = keyOrder == null ? taken : keyOrder.distinguishing(taken);
    for (int capacity : type.shape() == Shape.CUSTOM ? capacities.subList(0, 1) : capacities) {
      addBuild(capacity);
    }
    if (canFill && builds.get(0).bound() > 0) {
      operations.tryEach(
          roomy,
          fill(numberings.get(0), Math.min(2, builds.get(0).bound())),
          numberings.get(0).of(1));
    }
    racesWaits = type.shape() == Shape.CUSTOM && dropWaitingEndings();
  }

  /** The calls that insert the first so many elements. */
  List<Op<? super T>> fill(ElementNumbering numbering, int size) {
    return IntStream.rangeClosed(1, size)
        .<Op<? super T>>mapToObj(
            i -> operations.insertions().get(0).with(subject.elements, numbering.of(i)))
        .toList();
  }

  KeyOrder keyOrder() {
    return Objects.requireNonNull(keyOrder);
  }

  KeyDiscovery<T> keyTrials() {
    return new KeyDiscovery<>(subject, roomy, operations.insertions().get(0));
  }

  /** Whether it is a blocking queue with no room, so that each insertion waits for a removal. */
  boolean onlyHandsOver() {
    return subject.target.has(Contract.BLOCKING_QUEUE) && builds.get(0).bound() == 0;
  }

  /** The most elements that a prepared state of this build may have. */
  int fullest(Instantiation<T> build, ElementNumbering numbering) {
    int room = build.bound() - (type.shape() == Shape.QUEUE ? 0 : HEADROOM);
    return Math.max(
        0,
        Math.min(
            Math.min(FULLEST, room),
            numbering.numbers().size() - (numbering.numbers().size() > 4 ? 2 : 0)));
  }

  /**
   * Whether an iterator throws once the object has changed, and so is not for use beside other
   * threads.
   */
  boolean failsFast() {
    ElementNumbering numbering = numberings.get(0);
    List<List<Op<? super T>>> changes = new ArrayList<>();
    changes.add(fill(numbering, 4).subList(3, 4));
    for (Operation<? super T> removal : operations.of(REMOVE::equals)) {
      changes.add(
          IntStream.rangeClosed(1, 3)
              .<Op<? super T>>mapToObj(i -> removal.with(subject.elements, numbering.of(i)))
              .toList());
    }
    return changes.stream()
        .anyMatch(
            change -> {
              List<Op<? super T>> ops = new ArrayList<>(fill(numbering, 3));
              ops.add(
                  Op.<T>run(
                      "iterate past a change",
                      state -> {
                        Iterator<?> rest =
                            (state instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) state)
                                .iterator();
                        rest.next();
                        for (Op<? super T> op : change) {
                          op.body().apply(state);
                        }
                        while (rest.hasNext()) {
                          rest.next();
                        }
                      }));
              return SequentialRun.of(subject, roomy, ops)
                  .threw(ConcurrentModificationException.class);
            });
  }

  /** The call that a user has written out. */
  Op<? super T> parse(String text) {
    for (Operation<? super T> operation : type.operations()) {
      Optional<? extends Op<? super T>> op = operation.parse(subject.elements, text);
      if (op.isPresent()) {
        return op.get();
      }
    }
    if (type.shape() == Shape.CUSTOM) {
      return NamedCall.parse(text).operation(subject).with(subject.elements, 0);
    }
    throw new BadInputException(
        "\""
            + text
            + "\" is no call of the contract "
            + type.name()
            + ". With a number for each of key, other, value, new and index, it has: "
            + type.operations().stream()
                .filter(operation -> viewOf(operation).isEmpty())
                .map(Operation::toString)
                .distinct()
                .collect(Collectors.joining("; "))
            + (type.isNavigable() ? describeViews() : ""));
  }

  private String describeViews() {
    return ". The calls that navigate, poll, traverse, or are about one key can follow these views, with a number for each bound: "
        + type.operations().stream()
            .map(SequentialProfile::viewOf)
            .filter(view -> !view.isEmpty())
            .distinct()
            .map(view -> view.substring(0, view.length() - 1).replace("{bound}", "bound"))
            .collect(Collectors.joining("; "));
  }

  private static String viewOf(Operation<?> operation) {
    return operation.body() instanceof NavigationOperation<?> navigation ? navigation.view() : "";
  }

  /** What was found, for the reader of a verdict. */
  String describe() {
    return "made with "
        + builds.stream().map(Instantiation::toString).collect(Collectors.joining(", "))
        + (type.name().equals("queue") ? "; order " + order : "")
        + (keyOrder == null ? "" : "; keys in " + keyOrder.source());
  }

  private void addBuild(int capacity) {
    Supplier<T> factory = subject.factory(capacity, type.face());
    int bound = boundOf(factory);
    // A ring that keeps a slot empty has no room at all at capacity 1.
    if (builds.isEmpty() || bound > (type.shape() == Shape.QUEUE ? 0 : PLENTY)) {
      // Unless it can hand over, a queue that refuses everything is compared with one that does
      // not, and so found wrong.
      int specified =
          bound == 0 && !subject.target.has(Contract.BLOCKING_QUEUE)
              ? Instantiation.UNBOUNDED
              : bound;
      ModelQueue.Rules rules =
          new ModelQueue.Rules(
              order.overtakes(subject.elements),
              subject.target.pollMayMiss,
              subject.target.offerMayMiss);
      Comparator<Object> keys = keyOrder == null ? null : keyOrder.comparator();
      builds.add(
          new Instantiation<>(
              capacity, bound, factory, () -> type.model().make(capacity, specified, rules, keys)));
    }
  }

  private int boundOf(Supplier<T> factory) {
    Optional<Operation<? super T>> insertion =
        operations.insertions().stream().findFirst().or(() -> operations.named("put({new})"));
    if (type.shape() == Shape.CUSTOM || insertion.isEmpty()) {
      return Instantiation.UNBOUNDED;
    }
    SequentialRun trial =
        SequentialRun.of(
            subject,
            factory,
            numberings.get(0).numbers().stream()
                .limit(PLENTY)
                .map(number -> insertion.get().with(subject.elements, number))
                .toList());
    for (int i = 0; i < trial.results().size(); i++) {
      Object result = trial.results().get(i);
      if ((type.shape() == Shape.QUEUE && Boolean.FALSE.equals(result))
          || new Thrown(IllegalStateException.class).equals(result)) {
        return i;
      }
    }
    return trial.waits() && operations.insertions().isEmpty()
        ? trial.results().size()
        : Instantiation.UNBOUNDED;
  }

  /** A queue that sorts does not do so by accident. Any other order must be declared. */
  private Order seenOrder() {
    List<Operation<? super T>> removals = operations.of(REMOVE::equals);
    if (!type.name().equals("queue") || operations.insertions().isEmpty() || removals.isEmpty()) {
      return Order.FIFO;
    }
    List<Op<? super T>> ops =
        new ArrayList<>(fill(new ElementNumbering("", List.of(3, 1, 4, 2)), 4));
    ops.addAll(Collections.nCopies(4, removals.get(0).with(subject.elements, 0)));
    List<Object> taken = new ArrayList<>(SequentialRun.of(subject, roomy, ops).results());
    taken.removeIf(result -> !(result instanceof Integer));
    return taken.equals(List.of(1, 2, 3, 4)) ? Order.LEAST_FIRST : Order.FIFO;
  }

  /** A custom call that may wait cannot end a scenario. Returns whether there is one. */
  private boolean dropWaitingEndings() {
    int before = operations.of(ENDING::equals).size();
    Instantiation<T> build = builds.get(0);
    operations.reclassify(
        operation -> {
          Scenario<T> repeated =
              build
                  .scenario("")
                  .thread(
                      Scenario.Role.ORDINARY,
                      Collections.nCopies(REPEATS, operation.with(subject.elements, 0)));
          return operation.kind() == ENDING
                  && Linearizability.expectedOf(repeated, build.model(), true).isEmpty()
              ? null
              : operation.kind();
        });
    return operations.of(ENDING::equals).size() < before;
  }
}
