package org.heddle.testbed.verify;

import static org.heddle.testbed.workload.Operation.Kind.BULK_READ;
import static org.heddle.testbed.workload.Operation.Kind.BULK_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.INSERT;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_READ;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.SPARE_INSERT;

import java.lang.reflect.Modifier;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractQueue;
import java.util.AbstractSequentialList;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heddle.testbed.check.Verdict;
import org.heddle.testbed.contract.DataType;
import org.heddle.testbed.contract.NavigationOperation;
import org.heddle.testbed.explorer.SharedLines;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Call;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The operations of a data type that a class supports, each of the kind that can be asked of this
 * class.
 */
final class SupportedOperations<T> {
  /** These build one operation out of several others, and promise nothing between threads. */
  private static final Set<Class<?>> SKELETONS =
      Set.of(
          Iterable.class,
          Collection.class,
          Set.class,
          List.class,
          AbstractCollection.class,
          AbstractSet.class,
          AbstractList.class,
          AbstractSequentialList.class,
          Map.class,
          AbstractMap.class);

  private static final Set<Class<?>> CURSORS =
      Set.of(Iterator.class, ListIterator.class, Spliterator.class, Stream.class);

  private final Subject subject;
  private final List<Operation<? super T>> operations;

  /** The methods that each has called, by its template. */
  private final Map<String, List<Adapter.ForwardedCall>> methods = new HashMap<>();

  SupportedOperations(Subject subject, List<Operation<? super T>> all) {
    this.subject = subject;
    operations = new ArrayList<>(all);
  }

  List<Operation<? super T>> of(Predicate<Kind> kind) {
    return operations.stream().filter(operation -> kind.test(operation.kind())).toList();
  }

  /** The calls that fill the object. */
  List<Operation<? super T>> insertions() {
    List<Operation<? super T>> core = of(INSERT::equals);
    return core.isEmpty() ? of(SPARE_INSERT::equals) : core;
  }

  /** Those that are searched most. */
  List<Operation<? super T>> core() {
    return Stream.concat(insertions().stream(), of(Kind::isCore).stream()).distinct().toList();
  }

  Optional<Operation<? super T>> named(String template) {
    return operations.stream()
        .filter(operation -> operation.template().equals(template))
        .findFirst();
  }

  /**
   * Tries each after the preparation. It drops those that cannot be made, and gives the others
   * their kind.
   */
  void tryEach(Supplier<T> factory, List<Op<? super T>> preparation, int key) {
    for (ListIterator<Operation<? super T>> each = operations.listIterator(); each.hasNext(); ) {
      Operation<? super T> operation = each.next();
      List<Op<? super T>> ops = new ArrayList<>(preparation);
      ops.add(operation.with(subject.elements, key));
      SequentialRun trial = SequentialRun.of(subject, factory, ops);
      String refusal = trial.refusal();
      if (refusal == null) {
        methods.put(operation.template(), trial.passed());
        each.set(operation.as(kindOf(operation)));
      } else if (!refusal.equals(DataType.UNSPECIFIED)) {
        each.remove();
        if (subject.notChecked.keySet().stream()
            .noneMatch(known -> refusal.startsWith(known + ": "))) {
          subject.notChecked.put(operation.toString(), refusal);
        }
      }
    }
  }

  /** Gives each operation a kind of the function's choice, or drops it if that is null. */
  void reclassify(Function<Operation<? super T>, @Nullable Kind> kind) {
    List<Operation<? super T>> before = List.copyOf(operations);
    operations.clear();
    before.forEach(
        operation ->
            Optional.ofNullable(kind.apply(operation))
                .ifPresent(other -> operations.add(operation.as(other))));
  }

  /** The bulk methods that are the class's {@linkplain #own own}. */
  List<Operation<? super T>> ownBulk(boolean withCursors) {
    return own(of(Kind::isBulk), any -> withCursors);
  }

