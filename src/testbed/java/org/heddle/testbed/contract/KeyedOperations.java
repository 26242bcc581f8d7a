package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.OperationTable.fail;
import static org.heddle.testbed.contract.OperationTable.listOf;
import static org.heddle.testbed.workload.Operation.Effect.ADDS;
import static org.heddle.testbed.workload.Operation.Effect.COUNTS;
import static org.heddle.testbed.workload.Operation.Effect.FINDS;
import static org.heddle.testbed.workload.Operation.Effect.KEEPS;
import static org.heddle.testbed.workload.Operation.Effect.NONE;
import static org.heddle.testbed.workload.Operation.Effect.PUTS;
import static org.heddle.testbed.workload.Operation.Effect.TAKES;
import static org.heddle.testbed.workload.Operation.Effect.TAKES_ARGUMENT;
import static org.heddle.testbed.workload.Operation.Effect.TRAVERSES;
import static org.heddle.testbed.workload.Operation.Kind.ALONE;
import static org.heddle.testbed.workload.Operation.Kind.BULK_READ;
import static org.heddle.testbed.workload.Operation.Kind.BULK_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.ENDING;
import static org.heddle.testbed.workload.Operation.Kind.INSERT;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_READ;
import static org.heddle.testbed.workload.Operation.Kind.OTHER_WRITE;
import static org.heddle.testbed.workload.Operation.Kind.READ;
import static org.heddle.testbed.workload.Operation.Kind.REMOVE;
import static org.heddle.testbed.workload.Operation.Kind.SPARE_INSERT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.heddle.testbed.explorer.runtime.ForwardingProxy;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.workload.Call;
import org.jspecify.annotations.Nullable;

/** The methods of maps and sets. */
final class KeyedOperations {
  private KeyedOperations() {}

  static void addMap(OperationTable<Map<Object, Object>> table) {
    table.add(INSERT, PUTS, "put({key}, {new})", (map, call) -> map.put(call.get(0), call.get(1)));
    table.add(REMOVE, TAKES, "remove({key})", (map, call) -> map.remove(call.get(0)));
    table.add(READ, "get({key})", (map, call) -> map.get(call.get(0)));
    table.add(
        SPARE_INSERT,
        PUTS,
        "putIfAbsent({key}, {new})",
        (map, call) -> map.putIfAbsent(call.get(0), call.get(1)));
    table.add(
        OTHER_WRITE, "replace({key}, {new})", (map, call) -> map.replace(call.get(0), call.get(1)));
    table.add(
        OTHER_WRITE, "remove({key}, {value})", (map, call) -> map.remove(call.get(0), call.get(1)));
    table.add(
        OTHER_WRITE,
        "replace({key}, {value}, {new})",
        (map, call) -> map.replace(call.get(0), call.get(1), call.get(2)));
    table.add(OTHER_READ, "containsKey({key})", (map, call) -> map.containsKey(call.get(0)));
    table.add(
        OTHER_READ,
        "getOrDefault({key}, {new})",
        (map, call) -> map.getOrDefault(call.get(0), call.get(1)));
    table.add(
        ENDING,
        TAKES,
        "get each of {keys}",
        (map, call) -> {
          List<@Nullable Object> values = UnobservedState.newList();
          for (int i = 0; i < call.count(); i++) {
            UnobservedState.add(values, map.get(call.get(i)));
          }
          return values;
        });
    table.add(
        ALONE,
        "iterate, and see if it is sorted",
        (map, none) ->
            !(ForwardingProxy.targetOf(map) instanceof SortedMap<?, ?> sorted)
                || ascends(map.keySet(), sorted.comparator()));
    addFunctions(table);
    addBulk(table);
    addViews(table);
  }

  static void addSet(OperationTable<Set<Object>> table) {
    table.add(INSERT, ADDS, "add({key})", (set, call) -> set.add(call.get(0)));
    table.add(REMOVE, TAKES_ARGUMENT, "remove({key})", (set, call) -> set.remove(call.get(0)));
    table.add(READ, FINDS, "contains({key})", (set, call) -> set.contains(call.get(0)));
    table.add(
        ENDING,
        TAKES,
        "contains which of {keys}",
        (set, call) -> {
          List<Object> found = UnobservedState.newList();
          for (int i = 0; i < call.count(); i++) {
            if (set.contains(call.get(i))) {
              UnobservedState.add(found, call.get(i));
            }
          }
          return found;
        });
    table.add(BULK_WRITE, ADDS, "addAll([{key}])", (set, call) -> set.addAll(listOf(call.get(0))));
    table.add(
        BULK_WRITE,
        ADDS,
        "addAll([{key}, {other}])",
        (set, call) -> set.addAll(listOf(call.get(0), call.get(1))));
    table.add(
        ALONE,
        "iterate, and see if it is sorted",
        (set, none) ->
            !(ForwardingProxy.targetOf(set) instanceof SortedSet<?> sorted)
                || ascends(set, sorted.comparator()));
    CollectionOperations.of(table).addAll(false, false);
    CollectionOperations.of(table).addEquality(HashSet::new);
  }

