package org.heddle.atomic.away;

import java.lang.reflect.Method;

/** Neither a subclass of the holder nor in its package. */
public final class Stranger {
  private Stranger() {}

  public static Object call(Method factory, Object[] arguments) throws Exception {
    return factory.invoke(null, arguments);
  }
}
