package org.heddle.testbed.explorer.runtime;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.scenario.Op;

/** What a scenario's code can ask of the run that it is in. Threads are numbered from 1. */
public final class Threads {
  /** A timeout, in nanoseconds, that fires in some runs and not in others. */
  public static final long SOON = 1_000_000_000L;

  /** A timeout, in nanoseconds, that never fires, so that a missed wake-up shows as a hang. */
  public static final long NEVER = 1000 * Timeouts.LONGEST;

  private Threads() {}

  /** The calling thread's number, or 0 while the state is prepared. */
  public static int current() {
    Run run = Carriers.current();
    return run == null ? 0 : run.running.number;
  }

  /** The number of the thread that has the turn, or 0 while the state is prepared or inspected. */
  public static int racer() {
    Run run = Carriers.current();
    return run == null || run.phase == Run.Phase.SET_UP || run.phase == Run.Phase.CHECK
        ? 0
        : current();
  }

  /** The thread with this number. */
  public static Thread get(int number) {
    return inRun(run -> run.thread(number <= run.actors ? number - 1 : number).thread);
  }

  /** An op that interrupts the thread with this number. */
  public static <T> Op<T> interrupt(int number) {
    return Op.run("interrupt T" + number, state -> get(number).interrupt());
  }

  /** Whether the caller has been sent an interrupt in this run, whatever has become of its flag. */
  public static boolean wasSentInterrupt() {
    return inRun(run -> run.parking.wasSentInterrupt(run.me()));
  }

  /** Makes the caller's next park throw the error, as when the stack or the heap runs out. */
  public static void failNextPark(Error fault) {
    Error unused = inRun(run -> run.me().parkFault = fault);
  }

  /** Moves the virtual clock on. */
  public static void advanceClock(Duration time) {
    Duration unused =
        inRun(
            run -> {
              run.clock.advance(run.me(), time.toNanos());
              return time;
            });
  }

  /** The time in nanoseconds. In a run, reading it is no step and does not move it. */
  public static long now() {
    Run run = Carriers.current();
    return run == null ? System.nanoTime() : run.clock.now.value;
  }

  /**
   * Runs a specification during the final checks. A wait that only another thread could end throws
   * {@link WouldBlockError}.
   */
  public static <V> V judging(Supplier<V> specification) {
    Run run = Objects.requireNonNull(Carriers.current());
    run.isJudging = true;
    Hooks.on = true;
    try {
      return specification.get();
    } finally {
      Hooks.on = false;
      run.isJudging = false;
    }
  }

  /**
   * How often this run has thrown a {@link WouldBlockError}. A finally block may have put another
   * exception in its place.
   */
  public static int refusedWaits() {
    Run run = Carriers.current();
    return run == null ? 0 : run.refusedWaits;
  }

  /** Ends the run, and the search, with no verdict. The caller throws the result. */
  public static Error cannotExplore(String why) {
    return inRun(run -> run.cannotExplore(why));
  }

  private static <V> V inRun(Function<Run, V> question) {
    Run run = Carriers.current();
    if (run == null) {
      throw new IllegalStateException("only a scenario's threads can call this");
    }
    boolean wasOn = Hooks.on;
    Hooks.on = false;
    try {
      return question.apply(run);
    } finally {
      Hooks.on = wasOn;
    }
  }
}
