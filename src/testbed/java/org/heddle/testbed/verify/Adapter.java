package org.heddle.testbed.verify;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.heddle.testbed.explorer.runtime.ForwardingProxy;
import org.jspecify.annotations.Nullable;

/**
 * Passes the calls of an interface on to a class that need not implement it. A call that the class
 * lacks, or that has been ruled out, ends the scenario.
 *
 * @param prefix how the names of the methods begin, for a view or an iterator
 */
record Adapter(Subject subject, String prefix) implements ForwardingProxy.Interpreter {
  /** A result of one of these types has operations of its own, which may be missing too. */
  private static final Set<Class<?>> PARTS =
      Set.of(
          Lock.class,
          Condition.class,
          Iterator.class,
          ListIterator.class,
          Set.class,
          SortedSet.class,
          NavigableSet.class,
          SortedMap.class,
          NavigableMap.class,
          List.class,
          Collection.class);

  /**
   * A call that has been passed on.
   *
   * @param signature as messages name it
   * @param declaredBy the class whose code has answered it
   */
  record ForwardedCall(String signature, Method called, Class<?> declaredBy) {}

  @Override
  public Method resolve(Object target, Method called) {
    MethodFinder.Found found = subject.methods.find(target.getClass(), called);
    String signature = signatureOf(found);
    if (subject.target.without.contains(called.getName())) {
      throw subject.skip(called.getName(), "left out");
    }
    Method method = found.method();
    if (method == null) {
      throw subject.skip(signature, found.whyNot());
    }
    subject.note(new ForwardedCall(signature, called, found.declaredBy()));
    subject.admit(called.getName());
    return method;
  }

  @Override
  public @Nullable Object outward(Method called, Method answering, @Nullable Object result) {
    Class<?> type = called.getReturnType();
    if (type == boolean.class && answering.getReturnType() == void.class) {
      return true;
    }
    if (type == int.class && result instanceof Number number) {
      return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number.longValue()));
    }
    // What an executor gives is data, and no part of it.
    if (result == null
        || !PARTS.contains(type)
        || called.getDeclaringClass() == ExecutorService.class) {
      return result;
    }
    String more =
        type == Lock.class
            ? ""
            : Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)
                ? called.getName() + "()."
                : type.getSimpleName() + ".";
    return ForwardingProxy.of(result, new Adapter(subject, prefix + more), type);
  }

  @Override
  public Throwable thrown(Method called, Throwable thrown) {
    return thrown instanceof UnsupportedOperationException
        ? subject.skip(
            prefix + MethodFinder.describe(called), "throws UnsupportedOperationException")
        : thrown;
  }

  private String signatureOf(MethodFinder.Found found) {
    return prefix.isEmpty() ? found.signature() : prefix + found.signature();
  }
}
