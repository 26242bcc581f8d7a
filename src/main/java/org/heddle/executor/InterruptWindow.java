package org.heddle.executor;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.heddle.internal.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one thread's work in which others may interrupt it. No interrupt sent through the
 * window lands after it has closed, so none can hit whatever the thread does next.
 *
 * <p>A future's window is open while its task runs, and a worker's while it waits for a task. They
 * extend this class only to save an object each.
 */
abstract class InterruptWindow {
  private static final VarHandle OCCUPANT =
      Fields.handle(MethodHandles.lookup(), "occupant", Object.class);

  private static final Object PINNED = new Object();

  /** Null when closed; else the thread, or {@link #PINNED} while it is being interrupted. */
  private volatile @Nullable Object occupant;

  /** Opens the window for the caller. Returns false if it is open already. */
  final boolean openWindow() {
    return OCCUPANT.compareAndSet(this, null, Thread.currentThread());
  }

  /** Closes the window that the caller opened, once any interrupt on its way has landed. */
  @SuppressWarnings("ThreadPriorityCheck") // The interrupter may need this processor to finish.
  final void closeWindow() {
    while (!OCCUPANT.compareAndSet(this, Thread.currentThread(), null)) {
      Thread.yield();
    }
  }

  /** Interrupts the thread in the window, and returns whether there was one. One caller at once. */
  final boolean interruptIfOpen() {
    if (!(occupant instanceof Thread thread) || !OCCUPANT.compareAndSet(this, thread, PINNED)) {
      return false;
    }
    try {
      thread.interrupt();
    } finally {
      occupant = thread;
    }
    return true;
  }
}
