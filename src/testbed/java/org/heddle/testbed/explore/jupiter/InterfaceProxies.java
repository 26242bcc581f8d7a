package org.heddle.testbed.explore.jupiter;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.heddle.testbed.explorer.runtime.Threads;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.TestInstances;

/** Implements JUnit's interfaces by proxies, since each version of JUnit adds methods to them. */
final class InterfaceProxies {
  /** The answer for a method that is left to its default, and refused if it has none. */
  static final Object UNKNOWN = new Object();

  interface Answers {
    @Nullable Object to(String method, Object[] arguments);
  }

  private InterfaceProxies() {}

  static <T> T of(Class<T> type, Answers answers) {
    InvocationHandler handler =
        (proxy, method, given) -> {
          Object[] arguments = given == null ? new Object[0] : given;
          Object answer = answers.to(method.getName(), arguments);
          return UNKNOWN.equals(answer) ? byDefault(proxy, method, arguments) : answer;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** A {@code TestInfo} or a {@code TestReporter}. What a run reports goes nowhere. */
  static Object forward(Class<?> type, ExtensionContext context) {
    return of(
        type,
        (method, arguments) ->
            switch (method) {
              case "getDisplayName" -> context.getDisplayName();
              case "getTags" -> context.getTags();
              case "getTestClass" -> context.getTestClass();
              case "getTestMethod" -> context.getTestMethod();
              default -> method.startsWith("publish") ? null : UNKNOWN;
            });
  }

  static ParameterContext ofParameter(Parameter parameter, int index, @Nullable Object target) {
    return of(
        ParameterContext.class,
        (method, arguments) ->
            switch (method) {
              case "getParameter", "getAnnotatedElement" -> parameter;
              case "getIndex" -> index;
              case "getTarget" -> Optional.ofNullable(target);
              default -> UNKNOWN;
            });
  }

  static TestInstances ofInstances(List<Object> instances) {
    int last = instances.size() - 1;
    return of(
        TestInstances.class,
        (method, arguments) ->
            switch (method) {
              case "getInnermostInstance" -> instances.get(last);
              case "getEnclosingInstances" -> instances.subList(0, last);
              case "getAllInstances" -> instances;
              case "findInstance" ->
                  instances.stream()
                      .filter(((Class<?>) arguments[0])::isInstance)
                      .reduce((outer, inner) -> inner);
              default -> UNKNOWN;
            });
  }

  @SuppressWarnings("ReferenceEquality") // A proxy equals only itself.
  private static @Nullable Object byDefault(Object proxy, Method method, Object[] arguments)
      throws Throwable {
    if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    String owner = method.getDeclaringClass().getSimpleName();
    return switch (method.getName()) {
      case "equals" -> proxy == arguments[0];
      case "hashCode" -> System.identityHashCode(proxy);
      case "toString" -> proxy.getClass().getInterfaces()[0].getSimpleName();
      default ->
          throw Threads.cannotExplore(
              "an extension calls "
                  + owner
                  + "."
                  + method.getName()
                  + ", which @Explore does not support");
    };
  }
}
