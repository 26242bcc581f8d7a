package org.heddle.testbed.explorer.hook;

/** What the runtime keeps of one loop in one frame, as far as {@link Hooks#loop} needs it. */
public class LoopState {
  /** So many rounds need not be reported, as long as {@link Hooks#events} stays what it is here. */
  public int quietRounds;

  public int events;
}
