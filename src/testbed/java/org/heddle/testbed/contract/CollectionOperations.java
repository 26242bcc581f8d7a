package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.OperationTable.fail;
import static org.heddle.testbed.contract.OperationTable.listOf;
import static org.heddle.testbed.workload.Operation.Effect.COUNTS;
import static org.heddle.testbed.workload.Operation.Effect.DISCARDS;
import static org.heddle.testbed.workload.Operation.Effect.FINDS;
import static org.heddle.testbed.workload.Operation.Effect.KEEPS;
import static org.heddle.testbed.workload.Operation.Effect.NONE;
import static org.heddle.testbed.workload.Operation.Effect.TRAVERSES;
import static org.heddle.testbed.workload.Operation.Kind.ALONE;
import static org.heddle.testbed.workload.Operation.Kind.BULK_READ;
import static org.heddle.testbed.workload.Operation.Kind.BULK_WRITE;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.workload.Call;

/**
 * The methods of {@link Collection} that are about many elements, on a collection or on a view of a
 * map.
 *
 * @param prefix how a call of the view begins
 * @param member how one of its elements reads in a template
 * @param memberOf makes that element from a call's arguments
 * @param holdsEntries whether its elements are entries, which may change after they are seen
 */
record CollectionOperations<T>(
    OperationTable<T> table,
    String prefix,
    Function<T, Collection<Object>> view,
    String member,
    Function<Call<?>, Object> memberOf,
    boolean holdsEntries) {

  /** Gives the sink each element that it finds. */
  private interface Traversal {
    void over(Collection<Object> all, Consumer<Object> sink);
  }

  static <C extends Collection<Object>> CollectionOperations<C> of(OperationTable<C> table) {
    return new CollectionOperations<>(table, "", all -> all, "{key}", call -> call.get(0), false);
  }

  /**
   * Adds the traversals and the removals.
   *
   * @param isOrdered whether the interface fixes the order of iterators and arrays
   * @param splitsInOrder whether it also fixes that of spliterators and streams
   */
  @SuppressWarnings(
      "MultipleParallelOrSequentialCalls") // The class's method is called, but no pool takes part.
  void addAll(boolean isOrdered, boolean splitsInOrder) {
    table.add(BULK_READ, COUNTS, prefix + "size()", (state, none) -> view.apply(state).size());
    table.add(BULK_READ, prefix + "isEmpty()", (state, none) -> view.apply(state).isEmpty());
    for (boolean inOrder : isOrdered ? List.of(true, false) : List.of(false)) {
      traversal("iterate", inOrder, CollectionOperations::iterate);
      traversal("toArray()", inOrder, (all, sink) -> each(all.toArray(), sink));
    }
    traversal(
        "iterator().forEachRemaining",
        isOrdered,
        (all, sink) -> all.iterator().forEachRemaining(sink));
    traversal("forEach", isOrdered, (all, sink) -> all.forEach(sink));
    traversal("toArray(array)", isOrdered, (all, sink) -> each(all.toArray(new Object[0]), sink));
    traversal(
        "toArray(generator)", isOrdered, (all, sink) -> each(all.toArray(Object[]::new), sink));
    traversal("spliterate", splitsInOrder, (all, sink) -> inTwoParts(all.spliterator(), sink));
    traversal("stream()", splitsInOrder, (all, sink) -> all.stream().forEachOrdered(sink));
    traversal(
        "parallelStream()",
        splitsInOrder,
        (all, sink) -> all.parallelStream().sequential().forEachOrdered(sink));
    table.run(
        BULK_READ,
        NONE,
        prefix + "forEach(throw)",
        (state, none) -> view.apply(state).forEach(element -> fail()));
    table.add(
        BULK_READ, prefix + "toString()", (state, none) -> view.apply(state).toString() != null);
    table.add(
        BULK_READ,
        FINDS,
        prefix + "containsAll([" + member + "])",
        (state, call) -> view.apply(state).containsAll(listOf(memberOf.apply(call))));
    addRemovals();
  }

  /** What a set or a list promises of {@code equals} and {@code hashCode}. */
  @SuppressWarnings("UndefinedEquals") // It is defined for those two.
  void addEquality(Function<List<Object>, Collection<Object>> plainCopy) {
    table.add(
        ALONE,
        prefix + "equals(a copy)",
        (state, none) ->
            view.apply(state)
                .equals(plainCopy.apply(seenBy(CollectionOperations::iterate, state))));
    table.add(
        ALONE,
        prefix + "equals(an empty one)",
        (state, none) -> view.apply(state).equals(plainCopy.apply(List.of())));
    table.add(ALONE, prefix + "hashCode()", (state, none) -> view.apply(state).hashCode());
  }

  /** A map's view promises no more of these than of the rest. */
  void addLookUps() {
    table.add(
        BULK_READ,
        FINDS,
        prefix + "contains(" + member + ")",
        (state, call) -> view.apply(state).contains(memberOf.apply(call)));
    table.add(
        BULK_WRITE,
        DISCARDS,
        prefix + "remove(" + member + ")",
        (state, call) -> view.apply(state).remove(memberOf.apply(call)));
  }

  private void addRemovals() {
    table.add(
        BULK_WRITE,
        DISCARDS,
        prefix + "removeAll([" + member + "])",
        (state, call) -> view.apply(state).removeAll(listOf(memberOf.apply(call))));
    table.add(
        BULK_WRITE,
        KEEPS,
        prefix + "retainAll([" + member + "])",
        (state, call) -> view.apply(state).retainAll(listOf(memberOf.apply(call))));
    table.add(
        BULK_WRITE,
        DISCARDS,
        prefix + "removeIf(is " + member + ")",
        (state, call) -> view.apply(state).removeIf(is(call)));
    table.add(
        BULK_WRITE,
        KEEPS,
        prefix + "removeIf(not " + member + ")",
        (state, call) -> view.apply(state).removeIf(is(call).negate()));
    table.add(
        BULK_WRITE,
        prefix + "removeIf(throw)",
        (state, none) -> view.apply(state).removeIf(element -> fail()));
    table.run(
        BULK_WRITE,
        DISCARDS,
        prefix + "iterator.remove(" + member + ")",
        (state, call) -> {
          for (Iterator<Object> elements = view.apply(state).iterator(); elements.hasNext(); ) {
            if (is(call).test(elements.next())) {
              elements.remove();
              return;
            }
          }
        });
    table.run(BULK_WRITE, KEEPS, prefix + "clear()", (state, none) -> view.apply(state).clear());
  }

  private Predicate<Object> is(Call<?> call) {
    Object wanted = memberOf.apply(call);
    return wanted::equals;
  }

  private void traversal(String name, boolean inOrder, Traversal traversal) {
    table.add(
        BULK_READ,
        TRAVERSES,
        prefix + name + (inOrder ? "" : " and sort"),
        (state, call) ->
            inOrder ? seenBy(traversal, state) : call.elements.sorted(seenBy(traversal, state)));
  }

  private List<Object> seenBy(Traversal traversal, T state) {
    List<Object> seen = UnobservedState.newList();
    traversal.over(
        view.apply(state),
        element ->
            UnobservedState.add(
                seen,
                holdsEntries && element instanceof Map.Entry<?, ?> entry
                    ? entryOf(entry.getKey(), entry.getValue())
                    : element));
    return seen;
  }

  static Object entryOf(Object key, Object value) {
    return UnobservedState.get(() -> new AbstractMap.SimpleImmutableEntry<>(key, value));
  }

  private static void iterate(Collection<Object> all, Consumer<Object> sink) {
    for (Object element : all) {
      sink.accept(element);
    }
  }

  static void each(Object[] array, Consumer<Object> sink) {
    for (Object element : array) {
      sink.accept(element);
    }
  }

  static void inTwoParts(Spliterator<Object> rest, Consumer<Object> sink) {
    Spliterator<Object> part = rest.trySplit();
    if (part != null) {
      part.forEachRemaining(sink);
    }
    if (rest.tryAdvance(sink)) {
      rest.forEachRemaining(sink);
    }
  }
}
