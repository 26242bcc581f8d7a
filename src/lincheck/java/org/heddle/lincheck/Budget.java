package org.heddle.lincheck;

/** How much a spec searches. {@code -Ddepth=deep} gives 20 times the runs, and a third thread. */
final class Budget {
  private static final boolean DEEP = "deep".equalsIgnoreCase(System.getProperty("depth"));

  private Budget() {}

  static int threads() {
    return DEEP ? 3 : 2;
  }

  static int invocations(int whenQuick) {
    return DEEP ? 20 * whenQuick : whenQuick;
  }
}
