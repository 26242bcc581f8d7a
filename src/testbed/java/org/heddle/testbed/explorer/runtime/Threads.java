package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import org.heddle.testbed.scenario.Op;

/** What a scenario's code can ask of the run that it is in. Threads are numbered from 1. */
public final class Threads {
  /** A timeout, in nanoseconds, that fires in some runs and not in others. */
  public static final long SOON = Duration.ofSeconds(1).toNanos();

  /** A timeout, in nanoseconds, that never fires, so that a missed wake-up shows as a hang. */
  public static final long NEVER = 1000 * VirtualClock.LONGEST_TIMEOUT;

  private Threads() {}

  /** The calling thread's number. */
  public static int current() {
    return Caller.get((run, me) -> me.id + 1, () -> 0);
  }

  /** The number of the thread that has the turn, or 0 while the state is prepared or inspected. */
  public static int racer() {
    Run run = Harness.currentRun();
    return run == null ? 0 : run.racer();
  }

  /** The thread with this number. */
  public static Thread get(int number) {
    return Caller.get((run, me) -> run.threads.get(number - 1).thread, Threads::notInRun);
  }

  /** An op that interrupts the thread with this number. */
  public static <T> Op<T> interrupt(int number) {
    return Op.run("interrupt T" + number, state -> VirtualCalls.interrupt(get(number)));
  }

  /** Whether the caller has been sent an interrupt in this run, whatever has become of its flag. */
  public static boolean wasSentInterrupt() {
    return Caller.get(
        (run, me) -> {
          run.step(me);
          run.access(me, me.interruptLocation, false);
          return me.interruptSent;
        },
        Threads::notInRun);
  }

  /** Makes the caller's next park throw the error, as when the stack or the heap runs out. */
  public static void failNextPark(Error fault) {
    Caller.act((run, me) -> me.parkFault = fault, Threads::notInRun);
  }

  /** Moves the virtual clock on. */
  public static void advanceClock(Duration time) {
    Caller.act(
        (run, me) -> run.parking.advanceClock(me, time),
        () -> Caller.clock().advanceBy(time.toNanos()));
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns, so it fits any result.
  private static <V> V notInRun() {
    throw new IllegalStateException("only a scenario's threads can call this");
  }
}
