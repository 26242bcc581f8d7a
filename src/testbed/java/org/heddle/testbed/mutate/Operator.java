package org.heddle.testbed.mutate;

import java.util.Locale;

/** The kinds of fault that are put in. */
public enum Operator {
  CAS_SPLIT("a compare-and-set is a check and then a write"),
  CAS_IGNORED("the failure of a compare-and-set is ignored"),
  LOCK_REMOVED("a lock is not taken"),
  LOCK_RELEASED_EARLY("the last statement of a critical section runs without the lock"),
  WAIT_ONCE("a wait loop is an if"),
  WAKE_UP_DROPPED("a signal or unpark is dropped"),
  SIGNAL_ONE("one waiter is signalled in place of all"),
  RECHECK_REMOVED("what was read before is not read again"),
  WRITES_SWAPPED("two neighbouring shared writes are swapped"),
  VOLATILE_DROPPED("a field is not volatile"),
  MODE_WEAKENED("an access is plain"),
  VOLATILE_TO_ACQUIRE("a volatile access only acquires"),
  VOLATILE_TO_RELEASE("a volatile access only releases"),
  MODE_TO_OPAQUE("an acquire or a release orders nothing"),
  FENCE_DROPPED("a fence is dropped");

  final String story;

  Operator(String story) {
    this.story = story;
  }

  /** Whether the fault shows only as a data race or a stale read. */
  public boolean isMemoryOrdering() {
    return compareTo(VOLATILE_DROPPED) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
