package org.heddle.locks;

/**
 * The layout of a {@link StampedLock}'s state, and of its stamps. Nothing here is concurrent.
 *
 * <pre>
 *   | version: 55 bits | writer: 1 | spilled: 1 | read holds: 7 |
 * </pre>
 *
 * <p>The version moves on as each write ends and is never zero, so neither is a state or a stamp.
 * At a write every nanosecond it would recur after a year. That leaves few bits for read holds:
 * those that do not fit are <em>spilled</em> to a counter outside the word.
 *
 * <p>A stamp is the state of a lock that has that one hold and no other. So a conversion to a write
 * lock can use its stamp as the expected value of a compare-and-set.
 */
final class Stamps {
  /** The most read holds that the state itself can count. */
  static final int MAX_READS = 0x7F;

  /** Set while some read holds are counted outside the state. */
  static final long SPILLED = 0x80;

  private static final long READERS = SPILLED | MAX_READS;
  private static final long WRITER = 0x100;
  private static final long HOLDS = WRITER | READERS;

  /** The state of a new lock. */
  static final long FIRST = HOLDS + 1;

  private Stamps() {}

  /** Returns the stamp of an optimistic read of this version, which is also its free state. */
  static long optimistic(long state) {
    return state & ~HOLDS;
  }

  /** Returns the stamp of a read hold on this version. */
  static long read(long state) {
    return optimistic(state) | 1;
  }

  /** Returns the stamp of the write that ends this version. */
  static long write(long state) {
    return optimistic(state) | WRITER;
  }

  /** Returns the free state of the next version. */
  static long afterWrite(long stamp) {
    long next = (stamp | HOLDS) + 1;
    return next == 0 ? FIRST : next;
  }

  static boolean isOptimistic(long stamp) {
    return isFree(stamp) && stamp != 0;
  }

  static boolean isRead(long stamp) {
    return (stamp & HOLDS) == 1;
  }

  static boolean isWrite(long stamp) {
    return (stamp & HOLDS) == WRITER;
  }

  static boolean isFree(long state) {
    return (state & HOLDS) == 0;
  }

  static boolean hasReaders(long state) {
    return (state & READERS) != 0;
  }

  static boolean hasSpilled(long state) {
    return (state & SPILLED) != 0;
  }

  /** Returns the read holds that the state itself counts. */
  static int reads(long state) {
    return (int) state & MAX_READS;
  }

  /** Returns whether no write has begun or ended between the stamp and the state. */
  static boolean isCurrent(long stamp, long state) {
    return ((stamp ^ state) & ~READERS) == 0;
  }
}
