package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.explorer.runtime.SearchTree.Choice;
import org.jspecify.annotations.Nullable;

/** What a thread touched since it last got its turn, step by step. See {@link SearchTree}. */
final class Burst {
  private record Touch(Location location, boolean writes, Choice before) {}

  private final Pile<Touch> touches = new Pile<>();

  /** The chance to preempt just before the current step, if there was one. */
  private @Nullable Choice before;

  void restart() {
    touches.keepFirst(0);
    before = null;
  }

  void beginStep(@Nullable Choice choice) {
    before = choice;
  }

  void noteChoiceInsideStep() {
    if (before != null) {
      before.alwaysWant();
    }
  }

  void add(Location location, boolean writes) {
    if (before != null) {
      touches.add(new Touch(location, writes, before));
    }
  }

  /** Asks for a preemption before each step that conflicts with another thread's access. */
  void markConflicts(Location location, boolean writes) {
    for (Touch touch : touches) {
      if ((writes || touch.writes()) && touch.location().overlaps(location)) {
        touch.before().want();
      }
    }
  }
}
