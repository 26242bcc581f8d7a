package org.heddle.testbed.explorer.runtime;

import static org.heddle.testbed.check.Verdict.count;

import java.util.List;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run finite. Length alone proves nothing, so a run that reaches a limit makes the check
 * inconclusive. Only a state that recurs makes it a livelock.
 */
final class Limits {
  private static final String PROPERTY = "heddle.steps";

  /** The most events of one run. */
  static final int STEPS = Math.max(1, Integer.getInteger(PROPERTY, 1_000_000));

  /** Hooks that log nothing cost less, and so many times more of them are allowed. */
  private static final int UNLOGGED_PER_STEP = 500;

  private static final long OBJECTS = 4L * STEPS;

  /** A test's daemon may never wait or end, and gets only so many events on end. */
  static final int OF_A_DAEMON = STEPS / 50;

  /** A thread that has run for so many events on end may be waiting for another. */
  private static final int LONGEST_TURN = STEPS / 2;

  /** The JDK's fork/join workers wait for each other by scanning, in a new order each time. */
  private static final int LONGEST_SCAN = 2_000;

  /** From so many events on, a run is watched for a state that recurs. */
  private static final int LONG = 4_000;

  /** Takes what is said of an event that is not logged. */
  final Event discarded = new Event();

  long hooks;

  private final Run run;
  private @Nullable LassoDetector recurrence;
  private int turnStart;

  Limits(Run run) {
    this.run = run;
  }

  void beginTurn() {
    turnStart = run.log.size();
  }

  void afterEvent(ManagedThread me, Event event) {
    if (run.log.size() > LONG) {
      LassoDetector.advance(me, event);
      if (run.log.size() > STEPS) {
        throw exceeded(me, count(STEPS, "step"));
      }
    }
  }

  void afterRound(ManagedThread me) {
    if (++hooks > (long) STEPS * UNLOGGED_PER_STEP) {
      throw exceeded(me, count((long) STEPS * UNLOGGED_PER_STEP, "round") + " of loops");
    }
    if (run.heap.objects() > OBJECTS) {
      throw exceeded(me, count(OBJECTS, "newly allocated object"));
    }
    if (run.heap.objectsOf(me.index) > IdentityHashes.mostObjectsOf(me.index)) {
      throw run.cannotExplore(
          me.name()
              + " allocates more than "
              + count(IdentityHashes.mostObjectsOf(me.index), "object")
              + " in a run");
    }
  }

  boolean isLong() {
    return run.log.size() > LONG;
  }

  /** Whether the thread has had the turn for too long. */
  boolean mustGiveWay(ManagedThread me) {
    if (run.log.size() - turnStart <= longestTurnOf(me) || me.role == Role.NON_BLOCKING) {
      return false;
    }
    beginTurn();
    return true;
  }

  void noteGaveWay(ManagedThread me) {
    run.coverage.addCut("a thread had to give way after " + count(longestTurnOf(me), "step"));
  }

  private int longestTurnOf(ManagedThread me) {
    if (me.callStack.visitsInForkJoinPool() > LONGEST_SCAN) {
      return LONGEST_SCAN;
    }
    return run.isTest && me.isBackground && !me.callStack.isWorker() ? OF_A_DAEMON : LONGEST_TURN;
  }

  /** Called when a thread of the race has had to wait. Stops the run if it has been here before. */
  boolean repeatsForEver(ManagedThread last) {
    if (!isLong() || last.wait == null || !run.termination.anyMustFinish()) {
      return false;
    }
    if (recurrence == null) {
      recurrence = new LassoDetector(run);
    }
    if (recurrence.isFound(last)) {
      Error unused =
          last.hasTicked
              ? run.standStill(Failure.HANG, null)
              : run.standStill(Failure.LIVELOCK, last);
    }
    return run.isStopped();
  }

  private Error exceeded(ManagedThread me, String limit) {
    List<String> stack = Evidence.stackOf(new Throwable());
    String who = me.call.isEmpty() ? me.name() : me.call + " on " + me.name();
    String why =
        "%s is still running at the limit of %s in a run, and no state has recurred. Raise the limit with --jvm-arg=-D%s=%d"
            .formatted(who, limit, PROPERTY, 10L * STEPS);
    return run.stop(new StopReason.Breakdown(new CannotExploreException(why, stack)));
  }
}
