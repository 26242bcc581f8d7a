package org.heddle.atomic.away;

import java.lang.reflect.Method;
import org.heddle.atomic.home.Holder;

/** A subclass in another package. */
public final class Heir extends Holder {
  public static Object call(Method factory, Object[] arguments) throws Exception {
    return factory.invoke(null, arguments);
  }
}
