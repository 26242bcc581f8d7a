package org.heddle.testbed.verify;

import java.lang.reflect.Method;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSequentialList;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the method that answers an interface's call, in a class that need not implement it. */
final class MethodFinder {
  /** These build one operation out of several others, and promise nothing between threads. */
  private static final Set<Class<?>> SKELETONS =
      Set.of(
          Collection.class,
          AbstractCollection.class,
          AbstractSet.class,
          AbstractList.class,
          AbstractSequentialList.class,
          Map.class,
          AbstractMap.class);

  /**
   * @param isInherited whether the class has the method only from one of the JDK's skeletons
   */
  record Found(Method method, boolean isInherited) {}

  private final IdentityHashMap<Class<?>, IdentityHashMap<Method, Optional<Found>>> known =
      new IdentityHashMap<>();

  Optional<Found> find(Class<?> type, Method called) {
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

  private static Optional<Found> search(Class<?> type, Method called) {
    Optional<Method> own =
        Stream.concat(Arrays.stream(type.getMethods()), Inspection.methodsOf(type))
            .filter(method -> answers(method, called))
            .min(
                Comparator.comparing(
                    (Method method) ->
                        !Arrays.equals(method.getParameterTypes(), called.getParameterTypes())));
    boolean implemented = called.getDeclaringClass().isAssignableFrom(type);
    return own.map(
        method ->
            new Found(
                implemented || !method.trySetAccessible() ? called : method,
                SKELETONS.contains(method.getDeclaringClass())));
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
