package org.heddle.locks;

import org.heddle.internal.Racy;
import org.jspecify.annotations.Nullable;

/**
 * Counts each thread's holds on one read lock. A thread without holds leaves nothing here.
 *
 * <p>The thread that found the lock free, the opener, counts in two plain fields, which spares an
 * uncontended reader the thread-local table. The lock cannot be free again until the opener has
 * cleared them, so they have one writer at a time, ordered by the lock's state. Other threads may
 * read a stale opener, but never themselves.
 */
final class ReadHolds {
  private static final class Count {
    int holds;
  }

  @SuppressWarnings(
      "ThreadLocalUsage") // The counts are per lock; an entry goes with its last hold.
  private final ThreadLocal<@Nullable Count> others = new ThreadLocal<>();

  private @Nullable Thread opener;
  private int openerHolds;

  /** Records a hold that the caller has just added to the lock's state. */
  @Racy(readsOf = "opener")
  void increment(boolean lockWasFree) {
    if (lockWasFree) {
      opener = Thread.currentThread();
      openerHolds = 1;
    } else if (opener == Thread.currentThread()) {
      openerHolds++;
    } else {
      Count count = others.get();
      if (count == null) {
        count = new Count();
        others.set(count);
      }
      count.holds++;
    }
  }

  /** Forgets a hold that the caller is about to take out of the lock's state. */
  @Racy(readsOf = "opener")
  void decrement() {
    if (opener == Thread.currentThread()) {
      if (--openerHolds == 0) {
        opener = null;
      }
      return;
    }
    Count count = lookUp();
    if (count == null) {
      throw new IllegalMonitorStateException("The calling thread does not hold the read lock");
    }
    if (--count.holds == 0) {
      others.remove();
    }
  }

  /** Returns the caller's holds. */
  @Racy(readsOf = "opener")
  int count() {
    if (opener == Thread.currentThread()) {
      return openerHolds;
    }
    Count count = lookUp();
    return count == null ? 0 : count.holds;
  }

  private @Nullable Count lookUp() {
    Count count = others.get();
    if (count == null) {
      others.remove(); // Asking made an entry.
    }
    return count;
  }
}