  /**
   * Of some operations that are not atomic, those that the class has written itself, so that it
   * answers for them beside other calls.
   *
   * @param withCursors whether an operation's iterator may be used beside changes
   */
  List<Operation<? super T>> own(
      List<Operation<? super T>> notAtomic, Predicate<Operation<? super T>> withCursors) {
    List<Operation<? super T>> own = new ArrayList<>();
    for (Operation<? super T> operation : notAtomic) {
      List<Adapter.ForwardedCall> passed = methodsOf(operation);
      if (passed.isEmpty() || inherited(passed).isPresent()) {
        continue;
      }
      Adapter.ForwardedCall first = passed.get(0);
      Optional<Adapter.ForwardedCall> cursor =
          passed.stream().filter(SupportedOperations::givesACursor).findFirst();
      if (cursor.isPresent() && !withCursors.test(operation)) {
        subject.notChecked.putIfAbsent(
            cursor.get().signature(),
            "not raced, only called at rest, since the class's iterators fail fast");
      } else if (SharedLines.isOwn(subject.type, first.declaredBy())) {
        own.add(operation);
      } else if (!first.declaredBy().isInterface()
          && !Modifier.isAbstract(first.declaredBy().getModifiers())) {
        subject.notChecked.putIfAbsent(
            first.signature(),
            "not raced, only called at rest, since it is inherited from "
                + first.declaredBy().getName());
      }
    }
    return own;
  }

  /**
   * Takes out what has failed on one thread: the last call that is not of the core, or else the
   * last call.
   */
  void takeOut(List<? extends Op<?>> failing, Verdict violation) {
    Set<String> ofCore =
        core().stream()
            .flatMap(operation -> methodsOf(operation).stream())
            .map(Adapter.ForwardedCall::signature)
            .collect(Collectors.toSet());
    List<Operation<?>> calls =
        failing.stream().<Operation<?>>map(op -> Call.of(op).operation).toList();
    Operation<?> culprit =
        last(
            calls,
            operation ->
                !operation.kind().isCore()
                    && operation.kind() != ENDING
                    && !insertions().contains(operation));
    List<String> signatures =
        methodsOf(culprit).stream().map(Adapter.ForwardedCall::signature).toList();
    subject.takeOut(
        signatures.isEmpty()
            ? culprit.toString()
            : culprit.body() instanceof NavigationOperation<?> navigation && !navigation.isDirect()
                ? signatures.get(0) // The faults of a view come in dozens.
                : last(signatures, signature -> !ofCore.contains(signature)),
        violation);
    operations.removeIf(
        operation ->
            operation.template().equals(culprit.template())
                || methodsOf(operation).stream()
                    .anyMatch(call -> subject.isTakenOut(call.signature())));
  }

  /** Whether it only calls others, which are raced themselves. */
  boolean isAlias(Operation<?> operation) {
    return methodsOf(operation).stream().anyMatch(call -> call.declaredBy() == AbstractQueue.class);
  }

  /** Whether the class answers for it as one step. If not, the verdict will say so. */
  boolean mayRace(Operation<?> operation) {
    Optional<Adapter.ForwardedCall> inherited = inherited(methodsOf(operation));
    inherited.ifPresent(
        call ->
            subject.notChecked.put(
                call.signature(),
                "not raced, only called at rest, since it is inherited from one of the JDK's skeletons"));
    return inherited.isEmpty();
  }

  private Kind kindOf(Operation<? super T> operation) {
    List<Adapter.ForwardedCall> passed = methodsOf(operation);
    Kind kind = operation.kind();
    boolean isPromised =
        passed.stream()
            .anyMatch(call -> subject.target.alsoAtomic.contains(call.called().getName()));
    if (isPromised) {
      return kind.isBulk() ? (kind.onlyReads() ? OTHER_READ : OTHER_WRITE) : kind;
    }
    if (kind.isAtomic() && !mayRace(operation)) {
      return kind.onlyReads() ? BULK_READ : BULK_WRITE;
    }
    return kind;
  }

  private List<Adapter.ForwardedCall> methodsOf(Operation<?> operation) {
    return methods.getOrDefault(operation.template(), List.of());
  }

  /** An array of entries counts, since an entry promises nothing once its map has changed. */
  private static boolean givesACursor(Adapter.ForwardedCall call) {
    Class<?> given = call.called().getReturnType();
    return CURSORS.contains(given)
        || (given.isArray() && call.signature().startsWith("entrySet()."));
  }

  private static Optional<Adapter.ForwardedCall> inherited(List<Adapter.ForwardedCall> passed) {
    return passed.stream().filter(call -> SKELETONS.contains(call.declaredBy())).findFirst();
  }

  /** The last that suits, or else the last of all. */
  private static <E> E last(List<E> all, Predicate<E> suits) {
    return all.stream()
        .filter(suits)
        .reduce((earlier, later) -> later)
        .orElse(all.get(all.size() - 1));
  }
}
