package org.heddle.testbed.explorer.runtime;

/** Makes the choices of a race. */
public interface Strategy {
  /** Who could take the next step. The scheduler fills in one such object again and again. */
  final class Options {
    /** The threads that can go on. */
    public final ThreadSet ready = new ThreadSet();

    /** Those that a timeout or an interrupt could wake now, and need not. */
    public final ThreadSet wakeable = new ThreadSet();

    /** Those that only a spurious wake-up could. */
    public final ThreadSet spurious = new ThreadSet();

    /** The thread that took the last step. */
    public int last;

    /** That thread, if it can go on; otherwise -1. */
    public int running;

    /** Whether some thread has had the turn for too long in this run, and was made to give way. */
    public boolean hasGivenWay;

    /** The fair choice. Taking it every time ends any run that can end. */
    public int preferred;

    /** Is the same whenever the same choices have led here. */
    public int fingerprint;
  }

  /** What is unusual about the alternatives of a choice. */
  enum ChoiceKind {
    ORDINARY,
    /** All but the first put an access out of order. The run bounds those itself. */
    REORDERING,
    /** The last is spurious, and counts as a preemption. */
    SPURIOUS_WAKE_UP,
    SPURIOUS_FAILURE
  }

  /** Picks the thread for the next step. */
  int pick(Options options);

  /** Picks one of several things that can happen within the current step. The first is usual. */
  int choose(int alternatives, ChoiceKind last);
}
