package org.heddle.queue;

/** An end of {@link ConcurrentLinkedDeque}. Each step is written once, for either end. */
enum DequeEnd {
  FIRST,
  LAST;

  DequeEnd opposite() {
    return this == FIRST ? LAST : FIRST;
  }
}
