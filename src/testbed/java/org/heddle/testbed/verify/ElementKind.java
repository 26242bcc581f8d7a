package org.heddle.testbed.verify;

import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Delayed;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.heddle.testbed.check.BadInputException;

/** The sorts of element and key that can be made from a number, keeping its order. */
enum ElementKind implements Verify.ElementFactory {
  INTEGER(Integer.class, number -> number),
  LONG(Long.class, number -> (long) number),
  STRING(String.class, number -> String.format(Locale.ROOT, "%05d", number)),
  DOUBLE(Double.class, number -> (double) number),
  DELAYED(Expired.class, Expired::new);

  private final Class<?> type;

  @SuppressWarnings("ImmutableEnumChecker") // None of the functions has state.
  private final IntFunction<Object> instantiator;

  ElementKind(Class<?> type, IntFunction<Object> instantiator) {
    this.type = type;
    this.instantiator = instantiator;
  }

  /** An element whose time has come. */
  private record Expired(int number) implements Delayed {
    @Override
    public long getDelay(TimeUnit unit) {
      return 0;
    }

    @Override
    public int compareTo(Delayed other) {
      return Integer.compare(number, ((Expired) other).number);
    }
  }

  @Override
  public Object make(int number) {
    return instantiator.apply(number);
  }

  /** The first kind that fits the type, which may be a variable with bounds. */
  static ElementKind fitting(Type wanted, String className) {
    return Arrays.stream(values())
        .filter(kind -> kind.fits(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    className
                        + " needs elements of the type "
                        + describe(wanted)
                        + ", and only integers, longs, doubles, strings and Delayed can be made here. From JUnit, give them with elements()"));
  }

  private static String describe(Type type) {
    return type instanceof TypeVariable<?> variable
        ? Arrays.stream(variable.getBounds())
            .map(Type::getTypeName)
            .collect(Collectors.joining(" & "))
        : type.getTypeName();
  }

  private boolean fits(Type wanted) {
    if (wanted instanceof TypeVariable<?> variable) {
      return Arrays.stream(variable.getBounds()).allMatch(this::fits);
    }
    if (wanted instanceof ParameterizedType generic) {
      return fits(generic.getRawType());
    }
    return wanted instanceof Class<?> plain
        && MethodType.methodType(plain).wrap().returnType().isAssignableFrom(type);
  }
}
