package org.heddle.forkjoin;

/**
 * How many of a pool's workers are in each state. A worker that has retired is in none.
 *
 * @param running are running a task or looking for one, or are about to start or wake
 * @param idle are parked until there is work
 * @param blocked are inside a task, and wait in a join or a managed block
 */
record Counts(int running, int idle, int blocked) {
  static final Counts NONE = new Counts(0, 0, 0);

  int total() {
    return running + idle + blocked;
  }

  /** Those that may hold a task. */
  int active() {
    return running + blocked;
  }

  Counts afterStart() {
    return new Counts(running + 1, idle, blocked);
  }

  Counts afterExit() {
    return new Counts(running - 1, idle, blocked);
  }

  Counts afterRest() {
    return new Counts(running - 1, idle + 1, blocked);
  }

  Counts afterWake() {
    return new Counts(running + 1, idle - 1, blocked);
  }

  Counts afterRetirement() {
    return new Counts(running, idle - 1, blocked);
  }

  Counts afterBlock() {
    return new Counts(running - 1, idle, blocked + 1);
  }

  Counts afterUnblock() {
    return new Counts(running + 1, idle, blocked - 1);
  }
}
