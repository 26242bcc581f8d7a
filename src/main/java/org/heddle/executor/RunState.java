package org.heddle.executor;

/** The stages of a pool's life, in the only order in which it passes through them. */
enum RunState {
  /** Takes new tasks. */
  RUNNING,
  /** Takes no new task, but runs those it has. */
  SHUTDOWN,
  /** Has handed back its queue and interrupted its workers. */
  STOP,
  /** Has no worker left, and is running the {@code terminated} hook. */
  TIDYING,
  /** Has run the hook. */
  TERMINATED;

  boolean hasReached(RunState stage) {
    return compareTo(stage) >= 0;
  }
}
