package org.heddle.testbed.verify;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the method that answers an interface's call, in a class that need not implement it. */
final class MethodFinder {
  /**
   * @param signature that of the call
   * @param method null if the class cannot answer the call
   * @param declaredBy the class that has the method's code
   */
  record Found(String signature, @Nullable Method method, Class<?> declaredBy, String whyNot) {}

  private final IdentityHashMap<Class<?>, IdentityHashMap<Method, Found>> known =
      new IdentityHashMap<>();

  Found find(Class<?> type, Method called) {
    return known
        .computeIfAbsent(type, key -> new IdentityHashMap<>())
        .computeIfAbsent(called, key -> search(type, called));
  }

  /** A method as messages name it. */
  static String describe(Method method) {
    return method.getName()
        + Arrays.stream(method.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ", "(", ")"));
  }

  private static Found search(Class<?> type, Method called) {
    Method own =
        Stream.concat(Arrays.stream(type.getMethods()), ClassInspector.methodsOf(type))
            .filter(method -> answers(method, called) && !Modifier.isStatic(method.getModifiers()))
            .min(
                Comparator.comparing(
                    (Method method) ->
                        !Arrays.equals(method.getParameterTypes(), called.getParameterTypes())))
            .orElse(null);
    if (own == null || own.getDeclaringClass() == Object.class) {
      return new Found(describe(called), null, type, "the class has no such method");
    }
    if (!canGive(own.getReturnType(), called.getReturnType())) {
      return new Found(
          describe(called), null, type, "it returns " + own.getReturnType().getSimpleName());
    }
    boolean implemented = called.getDeclaringClass().isAssignableFrom(type);
    return new Found(
        describe(called),
        implemented || !own.trySetAccessible() ? called : own,
        own.getDeclaringClass(),
        "");
  }

  /** An insertion that returns nothing has succeeded, and a count may be any whole number. */
  private static boolean canGive(Class<?> given, Class<?> wanted) {
    Class<?> boxed = MethodType.methodType(given).wrap().returnType();
    if (wanted == boolean.class) {
      return given == void.class || boxed == Boolean.class;
    }
    if (wanted == int.class) {
      return boxed == Integer.class || boxed == Long.class || boxed == Short.class;
    }
    if (wanted == Object.class) {
      return given != void.class && given != boolean.class && given != Optional.class;
    }
    return wanted == void.class || wanted.isAssignableFrom(given);
  }

  /** An element may be taken as any type, but an index or a time only as what it is. */
  private static boolean answers(Method method, Method called) {
    Class<?>[] taken = method.getParameterTypes();
    Class<?>[] given = called.getParameterTypes();
    return method.getName().equals(called.getName())
        && taken.length == given.length
        && IntStream.range(0, given.length)
            .allMatch(i -> given[i] == Object.class || taken[i].isAssignableFrom(given[i]));
  }
}
