package org.heddle.testbed.workload;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.heddle.testbed.explorer.runtime.UnobservedState;
import org.jspecify.annotations.Nullable;

/** The objects that stand for a scenario's numbers. A number always gives the same object. */
public final class Elements {
  /** Numbers stand for themselves. */
  public static final Elements NUMBERS = new Elements(number -> number, null, false);

  /** Above this number, all keys have one hash code, if the class takes any object. */
  public static final int EQUAL_HASHES = 100_000;

  private final IntFunction<Object> keyFactory;
  private final @Nullable IntFunction<Object> valueFactory;
  private final boolean takesAnyKey;
  private final Map<Integer, Object> keys = new HashMap<>();
  private final Map<Integer, Object> values = new HashMap<>();
  private final Map<Object, Integer> numbers = new HashMap<>();

  /** Whether any number has been given something other than itself. */
  private boolean translates;

  /**
   * @param values null for a class that is no map
   */
  public Elements(
      IntFunction<Object> keys, @Nullable IntFunction<Object> values, boolean takesAnyKey) {
    keyFactory = keys;
    valueFactory = values;
    this.takesAnyKey = takesAnyKey;
  }

  public Object key(int number) {
    return UnobservedState.get(
        () ->
            made(
                keys,
                number,
                takesAnyKey && number > EQUAL_HASHES ? CollidingKey::new : keyFactory));
  }

  public Object value(int number) {
    IntFunction<Object> factory = valueFactory;
    return factory == null ? key(number) : UnobservedState.get(() -> made(values, number, factory));
  }

  /** The number of an element, key or value that was made here. */
  public int numberOf(Object element) {
    return UnobservedState.get(() -> (Integer) translate(element));
  }

  /** A result with numbers in place of all that was made here. */
  public @Nullable Object toNumbers(@Nullable Object result) {
    return result == null || !translates ? result : UnobservedState.get(() -> translate(result));
  }

  /** The numbers of what a traversal has seen, in order. */
  public List<?> sorted(List<?> seen) {
    return UnobservedState.get(
        () -> {
          List<Object> copy = new ArrayList<>((List<?>) translate(seen));
          copy.sort(
              Comparator.comparing(
                  String::valueOf,
                  Comparator.comparingInt(String::length)
                      .thenComparing(Comparator.naturalOrder())));
          return copy;
        });
  }

  private Object translate(Object result) {
    Integer number = result instanceof List<?> ? null : numbers.get(result);
    if (number != null) {
      return number;
    }
    if (result instanceof List<?> several) {
      return several.stream().map(this::toNumbers).toList();
    }
    return result instanceof Map.Entry<?, ?> entry
        ? new AbstractMap.SimpleImmutableEntry<>(
            toNumbers(entry.getKey()), toNumbers(entry.getValue()))
        : result;
  }

  private Object made(Map<Integer, Object> known, int number, IntFunction<Object> factory) {
    Object element = known.computeIfAbsent(number, factory::apply);
    numbers.put(element, number);
    translates |= !element.equals(number);
    return element;
  }

  private record CollidingKey(int number) implements Comparable<CollidingKey> {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CollidingKey key && key.number == number;
    }

    @Override
    public int hashCode() {
      return 1;
    }

    @Override
    public int compareTo(CollidingKey other) {
      return Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
      return Integer.toString(number);
    }
  }
}
