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
  MODE_WEAKENED("an access is plain");

  final String story;

  Operator(String story) {
    this.story = story;
  }

  /** Whether the fault shows only where memory is reordered, which the model checker never does. */
  public boolean isMemoryOrdering() {
    return this == VOLATILE_DROPPED || this == MODE_WEAKENED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
