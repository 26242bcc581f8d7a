package org.heddle.testbed.explore;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.heddle.testbed.check.BadInputException;

/**
 * Names a test for another JVM.
 *
 * @param classes the test's class, after those that a JUnit test is nested in
 */
public record TestMethod(
    boolean isJUnit,
    List<String> classes,
    String declaringClass,
    String name,
    List<String> parameters) {

  /** A program's {@code main}, or a static method without parameters. */
  public static TestMethod plain(Class<?> type, Method method) {
    return of(false, List.of(type), method);
  }

  static TestMethod of(boolean isJUnit, List<Class<?>> classes, Method method) {
    return new TestMethod(
        isJUnit,
        classes.stream().map(Class::getName).toList(),
        method.getDeclaringClass().getName(),
        method.getName(),
        parametersOf(method));
  }

  /** No class is initialized: that is left to the first run. */
  List<Class<?>> loadClasses() {
    List<Class<?>> loaded = new ArrayList<>();
    classes.forEach(each -> loaded.add(load(each)));
    return loaded;
  }

  Method loadMethod() {
    return Stream.of(load(declaringClass).getDeclaredMethods())
        .filter(method -> method.getName().equals(name) && parametersOf(method).equals(parameters))
        .filter(method -> !method.isBridge())
        .findFirst()
        .orElseThrow(() -> new BadInputException(declaringClass + " has no method " + name));
  }

  private static List<String> parametersOf(Method method) {
    return Stream.of(method.getParameterTypes()).map(Class::getName).toList();
  }

  private static Class<?> load(String className) {
    try {
      return Class.forName(className, false, ClassLoader.getSystemClassLoader());
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "the child JVM does not find " + className + " on its class path", e);
    }
  }
}
