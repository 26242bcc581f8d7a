package org.heddle.testbed.verify;

import java.util.Locale;

/** Something that a class may promise beyond what its interface does. */
public enum Promise {
  /**
   * For a collection, a map or a custom class: no call waits for another thread, and no calls keep
   * each other from finishing.
   */
  LOCK_FREE,
  /** For a lock: waiting threads are served in the order in which they came. */
  FAIR,
  /** For a lock: the holder may lock again. */
  REENTRANT,
  /** For any class: its code has no data race. */
  RACE_FREE,
  /** For a collection, a map or a custom class: no call waits for another thread. */
  OBSTRUCTION_FREE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
