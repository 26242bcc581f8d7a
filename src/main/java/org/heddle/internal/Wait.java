package org.heddle.internal;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's wait for something: how long it may last, and whether an interrupt ends it.
 *
 * <pre>{@code
 * Wait wait = Wait.forNanos(nanos);
 * while (!done()) {
 *   if (!wait.park(this) && withdraw()) {
 *     wait.throwIfInterrupted();
 *     return false; // Timed out.
 *   }
 * }
 * wait.restoreInterrupt();
 * }</pre>
 *
 * <p>An interrupt is moved from the thread into this object, since a thread whose flag is set
 * cannot park. So every path out of a wait must call {@link #throwIfInterrupted} or {@link
 * #restoreInterrupt}. An instance belongs to the thread that made it.
 */
public final class Wait {
  private enum Clock {
    NONE,
    NANO,
    WALL
  }

  private final boolean interruptible;
  private final Clock clock;

  /** A reading of {@link #clock}. On the nano clock it may wrap, so only differences count. */
  private final long deadline;

  private boolean interrupted;
  private @Nullable BooleanSupplier spin;

  private Wait(boolean interruptible, Clock clock, long deadline) {
    this.interruptible = interruptible;
    this.clock = clock;
    this.deadline = deadline;
  }

  /** Returns a wait that never gives up. */
  public static Wait uninterruptibly() {
    return new Wait(false, Clock.NONE, 0);
  }

  /** Returns a wait that only an interrupt ends. */
  public static Wait interruptibly() {
    return new Wait(true, Clock.NONE, 0);
  }

  /** Returns an interruptible wait that ends {@code nanos} from now, or at once if not positive. */
  public static Wait forNanos(long nanos) {
    // Without the clamp, the time left of a very negative timeout would underflow to centuries.
    return new Wait(true, Clock.NANO, System.nanoTime() + Math.max(nanos, 0));
  }

  /** Returns an interruptible wait that ends when the wall clock shows the given time. */
  public static Wait untilEpochMillis(long millis) {
    return new Wait(true, Clock.WALL, millis);
  }

  /** Throws, clearing the flag, if the calling thread has been interrupted. */
  public static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /** Returns the time left: not positive once it is up, {@code Long.MAX_VALUE} with no deadline. */
  public long remainingNanos() {
    if (clock == Clock.NONE) {
      return Long.MAX_VALUE;
    }
    if (clock == Clock.NANO) {
      return deadline - System.nanoTime();
    }
    long now = System.currentTimeMillis();
    return deadline <= now ? 0 : Math.min(deadline - now, Long.MAX_VALUE / 1_000_000) * 1_000_000;
  }

  /**
   * Parks once, which may end for no reason.
   *
   * @param blocker what thread dumps show the thread as waiting for
   * @return true if the caller should look again at what it waits for; false if it should give up,
   *     because the time was already up or an interrupt has ended the wait
   */
  public boolean park(Object blocker) {
    if (interruptible && interrupted) {
      return false;
    }
    if (spin != null && spin.getAsBoolean()) {
      return mayContinue();
    }
    if (clock == Clock.NONE) {
      LockSupport.park(blocker);
    } else {
      long nanos = remainingNanos();
      if (nanos <= 0) {
        return false;
      }
      if (clock == Clock.NANO) {
        LockSupport.parkNanos(blocker, nanos);
      } else {
        LockSupport.parkUntil(blocker, deadline);
      }
    }
    return survivesInterrupt();
  }

  /** Sets a short spin that comes before each park, and takes its place if it returns true. */
  public void spinFirst(BooleanSupplier wokenSoon) {
    spin = wokenSoon;
  }

  /** Answers as {@link #park} does but without parking, for callers that spin. */
  public boolean mayContinue() {
    return survivesInterrupt() && remainingNanos() > 0;
  }

  private boolean survivesInterrupt() {
    if (Thread.interrupted()) {
      interrupted = true;
    }
    return !(interruptible && interrupted);
  }

  /** Returns whether this wait has taken an interrupt that it has not yet thrown or restored. */
  public boolean wasInterrupted() {
    return interrupted;
  }

  /** Ends a wait that gave up: throws if an interrupt was the cause, and returns if time was. */
  public void throwIfInterrupted() throws InterruptedException {
    if (interrupted) {
      interrupted = false;
      Thread.interrupted(); // The exception also stands for any interrupt that came since.
      throw new InterruptedException();
    }
  }

  /** Ends a wait without throwing: gives the thread back any interrupt that was taken from it. */
  public void restoreInterrupt() {
    if (interrupted) {
      interrupted = false;
      Thread.currentThread().interrupt();
    }
  }
}
