package org.heddle.testbed.explorer.event;

/**
 * A piece of state, however it is reached: a field, an array element, or something that the runtime
 * keeps, such as a monitor's owner. A run has one such object for each, and reuses it in later
 * runs.
 */
@SuppressWarnings("NullAway.Init") // The runtime fills one in before it hands it out.
public class Location {
  /** The offset of what orders the starts and ends of calls in real time. */
  public static final long CALL_ORDER = -1;

  /** The offset of a thread's permit to leave {@code park}. */
  public static final long PERMIT = -4;

  public static final int NOBODY = -1;
  private static final int SEVERAL = -2;

  /** The object. For a static field it is the class. */
  public Object owner;

  /** Where it is in the owner. What the runtime keeps has negative offsets. */
  public long offset;

  /** The first letter of its type's descriptor, with {@code L} for all references. */
  public char type;

  /** Its number in this run, from 0. */
  public int index;

  /** A name that is the same in every run. Several locations may share one. */
  public int key;

  /** The owner's number among the objects that the run has made, from 1; 0 if it is older. */
  public int birth;

  /** The thread that has touched it in the race, if just one has. */
  public int toucher;

  public void touch(int thread) {
    toucher = toucher == NOBODY || toucher == thread ? thread : SEVERAL;
  }

  public boolean isShared() {
    return toucher == SEVERAL;
  }
}
