package org.heddle.testbed.verify;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.heddle.testbed.explorer.runtime.Facade;
import org.jspecify.annotations.Nullable;

/**
 * The calls that the class makes on a function or collection that a scenario has passed to it.
 * Those work on numbers, so elements are turned back into numbers on the way.
 */
record CallsOut(Subject subject) implements Facade.Interpreter {
  /** What the class is to see of something that a scenario gives it as this type. */
  @Nullable Object toElements(Elements elements, Class<?> type, @Nullable Object given) {
    if (given == null || type.isPrimitive()) {
      return given;
    }
    if (given instanceof Integer number) {
      return elements.of(number);
    }
    if (given instanceof Object[] numbers) {
      return Arrays.stream(numbers)
          .map(number -> toElements(elements, Object.class, number))
          .toArray();
    }
    return type.isInterface() ? Facade.of(given, this, type) : given;
  }

  /** What a scenario is to see of something that the class gives it. */
  @Nullable Object toNumbers(@Nullable Object given) {
    if (given instanceof Object[] elements) {
      return Arrays.stream(elements).map(this::toNumbers).toArray();
    }
    return given == null ? null : subject.values.numberOf(subject.keys.numberOf(given));
  }

  @Override
  public Method resolve(Object target, Method called) {
    return called;
  }

  @Override
  public @Nullable Object inward(Method called, int index, @Nullable Object argument) {
    return called.getParameterTypes()[index] == Object.class ? toNumbers(argument) : argument;
  }

  @Override
  public @Nullable Object outward(Method called, Method answering, @Nullable Object result) {
    return toElements(subject.values, called.getReturnType(), result);
  }

  @Override
  public Throwable thrown(Method called, Throwable thrown) {
    return thrown;
  }
}
