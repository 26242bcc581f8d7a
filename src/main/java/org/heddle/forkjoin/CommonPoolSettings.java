package org.heddle.forkjoin;

import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The properties that configure the common pool. Heddle's own come first, and must be well formed.
 * The JDK's are used where they make sense here and are otherwise passed over, because they may be
 * meant for the JDK's pool in the same process.
 */
final class CommonPoolSettings {
  private static final String PREFIX = "org.heddle.forkjoin.ForkJoinPool.common.";
  private static final String JDK_PREFIX = "java.util.concurrent.ForkJoinPool.common.";

  private final Properties properties;

  CommonPoolSettings(Properties properties) {
    this.properties = properties;
  }

  /** Returns a number of threads. */
  int count(String name, int otherwise) {
    String own = properties.getProperty(PREFIX + name);
    if (own != null && !own.matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException(
          PREFIX + name + " must be a number from 0 up, not \"" + own + "\"");
    }
    int count;
    try {
      count = Integer.parseInt(own != null ? own : properties.getProperty(JDK_PREFIX + name, ""));
    } catch (NumberFormatException absentOrMalformed) {
      count = otherwise;
    }
    return Math.max(0, Math.min(count, Limits.MAX_WORKERS));
  }

  /** Returns a new instance of the class that the property names, or null for the default. */
  <T> @Nullable T instance(String name, Class<T> type) {
    String own = properties.getProperty(PREFIX + name);
    String className = own != null ? own : properties.getProperty(JDK_PREFIX + name);
    if (className == null) {
      return null;
    }
    try {
      return ClassLoader.getSystemClassLoader()
          .loadClass(className)
          .asSubclass(type)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      if (own == null) {
        return null;
      }
      throw new IllegalArgumentException(
          PREFIX
              + name
              + " must name a public "
              + type.getSimpleName()
              + " with a public constructor, not "
              + own,
          e);
    }
  }
}
