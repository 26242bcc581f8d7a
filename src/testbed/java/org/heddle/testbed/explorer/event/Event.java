package org.heddle.testbed.explorer.event;

import org.jspecify.annotations.Nullable;

/** One thing that a thread did. The {@link EventLog} reuses these objects from run to run. */
public final class Event {
  /** What an event does to its location. */
  public enum Effect {
    NONE,
    READS,
    WRITES,
    UPDATES
  }

  /** The types of event. */
  public enum Kind {
    READ(Effect.READS),
    WRITE(Effect.WRITES),
    /** An atomic read and write, such as {@code getAndAdd}. */
    UPDATE(Effect.UPDATES),
    CAS_WINS(Effect.UPDATES),
    CAS_FAILS(Effect.READS),
    CAS_FAILS_SPURIOUSLY(Effect.READS),

    /** The mode says which kind. */
    FENCE(Effect.NONE),
    /** A loop will not read the location again, since nothing in it orders that read. */
    HOIST(Effect.NONE),
    LOCK(Effect.UPDATES),
    UNLOCK(Effect.WRITES),
    /** The subject is the thread that is woken, if there is one. */
    NOTIFY(Effect.WRITES),
    NOTIFY_ALL(Effect.WRITES),
    UNPARK(Effect.WRITES),
    /** The subject says why the park does not wait, or is what it throws. */
    PARK_RETURNS(Effect.NONE),
    INTERRUPT(Effect.WRITES),
    SEE_INTERRUPT(Effect.READS),
    TAKE_INTERRUPT(Effect.UPDATES),
    START(Effect.WRITES),
    END(Effect.WRITES),
    /**
     * A join with no timeout looks whether the thread has ended. It will go on only once it has.
     */
    JOIN(Effect.READS),
    READ_CLOCK(Effect.READS),
    MOVE_CLOCK(Effect.WRITES),

    /** The thread cannot go on. The subject is a {@link Blockage}. */
    BLOCK(Effect.NONE),
    TIME_OUT(Effect.WRITES),
    WAKE_SPURIOUSLY(Effect.WRITES),
    /** An interrupt from outside the scenario arrives. */
    RECEIVE_INTERRUPT(Effect.WRITES),

    /** The subject is the call's name. */
    CALL(Effect.NONE),
    /** The subject is the call's result. */
    RETURN(Effect.NONE),
    /** The thread stops before the method that is the subject, to wait for the race. */
    PAUSE(Effect.NONE),

    /** What the thread does next depends on state that the runtime keeps. */
    OBSERVE(Effect.READS),
    /** The thread changes such state. */
    AFFECT(Effect.WRITES),
    /** What the thread does next may depend on any step of another, as on that thread's state. */
    OBSERVE_ALL(Effect.NONE),
    /** The step is possible only because no other is, and so must come after all before it. */
    BARRIER(Effect.NONE);

    public final boolean reads;
    public final boolean writes;

    Kind(Effect effect) {
      reads = effect == Effect.READS || effect == Effect.UPDATES;
      writes = effect == Effect.WRITES || effect == Effect.UPDATES;
    }

    /** Whether it commutes with no step of another thread. */
    public boolean dependsOnAll() {
      return this == OBSERVE_ALL || this == BARRIER;
    }

    /** Whether it is an access to a field or an element. */
    public boolean isAccess() {
      return compareTo(CAS_FAILS_SPURIOUSLY) <= 0;
    }
  }

  /** Its place in the log. */
  public int index;

  public Kind kind = Kind.OBSERVE;
  public int thread;
  public Site site = Site.NOWHERE;
  public Mode mode = Mode.OPAQUE;
  public @Nullable Location location;

  /** The step of the race that it is part of, or -1. */
  public int step;

  /** The location's value before the event: a primitive's bits, or a reference. */
  public long before;

  public @Nullable Object referenceBefore;
  public long after;
  public @Nullable Object referenceAfter;

  /** What else there is to say, by kind. */
  public @Nullable Object subject;

  /** Whether it is in a round of a loop that left its location as it was. */
  public boolean idle;

  /** Whether it is in a round of a long spin that only repeats the rounds before and after it. */
  public boolean repeated;

  /** Whether a logger or a mock makes it, in the run of a test. */
  public boolean isInTool;

  /** Whether code makes it that is taken to be sequentially consistent. */
  public boolean isTrusted;

  /** Of a location that is a word of bytes, a bit for each byte that it touches. */
  public int bytes;

  /** Null unless it is out of order. */
  public @Nullable Reordering reordering;
}
