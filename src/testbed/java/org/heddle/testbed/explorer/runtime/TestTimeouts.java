package org.heddle.testbed.explorer.runtime;

import static org.heddle.testbed.check.Verdict.count;

import java.time.Duration;
import java.util.Arrays;
import org.heddle.testbed.explorer.event.Event.Kind;

/**
 * When the timed waits of a test end. A short one may at any step. A long one is mostly a guard
 * against hanging, and ends only when nothing else can run. So no short wait that ends early may
 * take the clock to the end of a long one.
 *
 * <p>A long wait stays long as time passes, though what reaches {@code park} is only the rest of
 * it. To tell where such a rest began, the clock's nanosecond digits count its moves: each timeout
 * comes up to a microsecond late. A deadline inherits the digits of the reading that it was
 * computed from.
 */
final class TestTimeouts extends Timeouts {
  private static final long LONGEST_IN_TEST = Duration.ofDays(100 * 365).toNanos();
  private static final long MILLISECOND = 1_000_000;
  private static final int DIGITS = 1000;

  private final TestRules rules;

  /** The time after each move of the clock. */
  private long[] times = new long[4];

  private int moves;
  private int early;
  private long earlyNanos;

  /** No wait may end early at this time or after it. */
  private long horizon;

  private boolean hasNotedCut;

  TestTimeouts(Run run, TestRules rules) {
    super(run);
    this.rules = rules;
  }

  @Override
  long deadlineAfter(ManagedThread me, long nanos) {
    return nanos > LONGEST_IN_TEST - run.clock.now.value
        ? VirtualClock.NEVER
        : run.observe(me, run.clock.now) + nanos;
  }

  @Override
  void begin(ManagedThread me, Wait wait, long nanos) {
    int begun = me.lastReading - Math.floorMod(-nanos, DIGITS);
    long passed = begun >= me.lastTimeout ? times[me.lastReading] - times[begun] : 0;
    // Code that counts in milliseconds drops the digits, but comes back to the same deadline.
    boolean isResumed = me.longDeadline > 0 && isNear(wait.deadline, me.longDeadline);
    wait.isLong = nanos + passed + DIGITS > rules.longWait() || isResumed;
    me.longDeadline = wait.isLong ? wait.deadline : 0;
  }

  @Override
  void noteReading(ManagedThread me) {
    me.lastReading = moves;
    me.callStack.noteReading(run.clock.now.value);
  }

  @Override
  long stepOfSpin(long waited) {
    return Math.max(1, waited / (4 * MILLISECOND)) * MILLISECOND;
  }

  @Override
  void prepare() {
    horizon = -1; // It is worked out only if there is a short wait.
  }

  @Override
  boolean mayFire(Wait wait) {
    if (!wait.isTimed() || wait.isLong || wait.deadline >= horizon()) {
      return false;
    }
    // Beyond a few, they may not add up to a long wait, or a loop that polls would give up.
    boolean isAllowed =
        early < FEW
            || (early < rules.earlyTimeouts()
                && earlyNanos + wait.deadline - run.clock.now.value < rules.longWait()
                && run.termination.anyMustFinish());
    if (!isAllowed && !hasNotedCut) {
      hasNotedCut = true;
      run.coverage.addCut(
          "after "
              + count(FEW, "short wait")
              + " had ended early, further ones did not end at every step");
    }
    return isAllowed;
  }

  @Override
  void fire(ManagedThread me, Wait wait, boolean isEarly) {
    if (isEarly) {
      early++;
      earlyNanos += wait.deadline - run.clock.now.value;
    }
    times = ++moves < times.length ? times : Arrays.copyOf(times, 2 * moves);
    times[moves] = wait.deadline + Math.floorMod(moves - wait.deadline, DIGITS);
    me.lastTimeout = moves;
    me.longDeadline = 0;
    run.set(me, Kind.TIME_OUT, run.clock.now, times[moves]);
  }

  /** A library call that has read the clock may be about to begin a long wait. */
  private long horizon() {
    if (horizon < 0) {
      horizon = VirtualClock.NEVER;
      ThreadSet live = run.scheduler.live;
      for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
        ManagedThread thread = run.thread(index);
        Wait wait = thread.wait;
        long reading = thread.callStack.readingOfLibrary();
        if (wait != null && wait.isLong && wait.deadline > run.clock.now.value) {
          horizon = Math.min(horizon, wait.deadline);
        } else if (wait == null && reading >= 0) {
          horizon = Math.min(horizon, reading + Math.min(rules.longWait(), LONGEST_IN_TEST));
        }
      }
    }
    return horizon;
  }

  private static boolean isNear(long one, long other) {
    return Math.abs(one - other) < MILLISECOND;
  }
}
