package org.heddle.future;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A trampoline: one thread's loop over the dependents that a completion sets off. A dependent that
 * settles its own stage gives that stage's hooks back to the loop, so a chain of any length and
 * shape takes a constant amount of the thread's stack. The order is depth first, latest hook first.
 */
final class Cascade implements Dispatcher {
  private @Nullable Hook upcoming;

  /** Where to go on in the stacks that were left for a deeper one. A straight chain needs none. */
  private @Nullable ArrayDeque<Hook> suspended;

  private Cascade() {}

  /** Fires these hooks and all that follow from them. */
  static void run(Hook top) {
    Cascade cascade = new Cascade();
    for (Hook hook = top; hook != null; hook = cascade.take()) {
      cascade.upcoming = hook.next();
      hook.fire(cascade);
    }
  }

  @Override
  public void dispatch(Hook top) {
    if (upcoming != null) {
      if (suspended == null) {
        suspended = new ArrayDeque<>();
      }
      suspended.push(upcoming);
    }
    upcoming = top;
  }

  private @Nullable Hook take() {
    return upcoming != null || suspended == null ? upcoming : suspended.poll();
  }
}
