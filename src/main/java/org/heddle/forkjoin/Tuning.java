package org.heddle.forkjoin;

/**
 * Sizes that affect only speed. Checks make them small, to reach the rare paths.
 *
 * @param stripes the number of submission queues
 * @param dequeCapacity how many tasks a queue holds before it first grows
 * @param spins how many more times a worker looks for work before it rests, or blocks in a join
 * @param streak how many more submissions a worker takes before it looks for forked tasks again
 */
record Tuning(int stripes, int dequeCapacity, int spins, int streak) {
  /**
   * The collector may put two workers' arrays side by side. Smaller ones often share a cache line.
   */
  private static final int DEQUE_CAPACITY = 256;

  static Tuning forThisMachine() {
    int processors = Runtime.getRuntime().availableProcessors();
    return new Tuning(Math.min(processors, 16), DEQUE_CAPACITY, processors > 1 ? 64 : 0, 64);
  }
}
