package org.heddle.future;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** Heddle's future or the JDK's, called by name, since their common interfaces have few methods. */
enum Implementation {
  HEDDLE(CompletableFuture.class) {
    @Override
    CompletionStage<Object> pending() {
      return new CompletableFuture<>();
    }

    @Override
    CompletionStage<Object> pending(Executor byDefault) {
      return new HeddleSubclass<>(byDefault);
    }
  },
  JDK(java.util.concurrent.CompletableFuture.class) {
    @Override
    CompletionStage<Object> pending() {
      return new java.util.concurrent.CompletableFuture<>();
    }

    @Override
    CompletionStage<Object> pending(Executor byDefault) {
      return new JdkSubclass<>(byDefault);
    }
  };

  /** Marks the futures of the two subclasses. */
  interface Subclass {}

  private static final class HeddleSubclass<T> extends CompletableFuture<T> implements Subclass {
    private final Executor executor;

    HeddleSubclass(Executor executor) {
      this.executor = executor;
    }

    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
      return new HeddleSubclass<>(executor);
    }

    @Override
    public Executor defaultExecutor() {
      return executor;
    }
  }

  private static final class JdkSubclass<T> extends java.util.concurrent.CompletableFuture<T>
      implements Subclass {
    private final Executor executor;

    JdkSubclass(Executor executor) {
      this.executor = executor;
    }

    @Override
    public <U> java.util.concurrent.CompletableFuture<U> newIncompleteFuture() {
      return new JdkSubclass<>(executor);
    }

    @Override
    public Executor defaultExecutor() {
      return executor;
    }
  }

  /** Carries whatever a call threw, checked or not. */
  static final class CallFailed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CallFailed(Throwable cause) {
      super(null, cause, false, false);
    }
  }

  private static final ClassValue<Method[]> METHODS =
      new ClassValue<>() {
        @Override
        protected Method[] computeValue(Class<?> type) {
          return type.getMethods();
        }
      };

  final Class<?> type;

  Implementation(Class<?> type) {
    this.type = type;
  }

  abstract CompletionStage<Object> pending();

  /** A future of a subclass, whose stages have that class and this default executor too. */
  abstract CompletionStage<Object> pending(Executor byDefault);

  /** Calls {@code allOf} or {@code anyOf}. */
  Object gather(String method, Object... futures) {
    Object array = Array.newInstance(type, futures.length);
    System.arraycopy(futures, 0, array, 0, futures.length);
    return callStatic(method, array);
  }

  Object callStatic(String name, Object... arguments) {
    return invoke(find(type, name, arguments.length), null, arguments);
  }

  static Object call(Object future, String name, Object... arguments) {
    Class<?> type = HEDDLE.type.isInstance(future) ? HEDDLE.type : JDK.type;
    return invoke(find(type, name, arguments.length), future, arguments);
  }

  /** What the call returns or throws, as text. */
  static String tell(Object future, String name, Object... arguments) {
    try {
      return describe(call(future, name, arguments));
    } catch (CallFailed failed) {
      // From Java 23 the JDK throws a new cancellation around the stored one.
      return failed.getCause() instanceof CancellationException
          ? "throws a cancellation"
          : "throws " + describe(failed.getCause());
    }
  }

  /** All that can be seen of a future without waiting. */
  static String stateOf(Object future) {
    if (call(future, "isDone").equals(false)) {
      return "pending with " + tell(future, "getNumberOfDependents");
    }
    StringBuilder stored = new StringBuilder();
    var unused =
        ((CompletionStage<?>) future)
            .handle((value, exception) -> stored.append(value + "/" + describe(exception)));
    return Stream.of("join", "get", "isCancelled", "isCompletedExceptionally")
        .map(method -> ", " + method + " " + tell(future, method))
        .reduce(stored.toString(), String::concat);
  }

  /**
   * An exception shows its classes, causes and suppressed ones, and a message only if it is ours.
   */
  static String describe(Object value) {
    if (!(value instanceof Throwable thrown)) {
      return String.valueOf(value);
    }
    StringBuilder text = new StringBuilder(thrown.getClass().getSimpleName());
    if (thrown instanceof ArithmeticException) {
      text.append(' ').append(thrown.getMessage());
    }
    if (thrown.getCause() != null) {
      text.append('(').append(describe(thrown.getCause())).append(')');
    }
    for (Throwable suppressed : thrown.getSuppressed()) {
      text.append(" suppressing ").append(describe(suppressed));
    }
    return text.toString();
  }

  static Object invoke(Method method, Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw new CallFailed(e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + method, e);
    }
  }

  private static Method find(Class<?> type, String name, int parameters) {
    for (Method method : METHODS.get(type)) {
      if (method.getName().equals(name) && method.getParameterCount() == parameters) {
        return method;
      }
    }
    throw new IllegalArgumentException("No method " + name + " of " + parameters + " parameters");
  }
}