  private static void addFunctions(OperationTable<Map<Object, Object>> table) {
    table.add(
        OTHER_WRITE,
        "computeIfAbsent({key}, {new})",
        (map, call) -> map.computeIfAbsent(call.get(0), key -> call.get(1)));
    table.add(
        OTHER_WRITE,
        "computeIfPresent({key}, double)",
        (map, call) -> map.computeIfPresent(call.get(0), (key, old) -> sum(call, old, old)));
    table.add(
        OTHER_WRITE,
        "compute({key}, toggle)",
        (map, call) ->
            map.compute(call.get(0), (key, old) -> old == null ? call.elements.value(7) : null));
    table.add(
        OTHER_WRITE,
        "merge({key}, 10, sum)",
        (map, call) ->
            map.merge(call.get(0), call.elements.value(10), (old, more) -> sum(call, old, more)));
    table.add(
        OTHER_WRITE,
        "computeIfAbsent({key}, throw)",
        (map, call) -> map.computeIfAbsent(call.get(0), key -> fail()));
    table.add(
        OTHER_WRITE,
        "computeIfPresent({key}, throw)",
        (map, call) -> map.computeIfPresent(call.get(0), (key, old) -> fail()));
    table.add(
        OTHER_WRITE,
        "compute({key}, throw)",
        (map, call) -> map.compute(call.get(0), (key, old) -> fail()));
    table.add(
        OTHER_WRITE,
        "merge({key}, {new}, throw)",
        (map, call) -> map.merge(call.get(0), call.get(1), (old, more) -> fail()));
  }

  private static void addBulk(OperationTable<Map<Object, Object>> table) {
    table.add(BULK_READ, COUNTS, MapOps.SIZE);
    table.add(BULK_READ, "isEmpty()", (map, none) -> map.isEmpty());
    table.add(
        BULK_READ,
        TRAVERSES,
        "iterate and sort",
        (map, call) -> call.elements.sorted(ElementOps.rest(map.keySet().iterator())));
    table.add(
        BULK_READ, FINDS, "containsValue({value})", (map, call) -> map.containsValue(call.get(0)));
    table.add(
        BULK_READ,
        TRAVERSES,
        "forEach and sort",
        (map, call) -> {
          List<Object> seen = UnobservedState.newList();
          map.forEach(
              (key, value) -> UnobservedState.add(seen, CollectionOperations.entryOf(key, value)));
          return call.elements.sorted(seen);
        });
    table.run(
        BULK_READ, NONE, "forEach(throw)", (map, none) -> map.forEach((key, value) -> fail()));
    table.add(BULK_READ, "toString()", (map, none) -> map.toString() != null);
    table.add(BULK_WRITE, KEEPS, MapOps.CLEAR);
    table.run(
        BULK_WRITE,
        ADDS,
        "putAll([{key}={value}])",
        (map, call) -> map.putAll(UnobservedState.get(() -> Map.of(call.get(0), call.get(1)))));
    table.run(
        BULK_WRITE, NONE, "replaceAll(keep)", (map, none) -> map.replaceAll((key, old) -> old));
    table.run(
        BULK_WRITE, NONE, "replaceAll(throw)", (map, none) -> map.replaceAll((key, old) -> fail()));
    table.run(
        ALONE,
        NONE,
        "replaceAll(double)",
        (map, call) -> map.replaceAll((key, old) -> sum(call, old, old)));
    table.add(ALONE, "equals(a copy)", (map, none) -> map.equals(new HashMap<>(map)));
    table.add(ALONE, "equals(an empty one)", (map, none) -> map.equals(new HashMap<>()));
    table.add(ALONE, "hashCode()", (map, none) -> map.hashCode());
  }

  @SuppressWarnings("unchecked") // No operation adds to a view.
  private static void addViews(OperationTable<Map<Object, Object>> table) {
    for (CollectionOperations<Map<Object, Object>> view :
        List.of(
            new CollectionOperations<>(
                table, "keySet().", map -> map.keySet(), "{key}", call -> call.get(0), false),
            new CollectionOperations<>(
                table, "values().", map -> map.values(), "{value}", call -> call.get(0), false),
            new CollectionOperations<>(
                table,
                "entrySet().",
                map -> (Collection<Object>) (Collection<?>) map.entrySet(),
                "{key}={value}",
                call -> CollectionOperations.entryOf(call.get(0), call.get(1)),
                true))) {
      view.addAll(false, false);
      view.addLookUps();
    }
    table.run(
        ALONE,
        NONE,
        "entrySet(): setValue of {key} to {new}",
        (map, call) -> {
          for (Map.Entry<Object, Object> entry : map.entrySet()) {
            if (entry.getKey().equals(call.get(0))) {
              entry.setValue(call.get(1));
              return;
            }
          }
        });
  }

  /** A class that sorts its keys promises to traverse them in that order. */
  @SuppressWarnings("unchecked") // It is the comparator of these keys.
  private static boolean ascends(Collection<Object> keys, @Nullable Comparator<?> comparator) {
    List<Object> seen = ElementOps.rest(keys.iterator());
    List<Object> sorted = new ArrayList<>(seen);
    sorted.sort((Comparator<Object>) comparator);
    return sorted.equals(seen);
  }

  private static Object sum(Call<?> call, Object first, Object second) {
    return call.elements.value(call.elements.numberOf(first) + call.elements.numberOf(second));
  }
}
