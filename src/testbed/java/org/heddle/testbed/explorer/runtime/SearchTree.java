package org.heddle.testbed.explorer.runtime;

/**
 * A depth-first search over the choices of a run. Each run replays the choices of the last one up
 * to the deepest that has an option left, takes that option, and takes first options from there.
 *
 * <p>Stopping a thread that could go on is a <em>preemption</em>, and a run may have only so many
 * (Musuvathi and Qadeer, Iterative Context Bounding for Systematic Testing of Multithreaded
 * Programs, 2007). Most preemptions are also pointless. Say that the runs which stop thread T just
 * after its step {@code s} have been searched, and in none of them does another thread touch what
 * {@code s} touched before T goes on. Then stopping T just before {@code s} gives those same runs
 * with {@code s} moved past steps that it commutes with, and costs no fewer preemptions. So a
 * preemption is tried only where a conflict of that sort has marked it as {@link Choice#want}ed.
 */
final class SearchTree {
  private final Pile<Choice> path = new Pile<>();
  private final boolean skipsPointless;
  private int position;
  private boolean limited;

  /** A point where a run can go several ways. */
  static final class Choice {
    private final int options;
    private final int site;
    private final int burst;
    private final Kind kind;
    private int taken;
    private boolean wanted;
    private boolean alwaysWanted;

    private Choice(Kind kind, int options, int site, int burst) {
      this.kind = kind;
      this.options = options;
      this.site = site;
      this.burst = burst;
    }

    /** The option that this run takes. For a preemption, 0 lets the thread go on. */
    int taken() {
      return taken;
    }

    /** Notes that the step after this point conflicts with one that another thread took. */
    void want() {
      wanted = true;
    }

    /** Notes that the step after this point has choices of its own, so no one run speaks for it. */
    void alwaysWant() {
      alwaysWanted = true;
    }
  }

  private enum Kind {
    FREE,
    PREEMPTION,
    PREEMPTION_OVER_BOUND
  }

  SearchTree(boolean skipsPointless) {
    this.skipsPointless = skipsPointless;
  }

  /** Picks one of several options, all of which will be tried. */
  int choose(int options, int site) {
    return options == 1 ? 0 : next(Kind.FREE, options, site, -1).taken;
  }

  /**
   * Decides whether to preempt the running thread.
   *
   * @param burst tells apart the stretches in which one thread runs unbroken
   */
  Choice preempt(int others, int site, int burst, boolean withinBound) {
    return next(
        withinBound ? Kind.PREEMPTION : Kind.PREEMPTION_OVER_BOUND, others + 1, site, burst);
  }

  /** Notes that the bound ruled out an option. */
  void noteLimited() {
    limited = true;
  }

  /** Whether a higher bound would search more. */
  boolean wasLimited() {
    return limited;
  }

  /** Makes the next run repeat the last one. */
  void rewind() {
    position = 0;
  }

  /** Prepares the next run, or returns false if the search is complete. */
  boolean advance() {
    if (position < path.size()) {
      throw notDeterministic();
    }
    position = 0;
    while (path.size() > 0) {
      Choice last = path.get(path.size() - 1);
      if (hasOptionWorthTaking(last)) {
        if (last.kind == Kind.PREEMPTION && last.taken == 0) {
          forgetConflictsOfBurst(last);
        }
        last.taken++;
        return true;
      }
      path.keepFirst(path.size() - 1);
    }
    return false;
  }

  private boolean hasOptionWorthTaking(Choice choice) {
    if (choice.kind == Kind.FREE || choice.taken > 0) {
      return choice.taken + 1 < choice.options;
    }
    boolean matters = choice.wanted || choice.alwaysWanted || !skipsPointless;
    limited |= matters && choice.kind == Kind.PREEMPTION_OVER_BOUND;
    return matters && choice.kind == Kind.PREEMPTION;
  }

  /** What matters for the burst's earlier steps is what others do once it is stopped here. */
  private void forgetConflictsOfBurst(Choice stop) {
    for (Choice earlier : path) {
      if (earlier.burst == stop.burst) {
        earlier.wanted = false;
      }
    }
  }

  private Choice next(Kind kind, int options, int site, int burst) {
    if (position == path.size()) {
      path.add(new Choice(kind, options, site, burst));
    }
    Choice choice = path.get(position++);
    if (choice.kind != kind || choice.options != options || choice.site != site) {
      throw notDeterministic();
    }
    return choice;
  }

  private static CannotExploreException notDeterministic() {
    return CannotExploreException.unrepeatable(
        "the same choices gave two different runs, so the code depends on something outside the"
            + " scenario's state, such as a thread-local, an identity hash or the collector");
  }
}
