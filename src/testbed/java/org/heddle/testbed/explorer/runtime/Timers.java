package org.heddle.testbed.explorer.runtime;

import java.util.Collection;
import java.util.TimerTask;
import java.util.concurrent.RunnableScheduledFuture;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.hook.RawMemory;
import org.jspecify.annotations.Nullable;

/** Tells, of a blocked thread, whether it belongs to a pool or a timer and has nothing to do. */
final class Timers {
  private Timers() {}

  static boolean awaitsWork(ManagedThread thread) {
    return thread.callStack.awaitsWork() || isIdleTimerThread(thread);
  }

  /** Whether it waits for a delayed task, or is a daemon that keeps time by itself. */
  static boolean isTimer(ManagedThread thread) {
    return thread.callStack.delayQueue() != null
        || isIdleTimerThread(thread)
        || (thread.isBackground && !thread.callStack.isWorker());
  }

  /** Whether it waits for a delayed task, and one that is not periodic is still to come. */
  static boolean hasTaskToRunOnce(ManagedThread thread) {
    if (isIdleTimerThread(thread)) {
      Object[] tasks = (Object[]) fieldOf(fieldOf(thread.thread, "queue"), "queue");
      long period = Layout.offsetOf(TimerTask.class, "period");
      for (int i = 0; tasks != null && i < tasks.length; i++) {
        if (tasks[i] != null && RawMemory.getLong(tasks[i], period) == 0) {
          return true;
        }
      }
    } else if (thread.callStack.delayQueue() instanceof Collection<?> queue) {
      // No thread can run, so none holds the queue's lock.
      for (Object element : queue.toArray()) {
        if (element instanceof RunnableScheduledFuture<?> task
            && !task.isPeriodic()
            && !task.isDone()) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isIdleTimerThread(ManagedThread thread) {
    return thread.isIn(Blockage.Kind.NOTIFY)
        && thread.site.className().equals("java/util/TimerThread");
  }

  private static @Nullable Object fieldOf(@Nullable Object owner, String name) {
    return owner == null
        ? null
        : RawMemory.getReference(owner, Layout.offsetOf(owner.getClass(), name));
  }
}
