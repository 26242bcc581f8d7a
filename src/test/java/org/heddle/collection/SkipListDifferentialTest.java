package org.heddle.collection;

import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;
import org.junit.jupiter.api.Test;

/** Seeded random calls on the skip lists and their views, compared with the JDK's sorted types. */
class SkipListDifferentialTest {
  private static final int KEYS = 24;
  private static final int SEQUENCES = 150;
  private static final int CALLS = 120;

  /** What both a tree map and a skip list specify, given arguments that are not null. */
  private static final List<Step<NavigableMap<Integer, Integer>>> SORTED_MAP_STEPS =
      List.of(
          step("put", Map::put),
          step("put", Map::put),
          step("put", Map::put),
          step("putIfAbsent", Map::putIfAbsent),
          step("get", (m, k, v) -> m.get(k)),
          step("getOrDefault", Map::getOrDefault),
          step("containsKey", (m, k, v) -> m.containsKey(k)),
          step("containsValue", (m, k, v) -> m.containsValue(v)),
          step("remove", (m, k, v) -> m.remove(k)),
          step("remove if", (m, k, v) -> m.remove(k, v)),
          step("size", (m, k, v) -> List.of(m.size(), m.isEmpty(), m.hashCode(), m.toString())),
          step("compute", (m, k, v) -> m.compute(k, (key, old) -> old == null ? v : null)),
          step("computeIfAbsent", (m, k, v) -> m.computeIfAbsent(k, key -> v)),
          step("computeIfPresent", (m, k, v) -> m.computeIfPresent(k, (key, old) -> v)),
          step("merge", (m, k, v) -> m.merge(k, v, (a, b) -> a.equals(b) ? null : a - b)),
          step("ends", (m, k, v) -> Arrays.asList(m.firstEntry(), m.lastEntry()).toString()),
          step("end keys", (m, k, v) -> List.of(m.firstKey(), m.lastKey())),
          step("lower", (m, k, v) -> m.lowerKey(k) + " " + m.lowerEntry(k)),
          step("floor", (m, k, v) -> m.floorKey(k) + " " + m.floorEntry(k)),
          step("ceiling", (m, k, v) -> m.ceilingKey(k) + " " + m.ceilingEntry(k)),
          step("higher", (m, k, v) -> m.higherKey(k) + " " + m.higherEntry(k)),
          step("pollFirstEntry", (m, k, v) -> m.pollFirstEntry()),
          step("pollLastEntry", (m, k, v) -> m.pollLastEntry()),
          step("descending keys", (m, k, v) -> new ArrayList<>(m.descendingKeySet())),
          step("parallel keys", (m, k, v) -> m.keySet().parallelStream().toList()),
          step("values.remove", (m, k, v) -> m.values().remove(v)),
          step("values.removeIf", (m, k, v) -> m.values().removeIf(x -> x.equals(v))),
          step("entries.contains", (m, k, v) -> m.entrySet().contains(new SimpleEntry<>(k, v))),
          step("entries.remove", (m, k, v) -> m.entrySet().remove(new SimpleEntry<>(k, v))),
          step("iterator.remove", (m, k, v) -> removeFirst(m.entrySet().iterator())));

  /** Where a concurrent map goes beyond a tree map, or differs from one. */
  private static final List<Step<NavigableMap<Integer, Integer>>> CONCURRENT_MAP_STEPS =
      List.of(
          step("replace", (m, k, v) -> m.replace(k, v)),
          step("replace if", (m, k, v) -> m.replace(k, v, 1)),
          step("replace by", (m, k, v) -> m.replace(k, 1, v)),
          step("replaceAll", (m, k, v) -> done(() -> m.replaceAll((key, old) -> v))),
          step("clear", (m, k, v) -> done(m.tailMap(k, true)::clear)),
          step("setValue", (m, k, v) -> m.entrySet().iterator().next().setValue(v)),
          step("keys.add", (m, k, v) -> m.navigableKeySet().descendingSet().add(k)),
          step("keys.contains", (m, k, v) -> m.keySet().contains(k)),
          step("values.contains", (m, k, v) -> m.values().contains(v)),
          step("values.removeAll", (m, k, v) -> m.values().removeAll(Arrays.asList(v, 9))));

  private static final List<Step<NavigableSet<Integer>>> SET_STEPS =
      List.of(
          step("add", (s, a, b) -> s.add(a)),
          step("addAll", (s, a, b) -> s.addAll(Arrays.asList(a, b, a))),
          step("remove", (s, a, b) -> s.remove(a)),
          step("removeAll", (s, a, b) -> s.removeAll(Arrays.asList(a, b))),
          step("contains", (s, a, b) -> s.contains(a)),
          step(
              "near",
              (s, a, b) -> Arrays.asList(s.lower(a), s.floor(a), s.ceiling(a), s.higher(a))),
          step("ends", (s, a, b) -> List.of(s.first(), s.last())),
          step("pollFirst", (s, a, b) -> s.pollFirst()),
          step("pollLast", (s, a, b) -> s.pollLast()),
          step("subSet", (s, a, b) -> s.subSet(b, a).toString()),
          step("headSet", (s, a, b) -> s.headSet(a).add(b)),
          step("tailSet", (s, a, b) -> s.tailSet(b).add(a)),
          step("descendingSet", (s, a, b) -> s.descendingSet().headSet(a, true).toString()),
          step("descendingIterator", (s, a, b) -> removeFirst(s.descendingIterator())));

