package org.heddle.testing;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One named step of a {@link Differential} comparison. It is applied twice, once to each object.
 *
 * @param <T> a type that both objects have: an interface, or Object
 */
public record Call<T>(String name, Body<T> body) {
  /** A step with a result. */
  public interface Body<T> {
    @Nullable Object apply(T target) throws Exception;
  }

  /** A step without a result. */
  public interface Action<T> {
    void apply(T target) throws Exception;
  }

  /** A call whose result is compared. */
  public static <T> Call<T> of(String name, Body<T> body) {
    return new Call<>(name, body);
  }

  /** A call that returns nothing. */
  public static <T> Call<T> ofVoid(String name, Action<T> action) {
    return new Call<>(
        name,
        target -> {
          action.apply(target);
          return null;
        });
  }

  /**
   * A call of a public method by name, for methods that are in no shared interface. Exactly one
   * overload must accept the arguments; a primitive parameter accepts only its own wrapper.
   */
  public static <T> Call<T> method(String name, @Nullable Object... arguments) {
    String shown = Arrays.stream(arguments).map(String::valueOf).collect(Collectors.joining(", "));
    return new Call<>(name + "(" + shown + ")", target -> invoke(target, name, arguments));
  }

  private static @Nullable Object invoke(Object target, String name, @Nullable Object[] arguments)
      throws Exception {
    List<Method> fitting =
        Arrays.stream(target.getClass().getMethods())
            .filter(method -> method.getName().equals(name) && accepts(method, arguments))
            .toList();
    // A bridge may repeat a method, or be the only public face of an inherited one.
    List<Method> written = fitting.stream().filter(method -> !method.isBridge()).toList();
    List<Method> found = written.isEmpty() ? fitting : written;
    if (found.size() != 1) {
      throw new AssertionError(
          "%s has %d methods %s that accept %s"
              .formatted(target.getClass(), found.size(), name, Arrays.toString(arguments)));
    }
    try {
      return found.get(0).invoke(target, arguments);
    } catch (IllegalAccessException e) {
      throw new LinkageError(found.get(0) + " cannot be called from another package", e);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (Exception) e.getCause();
    }
  }

  private static boolean accepts(Method method, @Nullable Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length).allMatch(i -> accepts(types[i], arguments[i]));
  }

  private static boolean accepts(Class<?> type, @Nullable Object argument) {
    return argument == null
        ? !type.isPrimitive()
        : MethodType.methodType(type).wrap().returnType().isInstance(argument);
  }

  @Override
  public String toString() {
    return name;
  }
}
