package org.heddle.testbed.explorer.runtime;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.heddle.testbed.explorer.hook.Hooks;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a scenario and an object, and passes each call on. What it does on the way is out
 * of the model checker's sight, so it adds no step to a trace.
 */
public final class ForwardingProxy implements InvocationHandler {
  /** What is done on the way. */
  public interface Interpreter {
    /** The target's method that answers the call. */
    Method resolve(Object target, Method called);

    /** A result as the caller takes it. */
    @Nullable Object outward(Method called, Method answering, @Nullable Object result);

    /** What the caller gets in place of something that the target threw. */
    Throwable thrown(Method called, Throwable thrown);
  }

  private final Object target;
  private final Interpreter interpreter;

  private ForwardingProxy(Object target, Interpreter interpreter) {
    this.target = target;
    this.interpreter = interpreter;
  }

  /** An object with these interfaces, whether or not the target has them. */
  public static Object of(Object target, Interpreter interpreter, Class<?>... interfaces) {
    boolean wasOn = Hooks.suspend();
    try {
      return Proxy.newProxyInstance(
          ForwardingProxy.class.getClassLoader(),
          interfaces,
          new ForwardingProxy(target, interpreter));
    } finally {
      Hooks.resume(wasOn);
    }
  }

  /** What a facade stands for. Any other object stands for itself. */
  public static Object targetOf(Object object) {
    return Proxy.isProxyClass(object.getClass())
            && Proxy.getInvocationHandler(object) instanceof ForwardingProxy facade
        ? facade.target
        : object;
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method called, @Nullable Object @Nullable [] arguments) throws Throwable {
    boolean wasOn = Hooks.suspend();
    try {
      Method answering = interpreter.resolve(target, called);

      Object result;
      Hooks.resume(wasOn);
      try {
        result = answering.invoke(target, arguments);
      } finally {
        boolean unused = Hooks.suspend();
      }
      return interpreter.outward(called, answering, result);
    } catch (InvocationTargetException e) {
      throw interpreter.thrown(called, e.getTargetException());
    } finally {
      Hooks.resume(wasOn);
    }
  }
}
