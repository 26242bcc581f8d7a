package org.heddle.testbed.explorer.runtime;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/**
 * An op that calls a public method by its name. It serves a class and its specification where the
 * two share no interface, as Heddle's {@code AtomicLong} and the JDK's do not.
 */
public final class ReflectiveCalls implements Op.Body<Object> {
  private final String name;
  private final Object[] arguments;
  private final Map<Class<?>, Method> methods = new HashMap<>();

  private ReflectiveCalls(String name, Object[] arguments) {
    this.name = name;
    this.arguments = arguments;
  }

  /**
   * The op that calls the method. Each argument must have its parameter's type, but an int will do
   * for a long.
   */
  public static Op<Object> call(String method, Object... arguments) {
    String shown =
        Arrays.stream(arguments)
            .map(argument -> argument.getClass().isHidden() ? "function" : Op.text(argument))
            .collect(Collectors.joining(", "));
    return Op.of(method + "(" + shown + ")", new ReflectiveCalls(method, arguments.clone()));
  }

  @Override
  public @Nullable Object apply(Object state) throws Exception {
    Method method;
    boolean wasOn = Hooks.suspend();
    try {
      method = methods.computeIfAbsent(state.getClass(), this::find);
    } finally {
      Hooks.resume(wasOn);
    }
    try {
      Object result = method.invoke(state, arguments);
      return method.getReturnType() == void.class ? Op.DONE : result;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof Exception cause ? cause : e;
    }
  }

  private Method find(Class<?> type) {
    List<Method> fitting = Arrays.stream(type.getMethods()).filter(this::fits).toList();
    if (fitting.size() > 1) { // As in Java, an int is widened only if it must be.
      fitting = fitting.stream().filter(method -> !widens(method)).toList();
    }
    if (fitting.stream().map(m -> List.of(m.getParameterTypes())).distinct().count() != 1) {
      throw new NoSuchMethodError(
          type.getName() + " has no one method " + name + " for " + Op.text(arguments));
    }
    Method method = fitting.get(0);
    boolean unused = method.trySetAccessible();
    return method;
  }

  private boolean widens(Method method) {
    return IntStream.range(0, arguments.length).anyMatch(i -> widens(method, i));
  }

  private boolean widens(Method method, int index) {
    return method.getParameterTypes()[index] == long.class && arguments[index] instanceof Integer;
  }

  private boolean fits(Method method) {
    MethodType boxed = MethodType.methodType(void.class, method.getParameterTypes()).wrap();
    boolean fits = method.getName().equals(name) && boxed.parameterCount() == arguments.length;
    for (int i = 0; fits && i < arguments.length; i++) {
      fits = boxed.parameterType(i).isInstance(arguments[i]) || widens(method, i);
    }
    return fits;
  }
}
