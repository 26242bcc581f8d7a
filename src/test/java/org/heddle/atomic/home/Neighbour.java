package org.heddle.atomic.home;

import java.lang.reflect.Method;

/** A subclass in the holder's package, but not in its nest. */
public final class Neighbour extends Holder {
  public static Object call(Method factory, Object[] arguments) throws Exception {
    return factory.invoke(null, arguments);
  }
}
