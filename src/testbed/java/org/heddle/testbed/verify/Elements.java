package org.heddle.testbed.verify;

import java.util.HashMap;
import java.util.Map;

/** The objects that stand for a scenario's numbers. A number always gives the same object. */
final class Elements {
  private final Verify.ElementFactory factory;
  private final Map<Integer, Object> byNumber = new HashMap<>();
  private final Map<Object, Integer> numbers = new HashMap<>();

  Elements(Verify.ElementFactory factory) {
    this.factory = factory;
  }

  /** Whether numbers stand for themselves. */
  boolean areNumbers() {
    return factory == ElementKind.INTEGER;
  }

  Object of(Integer number) {
    if (areNumbers()) {
      return number;
    }
    Object element = byNumber.computeIfAbsent(number, factory::make);
    numbers.put(element, number);
    return element;
  }

  /** The number that an object stands for, or else the object itself. */
  Object numberOf(Object element) {
    Integer number = areNumbers() ? null : numbers.get(element);
    return number == null ? element : number;
  }
}
