package org.heddle.testbed.explorer.runtime;

import java.util.function.BooleanSupplier;
import org.heddle.testbed.explorer.event.Blockage;
import org.jspecify.annotations.Nullable;

/** What a blocked thread waits for. */
final class Wait {
  final Blockage blockage;

  /** Whether what it waits for has happened. */
  final BooleanSupplier isOver;

  /** When it gives up, on the virtual clock, or {@link VirtualClock#NEVER}. */
  final long deadline;

  /** The thread's interrupt flag, if an interrupt ends the wait. */
  @Nullable Cell interrupt;

  boolean mayEndSpuriously;

  /** Whether it times out only when nothing else can run. See {@link TestTimeouts}. */
  boolean isLong;

  Wait(Blockage.Kind kind, @Nullable Object blocker, long deadline, BooleanSupplier isOver) {
    this.blockage = new Blockage(kind, blocker);
    this.deadline = deadline;
    this.isOver = isOver;
  }

  boolean isTimed() {
    return deadline != VirtualClock.NEVER;
  }
}
