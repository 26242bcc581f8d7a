package org.heddle.internal;

/**
 * What a thread does when it has lost a race for a cache line (Anderson, "The Performance of Spin
 * Lock Alternatives for Shared-Memory Multiprocessors", 1990). Trying again at once would pull the
 * line from the winner at every step. After a pause, the winner has done many calls in a row.
 *
 * <p>A pause touches no shared memory and waits for nobody. To any other thread it is the same as a
 * preemption, so no guarantee depends on it.
 */
public final class Backoff {
  /** With one processor, nothing can change during a pause. */
  public static final boolean HELPS = Runtime.getRuntime().availableProcessors() > 1;

  /** A few microseconds' worth, which is less than it takes to park and be unparked. */
  private static final int SPINS = HELPS ? 128 : 0;

  private Backoff() {}

  /** Keeps the caller busy for a moment. */
  public static void pause() {
    for (int left = SPINS; left > 0; left--) {
      Thread.onSpinWait();
    }
  }
}
