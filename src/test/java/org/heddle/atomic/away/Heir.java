package org.heddle.atomic.away;

import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.heddle.atomic.home.Holder;

/** A subclass in another package. */
public final class Heir extends Holder {
  /** From Java 18 on, the JDK takes a reflective call for that of a nestmate, which is no heir. */
  public static Object call(Method factory, Object[] arguments) throws Exception {
    Class<?> api = factory.getDeclaringClass();
    Class<?> holder = (Class<?>) arguments[0];
    String name = (String) arguments[arguments.length - 1];
    if (api == AtomicIntegerFieldUpdater.class) {
      return AtomicIntegerFieldUpdater.newUpdater(holder, name);
    }
    if (api == AtomicLongFieldUpdater.class) {
      return AtomicLongFieldUpdater.newUpdater(holder, name);
    }
    if (api == AtomicReferenceFieldUpdater.class) {
      return AtomicReferenceFieldUpdater.newUpdater(holder, (Class<?>) arguments[1], name);
    }
    return factory.invoke(null, arguments);
  }
}