  @Test
  void mapAndItsViewsBehaveLikeATreeMap() {
    Random random = new Random(1);
    for (int i = 0; i < SEQUENCES; i++) {
      Comparator<Integer> order = i % 2 == 0 ? null : Comparator.reverseOrder();
      Differential.<NavigableMap<Integer, Integer>>assertAlike(
          seededMap(order, i),
          new TreeMap<>(order),
          mapCalls(random, SORTED_MAP_STEPS, /* viewDepth= */ 1, /* nulls= */ false),
          Map::toString);
    }
  }

  @Test
  void nestedViewsAndNullsBehaveAsInTheJdksSkipList() {
    List<Step<NavigableMap<Integer, Integer>>> steps = new ArrayList<>(SORTED_MAP_STEPS);
    steps.addAll(CONCURRENT_MAP_STEPS);
    Random random = new Random(2);
    for (int i = 0; i < 2 * SEQUENCES; i++) {
      Differential.<NavigableMap<Integer, Integer>>assertAlike(
          seededMap(null, i),
          new java.util.concurrent.ConcurrentSkipListMap<>(),
          mapCalls(random, steps, /* viewDepth= */ 2, /* nulls= */ true),
          map -> map.size() + " " + map);
    }
  }

  @Test
  void setBehavesLikeTheJdks() {
    Random random = new Random(3);
    for (int i = 0; i < SEQUENCES; i++) {
      List<Call<NavigableSet<Integer>>> calls = new ArrayList<>();
      while (calls.size() < CALLS) {
        calls.add(draw(random, SET_STEPS, /* nulls= */ true));
      }
      Differential.<NavigableSet<Integer>>assertAlike(
          new ConcurrentSkipListSet<>(seededMap(null, i)),
          new java.util.concurrent.ConcurrentSkipListSet<>(),
          calls,
          set -> set.size() + " " + set);
    }
  }

  private static <V> ConcurrentSkipListMap<Integer, V> seededMap(
      Comparator<Integer> order, int seed) {
    Random heights = new Random(seed);
    return new ConcurrentSkipListMap<>(order, key -> heights.nextInt(4));
  }

  private static List<Call<NavigableMap<Integer, Integer>>> mapCalls(
      Random random,
      List<Step<NavigableMap<Integer, Integer>>> steps,
      int viewDepth,
      boolean nulls) {
    List<Call<NavigableMap<Integer, Integer>>> calls = new ArrayList<>();
    while (calls.size() < CALLS) {
      Call<NavigableMap<Integer, Integer>> call = draw(random, steps, nulls);
      for (int depth = random.nextInt(viewDepth + 1); depth > 0; depth--) {
        call = onView(random, call);
      }
      calls.add(call);
    }
    return calls;
  }

  private static Call<NavigableMap<Integer, Integer>> onView(
      Random random, Call<NavigableMap<Integer, Integer>> call) {
    int from = random.nextInt(KEYS / 3) * 3; // Few bounds, so that nested views share some.
    int to = random.nextInt(KEYS / 3) * 3;
    boolean withFrom = random.nextBoolean();
    boolean withTo = random.nextBoolean();
    boolean descending = random.nextBoolean();
    int kind = random.nextInt(4);
    UnaryOperator<NavigableMap<Integer, Integer>> range =
        map ->
            switch (kind) {
              case 0 -> map.subMap(from, withFrom, to, withTo);
              case 1 -> map.headMap(to, withTo);
              case 2 -> map.tailMap(from, withFrom);
              default -> map;
            };
    String name =
        "%s%s(%d %b, %d %b)."
            .formatted(
                descending ? "descending " : "",
                List.of("sub", "head", "tail", "all").get(kind),
                from,
                withFrom,
                to,
                withTo);
    return Call.of(
        name + call.name(),
        map -> call.body().apply(range.apply(descending ? map.descendingMap() : map)));
  }

  private static <T> Call<T> draw(Random random, List<Step<T>> steps, boolean nulls) {
    Step<T> step = steps.get(random.nextInt(steps.size()));
    int absent = nulls ? random.nextInt(30) : -1;
    Integer first = absent == 0 ? null : (Integer) random.nextInt(KEYS);
    Integer second = absent == 1 ? null : (Integer) random.nextInt(5);
    return Call.of(
        step.name() + " " + first + " " + second,
        target -> step.operation().apply(target, first, second));
  }

  private interface Operation<T> {
    Object apply(T target, Integer first, Integer second);
  }

  private record Step<T>(String name, Operation<T> operation) {}

  private static <T> Step<T> step(String name, Operation<T> operation) {
    return new Step<>(name, operation);
  }

  private static String removeFirst(Iterator<?> iterator) {
    String first = iterator.next().toString();
    iterator.remove();
    return first;
  }

  private static Object done(Runnable action) {
    action.run();
    return "done";
  }
}
