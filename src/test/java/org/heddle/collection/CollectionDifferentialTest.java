package org.heddle.collection;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.heddle.testing.Call;
import org.heddle.testing.Differential;

/** Random call sequences, compared with the JDK's classes. */
class CollectionDifferentialTest {
  @Property(seed = "1", tries = 300)
  void mapBehavesLikeTheJdks(@ForAll("mapCalls") List<Call<Map<Integer, Integer>>> calls) {
    for (var map :
        List.of(
            new ConcurrentHashMap<Integer, Integer>(),
            new ConcurrentHashMap<Integer, Integer>(1, 1, 3, 1, 2))) {
      Differential.assertAlike(
          map,
          new java.util.concurrent.ConcurrentHashMap<>(),
          calls,
          m -> List.of(m.size(), m.hashCode(), new HashMap<>(m)));
    }
  }

  @Property(seed = "2", tries = 300)
  void listBehavesLikeTheJdks(@ForAll("listCalls") List<Call<List<Integer>>> calls) {
    Differential.assertAlike(
        new CopyOnWriteArrayList<>(),
        new java.util.concurrent.CopyOnWriteArrayList<>(),
        calls,
        List::toString);
  }

  @Property(seed = "3", tries = 200)
  void setBehavesLikeTheJdks(@ForAll("setCalls") List<Call<Set<Integer>>> calls) {
    Differential.assertAlike(
        new CopyOnWriteArraySet<>(),
        new java.util.concurrent.CopyOnWriteArraySet<>(),
        calls,
        Set::toString);
  }

  @Provide
  Arbitrary<List<Call<Map<Integer, Integer>>>> mapCalls() {
    return sequences(
        Arbitraries.integers().between(0, 15).map(i -> i * 4).injectNull(0.03),
        List.of(
            step("put", Map::put),
            step("putIfAbsent", Map::putIfAbsent),
            step("putAll", (m, k, v) -> done(() -> m.putAll(Map.of(k, v, k + 4, v, k + 8, v)))),
            step("get", (m, k, v) -> m.get(k)),
            step("getOrDefault", Map::getOrDefault),
            step("containsValue", (m, k, v) -> m.containsValue(v)),
            step("remove", (m, k, v) -> m.remove(k)),
            step("remove if", (m, k, v) -> m.remove(k, v)),
            step("replace", (m, k, v) -> m.replace(k, v)),
            step("replace if", (m, k, v) -> m.replace(k, v, 1)),
            step("replaceAll", (m, k, v) -> done(() -> m.replaceAll((key, old) -> v))),
            step("compute", (m, k, v) -> m.compute(k, (key, old) -> old == null ? v : null)),
            step("computeIfAbsent", (m, k, v) -> m.computeIfAbsent(k, key -> v)),
            step("computeIfPresent", (m, k, v) -> m.computeIfPresent(k, (key, old) -> v)),
            step("merge", (m, k, v) -> m.merge(k, v, (a, b) -> a.equals(b) ? null : a - b)),
            step("keys.remove", (m, k, v) -> m.keySet().remove(k)),
            step("values.removeIf", (m, k, v) -> m.values().removeIf(x -> x.equals(v))),
            step("entries.add", (m, k, v) -> m.entrySet().add(Map.entry(k, v))),
            step(
                "entries.remove",
                (m, k, v) -> m.entrySet().remove(new AbstractMap.SimpleEntry<>(k, v)))));
  }

  @Provide
  Arbitrary<List<Call<List<Integer>>>> listCalls() {
    return sequences(
        Arbitraries.integers().between(-1, 5),
        List.of(
            step("add", (l, i, x) -> l.add(x)),
            step("add at", (l, i, x) -> bounded(() -> done(() -> l.add(i, x)))),
            step("addAll at", (l, i, x) -> bounded(() -> l.addAll(i, Arrays.asList(x, i)))),
            step("set", (l, i, x) -> bounded(() -> l.set(i, x))),
            step("remove at", (l, i, x) -> bounded(() -> l.remove(i.intValue()))),
            step("remove", (l, i, x) -> l.remove(x)),
            step("removeAll", (l, i, x) -> l.removeAll(Arrays.asList(x, i))),
            step("sort", (l, i, x) -> done(() -> l.sort(Comparator.nullsFirst(Integer::compare)))),
            step("addIfAbsent", (l, i, x) -> Call.method("addIfAbsent", x).body().apply(l)),
            step(
                "addAllAbsent",
                (l, i, x) -> Call.method("addAllAbsent", Arrays.asList(x, i, x)).body().apply(l)),
            step("indexOf from", (l, i, x) -> Call.method("indexOf", x, i).body().apply(l)),
            step(
                "lastIndexOf from",
                (l, i, x) ->
                    i < l.size() ? Call.method("lastIndexOf", x, i).body().apply(l) : null),
            step("subList.add", (l, i, x) -> bounded(() -> l.subList(1, i).add(x))),
            step(
                "subList.retainAll",
                (l, i, x) -> bounded(() -> l.subList(1, i).retainAll(Arrays.asList(x, i))))));
  }

  @Provide
  Arbitrary<List<Call<Set<Integer>>>> setCalls() {
    return sequences(
        Arbitraries.integers().between(0, 4),
        List.of(
            step("add", (s, a, b) -> s.add(b)),
            step("addAll", (s, a, b) -> s.addAll(Arrays.asList(a, b, a))),
            step("remove", (s, a, b) -> s.remove(b)),
            step("retainAll", (s, a, b) -> s.retainAll(Arrays.asList(a, b))),
            step("containsAll", (s, a, b) -> s.containsAll(Arrays.asList(a, b))),
            step("equals", (s, a, b) -> s.equals(new HashSet<>(Arrays.asList(a, b))))));
  }

  private interface Operation<T> {
    Object apply(T target, Integer first, Integer second) throws Exception;
  }

  private record Step<T>(String name, Operation<T> operation) {}

  private static <T> Step<T> step(String name, Operation<T> operation) {
    return new Step<>(name, operation);
  }

  private static <T> Arbitrary<List<Call<T>>> sequences(
      Arbitrary<Integer> firsts, List<Step<T>> steps) {
    Arbitrary<Integer> seconds = Arbitraries.integers().between(0, 4).injectNull(0.05);
    Arbitrary<Call<T>> call =
        Combinators.combine(Arbitraries.of(steps), firsts, seconds)
            .as(
                (step, a, b) ->
                    Call.<T>of(
                        step.name() + " " + a + " " + b,
                        target -> step.operation().apply(target, a, b)));
    return Differential.sequences(List.of(call));
  }

  private static Object done(Runnable action) {
    action.run();
    return "done";
  }

  /** The contract names the exception, and leaves its subclass open. */
  private static Object bounded(Supplier<Object> action) {
    try {
      return action.get();
    } catch (IndexOutOfBoundsException e) {
      return "out of bounds";
    }
  }
}
