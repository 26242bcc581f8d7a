package org.heddle.testbed.explorer.runtime;

/** Keeps count of what happens only once in a JVM, and so may make a run differ from the next. */
public final class Initializers {
  private static int begun;
  private static int threads;

  private Initializers() {}

  /** A number that changes whenever a run has done such a thing. */
  public static int epoch() {
    return begun;
  }

  /** Whether an initializer has started a thread, which every later run then has. */
  public static boolean haveStartedThreads() {
    return Lifecycle.hasResidents();
  }

  static void noteBegun() {
    begun++;
  }

  static int nextThread() {
    return threads++;
  }
}
