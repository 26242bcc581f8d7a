package org.heddle.testbed.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/** The calls that scenarios make on a map. Keys and values are integers. */
public final class MapOps {
  public static final Op<Map<Object, Object>> SIZE = Op.of("size()", map -> map.size());
  public static final Op<Map<Object, Object>> CLEAR = Op.run("clear()", map -> map.clear());

  /** Gives the list of keys that an iterator returns. */
  public static final Op<Map<Object, Object>> ITERATE =
      Op.of("iterate", map -> ElementOps.rest(map.keySet().iterator()));

  /** Splits a spliterator once, and gives the list of keys that the two parts return. */
  public static final Op<Map<Object, Object>> SPLITERATE =
      Op.of("spliterate", map -> ElementOps.inTwoParts(map.keySet().spliterator()));

  private MapOps() {}

  public static Op<Map<Object, Object>> get(Integer key) {
    return Op.of("get(" + key + ")", map -> map.get(key));
  }

  public static Op<Map<Object, Object>> containsKey(Integer key) {
    return Op.of("containsKey(" + key + ")", map -> map.containsKey(key));
  }

  /** Gets each key in turn, and gives the list of values. It is for a map at rest. */
  public static Op<Map<Object, Object>> getEach(int... keys) {
    return Op.of(
        "get each of " + Arrays.toString(keys),
        map -> {
          List<@Nullable Object> values = UnobservedState.newList();
          for (int key : keys) {
            UnobservedState.add(values, map.get(key));
          }
          return values;
        });
  }

  public static Op<Map<Object, Object>> put(Integer key, Integer value) {
    return Op.of("put(" + key + ", " + value + ")", map -> map.put(key, value));
  }

  /** The ops that map each of the keys to 1. */
  public static List<Op<Map<Object, Object>>> holding(int... keys) {
    return Arrays.stream(keys).mapToObj(key -> put(key, 1)).toList();
  }

  public static Op<Map<Object, Object>> putIfAbsent(Integer key, Integer value) {
    return Op.of("putIfAbsent(" + key + ", " + value + ")", map -> map.putIfAbsent(key, value));
  }

  public static Op<Map<Object, Object>> remove(Integer key) {
    return Op.of("remove(" + key + ")", map -> map.remove(key));
  }

  public static Op<Map<Object, Object>> remove(Integer key, Integer value) {
    return Op.of("remove(" + key + ", " + value + ")", map -> map.remove(key, value));
  }

  public static Op<Map<Object, Object>> replace(Integer key, Integer value) {
    return Op.of("replace(" + key + ", " + value + ")", map -> map.replace(key, value));
  }

  public static Op<Map<Object, Object>> replace(Integer key, Integer old, Integer value) {
    return Op.of(
        "replace(" + key + ", " + old + ", " + value + ")", map -> map.replace(key, old, value));
  }

  /** Adds 10 to the key's value, or maps an absent key to 10. */
  public static Op<Map<Object, Object>> merge(Integer key) {
    return Op.of(
        "merge(" + key + ", 10, sum)",
        map -> map.merge(key, 10, (old, more) -> (Integer) old + (Integer) more));
  }

  /** Removes a present key, and maps an absent one to 7. */
  public static Op<Map<Object, Object>> toggle(Integer key) {
    return Op.of(
        "compute(" + key + ", toggle)",
        map -> map.compute(key, (same, old) -> old == null ? 7 : null));
  }

  public static Op<Map<Object, Object>> computeIfAbsent(Integer key, Integer value) {
    return Op.of(
        "computeIfAbsent(" + key + ", " + value + ")",
        map -> map.computeIfAbsent(key, same -> value));
  }

  public static Op<Map<Object, Object>> computeIfPresent(Integer key) {
    return Op.of(
        "computeIfPresent(" + key + ", double)",
        map -> map.computeIfPresent(key, (same, old) -> 2 * (Integer) old));
  }

  /** Gives what computeIfAbsent returns, and how often it ran its function. */
  public static Op<Map<Object, Object>> countedComputeIfAbsent(Integer key, Integer value) {
    return Op.of(
        "computeIfAbsent(" + key + ", " + value + ")",
        map -> {
          int[] runs = {0};
          Object result =
              map.computeIfAbsent(
                  key,
                  same -> {
                    runs[0]++;
                    return value;
                  });
          return new Computed(result, runs[0]);
        });
  }

  /**
   * Gives what compute returns, which is one more than the value, and how often it ran its
   * function.
   */
  public static Op<Map<Object, Object>> countedIncrement(Integer key) {
    return Op.of(
        "compute(" + key + ", +1)",
        map -> {
          int[] runs = {0};
          Object result =
              map.compute(
                  key,
                  (same, old) -> {
                    runs[0]++;
                    return old == null ? 1 : (Integer) old + 1;
                  });
          return new Computed(result, runs[0]);
        });
  }

  private record Computed(@Nullable Object value, int runs) {
    @Override
    public String toString() {
      return value + (runs == 0 ? ", function not run" : ", function run " + runs + "x");
    }
  }
}
