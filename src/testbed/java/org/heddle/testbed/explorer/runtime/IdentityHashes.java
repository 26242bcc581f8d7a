package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.explorer.hook.RawMemory;

/**
 * Writes an object's name into its header, as its identity hash. The name is the thread that made
 * it and how many that thread had made before, so the hash is the same in every run, and the
 * runtime finds its record of an object with no table.
 */
final class IdentityHashes {
  /** The first threads may each make many objects, and the others share the names that are left. */
  private static final int FIRST_THREADS = 32;

  private static final int COUNT_BITS = 25;
  private static final int LATER_COUNT_BITS = 20;
  private static final int LATER = FIRST_THREADS << COUNT_BITS;

  private static final int MASK = Integer.MAX_VALUE;

  /** Spreads names over the hashes. The second undoes the first, modulo 2^31. */
  private static final int SPREAD = 0x9E3779B1;

  private static final int GATHER = 0x0E8B2F51;

  /** The last bits of the header of an object whose monitor is not in use. */
  private static final int UNLOCKED = 1;

  private static final int LOCK_BITS = 7;
  private static final int SHIFT = findShift();

  private IdentityHashes() {}

  static int nameFor(int thread, int count) {
    return thread < FIRST_THREADS
        ? (thread << COUNT_BITS) | count
        : LATER | ((thread - FIRST_THREADS) << LATER_COUNT_BITS) | count;
  }

  static int threadIn(int name) {
    return name < LATER
        ? name >>> COUNT_BITS
        : FIRST_THREADS + ((name - LATER) >>> LATER_COUNT_BITS);
  }

  static int countIn(int name) {
    return name & ((1 << (name < LATER ? COUNT_BITS : LATER_COUNT_BITS)) - 1);
  }

  /** How many objects the thread may make, with room to spare. */
  static int mostObjectsOf(int thread) {
    return 1 << ((thread < FIRST_THREADS ? COUNT_BITS : LATER_COUNT_BITS) - 1);
  }

  static void name(Object object, int name) {
    long header = RawMemory.getLong(object, 0);
    if ((header & LOCK_BITS) == UNLOCKED) {
      long hash = ((long) name * SPREAD) & MASK;
      RawMemory.putLong(object, 0, (header & ~((long) MASK << SHIFT)) | (hash << SHIFT));
    }
  }

  /** The name that the object has been given. If it has none, this is 0 or some other number. */
  static int nameOf(Object object) {
    long header = RawMemory.getLong(object, 0);
    int hash =
        (header & LOCK_BITS) == UNLOCKED
            ? (int) (header >>> SHIFT)
            : System.identityHashCode(object);
    return (hash * GATHER) & MASK;
  }

  private static int findShift() {
    Object sample = new Object();
    int hash = System.identityHashCode(sample);
    long header = RawMemory.getLong(sample, 0);
    for (int shift = 0; shift < Integer.SIZE; shift++) {
      if ((header >>> shift & MASK) == hash && (header & LOCK_BITS) == UNLOCKED) {
        return shift;
      }
    }
    throw new CannotExploreException("the explorer needs a 64-bit HotSpot JVM");
  }
}
