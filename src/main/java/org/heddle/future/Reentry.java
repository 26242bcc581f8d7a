package org.heddle.future;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the stack where a chain leaves this package and comes back on the same thread: through an
 * executor that runs tasks in its caller, or through another kind of stage. No {@link Cascade} can
 * be passed along there, so each return starts a new one inside the last. Past a limit, the hooks
 * are put off until the innermost cascade has ended, or until the thread is about to block.
 */
final class Reentry {
  /** Deep enough that ordinary programs see no hook put off, and a small part of any stack. */
  private static final int MAX_DEPTH = 32;

  /** Holds null outside a cascade, so that an idle thread keeps nothing. */
  private static final ThreadLocal<@Nullable Reentry> CURRENT = new ThreadLocal<>();

  private int depth;
  private @Nullable ArrayDeque<Hook> deferred;

  private Reentry() {}

  /** The {@link Dispatcher} for a promise that is settled in a call from outside code. */
  static void dispatch(Hook top) {
    Reentry current = CURRENT.get();
    if (current != null) {
      current.runOrDefer(top);
      return;
    }
    Reentry outermost = new Reentry();
    CURRENT.set(outermost);
    try {
      outermost.runOrDefer(top);
    } finally {
      CURRENT.set(null);
    }
  }

  /** Fires what this thread has put off, which may be what it is about to wait for. */
  static void catchUp() {
    Reentry current = CURRENT.get();
    if (current != null) {
      current.runDeferred();
    }
  }

  private void runOrDefer(Hook top) {
    if (depth == MAX_DEPTH) {
      if (deferred == null) {
        deferred = new ArrayDeque<>();
      }
      deferred.add(top);
      return;
    }
    depth++;
    try {
      Cascade.run(top);
      runDeferred();
    } finally {
      depth--;
    }
  }

  private void runDeferred() {
    while (deferred != null && !deferred.isEmpty()) {
      Cascade.run(deferred.remove());
    }
  }
}
