package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.NavigationOperation.Use.NAVIGATES;
import static org.heddle.testbed.contract.NavigationOperation.Use.POLLS;
import static org.heddle.testbed.contract.NavigationOperation.Use.READS;
import static org.heddle.testbed.contract.NavigationOperation.Use.READS_AT_REST;
import static org.heddle.testbed.contract.NavigationOperation.Use.SCANS;
import static org.heddle.testbed.contract.NavigationOperation.Use.WRITES;
import static org.heddle.testbed.contract.NavigationOperation.Use.WRITES_AT_REST;
import static org.heddle.testbed.contract.NavigationOperation.snapshotOf;

import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.heddle.testbed.contract.NavigationOperation.Use;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.workload.Operation;
import org.heddle.testbed.workload.Operation.Effect;
import org.jspecify.annotations.Nullable;

/**
 * The methods of navigable maps and sets that depend on the order of the keys, on the object or on
 * one view of it.
 *
 * @param removal removes a key from the object itself
 */
@SuppressWarnings("JdkObsolete") // The views that take no flags are only sorted.
record NavigableOperations<T, V>(
    OperationTable<T> table, ViewAccessor<T, V> view, BiConsumer<T, Object> removal) {

  static void addMap(OperationTable<NavigableMap<Object, Object>> table) {
    BiConsumer<NavigableMap<Object, Object>, Object> removal = Map::remove;
    addNavigableMap(new NavigableOperations<>(table, ViewAccessor.itself(), removal));
    ViewAccessor.navigableMaps()
        .forEach(view -> addNavigableMap(new NavigableOperations<>(table, view, removal)));
    ViewAccessor.sortedMaps()
        .forEach(view -> addSortedMap(new NavigableOperations<>(table, view, removal)));
    ViewAccessor.keySets()
        .forEach(view -> addNavigableSet(new NavigableOperations<>(table, view, removal), false));
  }

  static void addSet(OperationTable<NavigableSet<Object>> table) {
    BiConsumer<NavigableSet<Object>, Object> removal = Set::remove;
    addNavigableSet(new NavigableOperations<>(table, ViewAccessor.itself(), removal), true);
    ViewAccessor.navigableSets()
        .forEach(view -> addNavigableSet(new NavigableOperations<>(table, view, removal), true));
    ViewAccessor.sortedSets()
        .forEach(view -> addSortedSet(new NavigableOperations<>(table, view, removal), true));
  }

  private static <T, V extends NavigableMap<Object, Object>> void addNavigableMap(
      NavigableOperations<T, V> on) {
    addSortedMap(on);
    on.add(NAVIGATES, "firstEntry()", NavigableMap::firstEntry);
    on.add(NAVIGATES, "lastEntry()", NavigableMap::lastEntry);
    on.addNearest("lowerKey", NavigableMap::lowerKey);
    on.addNearest("floorKey", NavigableMap::floorKey);
    on.addNearest("ceilingKey", NavigableMap::ceilingKey);
    on.addNearest("higherKey", NavigableMap::higherKey);
    on.addNearest("lowerEntry", NavigableMap::lowerEntry);
    on.addNearest("floorEntry", NavigableMap::floorEntry);
    on.addNearest("ceilingEntry", NavigableMap::ceilingEntry);
    on.addNearest("higherEntry", NavigableMap::higherEntry);
    on.addPoll("pollFirstEntry()", NavigableMap::pollFirstEntry, map -> map.entrySet().iterator());
    on.addPoll(
        "pollLastEntry()",
        NavigableMap::pollLastEntry,
        map -> map.descendingMap().entrySet().iterator());
  }

  private static <T, V extends SortedMap<Object, Object>> void addSortedMap(
      NavigableOperations<T, V> on) {
    on.add(NAVIGATES, "firstKey()", SortedMap::firstKey);
    on.add(NAVIGATES, "lastKey()", SortedMap::lastKey);
    on.addScan(SCANS, "keySet().iterate", (map, sink) -> each(map.keySet().iterator(), sink));
    on.addScan(SCANS, "entrySet().iterate", (map, sink) -> each(map.entrySet().iterator(), sink));
    on.addScan(SCANS, "forEach", (map, sink) -> map.forEach((key, value) -> sink.accept(key)));
    on.addScan(
        READS_AT_REST, "values().iterate", (map, sink) -> each(map.values().iterator(), sink));
    on.addComparison(SortedMap::comparator);
    if (on.view.isDirect()) {
      return;
    }
    int key = on.view.bounds();
    on.addKeyed(READS, Effect.NONE, "get", Map::get);
    on.addKeyed(READS, Effect.NONE, "containsKey", Map::containsKey);
    on.addKeyed(WRITES, Effect.TAKES, "remove", Map::remove);
    on.addBody(
        WRITES,
        Effect.PUTS,
        "put({key}, {new})",
        (state, call) -> on.view.open(state, call).put(call.get(key), call.get(key + 1)));
    on.addBody(
        WRITES,
        Effect.PUTS,
        "putIfAbsent({key}, {new})",
        (state, call) -> on.view.open(state, call).putIfAbsent(call.get(key), call.get(key + 1)));
    on.addWhole(Map::size, Map::isEmpty, Map::clear, Map::keySet);
  }

  private static <T, V extends NavigableSet<Object>> void addNavigableSet(
      NavigableOperations<T, V> on, boolean canAdd) {
    addSortedSet(on, canAdd);
    on.addNearest("lower", NavigableSet::lower);
    on.addNearest("floor", NavigableSet::floor);
    on.addNearest("ceiling", NavigableSet::ceiling);
    on.addNearest("higher", NavigableSet::higher);
    on.addPoll("pollFirst()", NavigableSet::pollFirst, NavigableSet::iterator);
    on.addPoll("pollLast()", NavigableSet::pollLast, NavigableSet::descendingIterator);
    on.addScan(SCANS, "iterate descending", (set, sink) -> each(set.descendingIterator(), sink));
  }

  private static <T, V extends SortedSet<Object>> void addSortedSet(
      NavigableOperations<T, V> on, boolean canAdd) {
    on.add(NAVIGATES, "first()", SortedSet::first);
    on.add(NAVIGATES, "last()", SortedSet::last);
    on.addScan(SCANS, "iterate", (set, sink) -> each(set.iterator(), sink));
    on.addScan(SCANS, "forEach", Set::forEach);
    on.addScan(SCANS, "toArray()", (set, sink) -> CollectionOperations.each(set.toArray(), sink));
    on.addScan(
        SCANS,
        "spliterate",
        (set, sink) -> CollectionOperations.inTwoParts(set.spliterator(), sink));
    on.addComparison(SortedSet::comparator);
    if (on.view.isDirect()) {
      return;
    }
    on.addKeyed(READS, Effect.FINDS, "contains", Set::contains);
    on.addKeyed(WRITES, Effect.TAKES_ARGUMENT, "remove", Set::remove);
    if (canAdd) {
      on.addKeyed(WRITES, Effect.ADDS, "add", Set::add);
    }
    on.addWhole(Set::size, Set::isEmpty, Set::clear, set -> set);
  }

  /** The calls about all of a view, and one which shows that the view is no copy. */
  private void addWhole(
      Function<V, @Nullable Object> size,
      Function<V, @Nullable Object> isEmpty,
      Consumer<V> clear,
      Function<V, Collection<Object>> keys) {
    add(READS_AT_REST, "size()", size);
    add(READS_AT_REST, "isEmpty()", isEmpty);
    add(
        WRITES_AT_REST,
        "clear()",
        opened -> {
          clear.accept(opened);
          return Op.DONE;
        });
    add(
        WRITES_AT_REST,
        "iterator.remove the first",
        opened -> {
          Iterator<Object> rest = keys.apply(opened).iterator();
          Object first = rest.next();
          rest.remove();
          return first;
        });
    addBody(
        WRITES_AT_REST,
        Effect.NONE,
        "iterate after the whole has lost {key}",
        (state, call) -> {
          V opened = view.open(state, call);
          removal.accept(state, call.get(view.bounds()));
          return ElementOps.rest(keys.apply(opened).iterator());
        });
  }

  @SuppressWarnings("unchecked") // Without a comparator, the keys must compare themselves.
  private void addComparison(Function<V, @Nullable Comparator<Object>> comparator) {
    addBody(
        READS_AT_REST,
        Effect.NONE,
        "comparator(): sign of {key} to {other}",
        (state, call) ->
            Integer.signum(
                Objects.<Comparator<Object>>requireNonNullElse(
                        comparator.apply(view.open(state, call)),
                        (first, second) -> ((Comparable<Object>) first).compareTo(second))
                    .compare(call.get(view.bounds()), call.get(view.bounds() + 1))));
  }

  private void addPoll(
      String name, Function<V, @Nullable Object> poll, Function<V, Iterator<?>> fromItsEnd) {
    addBody(
        POLLS,
        Effect.TAKES,
        name,
        new PollOperation<>(
            (state, call) -> snapshotOf(poll.apply(view.open(state, call))),
            (state, call) -> fromItsEnd.apply(view.open(state, call)),
            Set.of()));
  }

  private void addScan(Use use, String name, BiConsumer<V, Consumer<Object>> traversal) {
    ScanOperation<T> scan =
        new ScanOperation<>((state, call, sink) -> traversal.accept(view.open(state, call), sink));
    addBody(use, Effect.NONE, name, scan);
  }

  private void addNearest(String name, BiFunction<V, Object, @Nullable Object> method) {
    addKeyed(NAVIGATES, Effect.NONE, name, method);
  }

  private void addKeyed(
      Use use, Effect effect, String name, BiFunction<V, Object, @Nullable Object> method) {
    addBody(
        use,
        effect,
        name + "({key})",
        (state, call) -> snapshotOf(method.apply(view.open(state, call), call.get(view.bounds()))));
  }

  private void add(Use use, String name, Function<V, @Nullable Object> method) {
    addBody(
        use, Effect.NONE, name, (state, call) -> snapshotOf(method.apply(view.open(state, call))));
  }

  private void addBody(Use use, Effect effect, String template, Operation.Body<T> body) {
    table.all.add(
        Operation.<T>of(
            view.prefix() + template,
            Operation.Kind.ORDERED,
            effect,
            new NavigationOperation<>(use, view.prefix(), body)));
  }

  private static void each(Iterator<?> rest, Consumer<Object> sink) {
    while (rest.hasNext()) {
      sink.accept(rest.next());
    }
  }
}
