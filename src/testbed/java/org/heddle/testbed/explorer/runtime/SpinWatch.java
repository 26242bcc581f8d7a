package org.heddle.testbed.explorer.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Tells when a thread is going round in circles: it has made the very same accesses in three rounds
 * of a loop, and no other thread has changed what it read.
 */
final class SpinWatch {
  private static final int ROUNDS = 3;
  private static final int LONGEST_ROUND = 64;

  private static final Event LOOP = new Event(ManagedThread.NO_SITE, null, false);
  private static final Event HINT = new Event(ManagedThread.NO_SITE - 1, null, false);

  private record Event(int site, @Nullable Location location, boolean writes) {
    boolean repeats(Event other) {
      return site == other.site && (location == null || other.touches(location));
    }

    boolean touches(Location other) {
      return location != null && location.overlaps(other);
    }
  }

  /** What a thread is doing in a loop. */
  enum State {
    WORKING,
    /** It only reads, so nothing but another thread's write can get it out. */
    WAITING,
    /** It writes as it goes round, but says with a hint that it waits for another thread. */
    POLLING
  }

  private final Pile<Event> recent = new Pile<>();

  /** Set once the thread was let go on although it spins, in case its spin is a bounded one. */
  private boolean excused;

  void reset() {
    recent.keepFirst(0);
    excused = false;
  }

  void onAccess(int site, Location location, boolean writes) {
    add(new Event(site, location, writes));
  }

  void onWriteByOther(Location location) {
    if (recent.anyMatch(event -> event.touches(location))) {
      reset();
    }
  }

  /** Notes a call of {@code Thread.onSpinWait} or {@code Thread.yield}. */
  void onHint() {
    add(HINT);
  }

  State onLoop() {
    add(LOOP);
    int round = lengthOfRepeatedRound();
    if (!recent.anyOfLast(round, event -> event.location() != null)) {
      return State.WORKING;
    }
    if (recent.anyOfLast(round, Event::writes)) {
      return recent.anyOfLast(round, HINT::equals) ? State.POLLING : State.WORKING;
    }
    return excused ? State.WORKING : State.WAITING;
  }

  /** Whether the thread's last round of a loop read the location. */
  boolean spinsOn(Location location) {
    return recent.anyOfLast(lengthOfRepeatedRound(), event -> event.touches(location));
  }

  /** Whether something that the thread was waiting on has been written. */
  boolean hasNews() {
    return recent.size() == 0;
  }

  void excuse() {
    excused = true;
  }

  /** The fewest events that have just come round {@link #ROUNDS} times, or 0. */
  private int lengthOfRepeatedRound() {
    int end = recent.size();
    for (int length = 1; length <= Math.min(LONGEST_ROUND, end / ROUNDS); length++) {
      int same = 0;
      while (same < length * (ROUNDS - 1)
          && recent.get(end - 1 - same).repeats(recent.get(end - 1 - same - length))) {
        same++;
      }
      if (same == length * (ROUNDS - 1)) {
        return length;
      }
    }
    return 0;
  }

  private void add(Event event) {
    if (recent.size() == 2 * LONGEST_ROUND * ROUNDS) {
      recent.keepLast(LONGEST_ROUND * ROUNDS);
    }
    recent.add(event);
  }
}
