package org.heddle.testbed.conformance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Where the model may be after some events of a run. Values are held as their texts.
 *
 * @param state the fingerprint of its state
 * @param names for each thread, and each object that has been met, what the model calls it
 * @param outcomes for each thread, what the model has decided of its present call
 */
record ModelState(long state, Map<String, String> names, Map<String, String> outcomes) {
  static ModelState initial(long state, List<String> threads) {
    Map<String, String> names = new HashMap<>();
    IntStream.range(0, threads.size()).forEach(i -> names.put("T" + (i + 1), threads.get(i)));
    return new ModelState(state, Map.copyOf(names), Map.of());
  }

  /** The code's names for the threads. */
  List<String> threads() {
    return names.keySet().stream().filter(name -> !name.contains("#")).sorted().toList();
  }

  String nameOf(String object) {
    return Objects.requireNonNull(names.get(object));
  }

  /** Whether the model's value can stand for the object: two of one class never share a value. */
  boolean mayName(String object, String value) {
    String known = names.get(object);
    if (known != null) {
      return known.equals(value);
    }
    String type = object.substring(0, object.indexOf('#') + 1);
    return names.entrySet().stream()
        .noneMatch(other -> other.getKey().startsWith(type) && other.getValue().equals(value));
  }

  ModelState naming(String object, String value) {
    return names.containsKey(object)
        ? this
        : new ModelState(state, with(names, object, value), outcomes);
  }

  ModelState withOutcome(String thread, String outcome) {
    return new ModelState(state, names, with(outcomes, thread, outcome));
  }

  ModelState at(long other) {
    return new ModelState(other, names, outcomes);
  }

  String describeNames() {
    return new TreeMap<>(names).toString().replace("=", " is ").replaceAll("^.|.$", "");
  }

  private static Map<String, String> with(Map<String, String> map, String key, String value) {
    Map<String, String> more = new HashMap<>(map);
    more.put(key, value);
    return Map.copyOf(more);
  }
}
