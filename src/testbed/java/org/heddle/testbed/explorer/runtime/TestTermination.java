package org.heddle.testbed.explorer.runtime;

import static org.heddle.testbed.check.Verdict.count;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.jspecify.annotations.Nullable;

/**
 * When the run of a test is over. Its threads may outlive it, and must finish, except for daemons
 * and for workers that wait for work. A task that is to run once after a delay is waited for,
 * unless its thread is a daemon. A periodic one is not.
 *
 * <p>No run can tell whether a periodic task will some day wake a thread. It is taken not to, once
 * it has ticked for long with no effect on what that thread waits on.
 */
final class TestTermination extends Termination {
  private static final int MOST_TICKS = Math.max(1, Limits.STEPS / 100);
  private static final int MOST_EVENTS_OF_TICKS = Limits.STEPS / 3;

  /** For all daemons together. */
  private static final int AFTER_THE_END = 2 * Limits.OF_A_DAEMON;

  /** So many ticks are waited for however long each is. */
  private static final int FEWEST_TICKS = 100;

  /** The last event at which some thread had to finish. */
  private int lastOwed;

  // Of the current stretch in which only timers have run.
  private int ticks;
  private int firstEvent;
  private long firstTime;
  private int lookedAt;

  private String remark = "";

  TestTermination(Run run) {
    super(run);
  }

  @Override
  boolean mustFinish(ManagedThread thread) {
    Wait wait = thread.wait;
    return !thread.isBackground
        && (wait == null || !Timers.awaitsWork(thread) || run.scheduler.hasEnded(wait));
  }

  @Override
  boolean cutsShort() {
    if (run.scheduler.live.contains(0) || anyMustFinish()) {
      lastOwed = run.log.size();
    }
    boolean isTooLong = run.log.size() - lastOwed > AFTER_THE_END;
    if (isTooLong) {
      run.coverage.addCut(
          "a daemon was stopped " + count(AFTER_THE_END, "step") + " after the test's end");
    }
    return isTooLong;
  }

  @Override
  @Nullable ManagedThread whenIdle() {
    if (!anyMustFinish()) {
      return deadlocked().isEmpty() ? afterTheEnd() : null;
    }
    ManagedThread next = run.scheduler.lastResort(thread -> true);
    if (next == null || !Timers.isTimer(next) || !hasTickedForLong(next) || mayYetBeWoken()) {
      return next;
    }
    String ticking =
        "only timers ran, for %s and %s"
            .formatted(
                count(ticks, "tick"),
                count(Duration.ofNanos(run.clock.now.value - firstTime).toSeconds(), "second"));
    next = run.scheduler.lastResort(this::mustFinish);
    if (next == null) {
      remark = ticking;
    } else {
      run.coverage.addCut("a periodic timer was held up until a long wait had ended");
    }
    return next;
  }

  @Override
  List<ManagedThread> stuck() {
    List<ManagedThread> stuck = super.stuck();
    for (ManagedThread thread : deadlocked()) {
      if (!stuck.contains(thread)) {
        stuck.add(thread);
      }
    }
    // The task that a stuck thread waits for is often on a daemon, such as the common pool's.
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      ManagedThread thread = run.thread(index);
      boolean isTicking = thread.hasTicked && thread.wait != null && thread.wait.isTimed();
      if (!stuck.contains(thread) && !Timers.awaitsWork(thread) && !isTicking) {
        stuck.add(thread);
      }
    }
    return stuck;
  }

  @Override
  String remark() {
    return remark;
  }

  private ManagedThread afterTheEnd() {
    if (run.scheduler.lastResort(TestTermination::keepsTheJvmForATask) == null) {
      return run.host;
    }
    ManagedThread next =
        run.scheduler.lastResort(thread -> !thread.isBackground && Timers.isTimer(thread));
    if (next == null || hasTickedForLong(next)) {
      run.coverage.addCut("a task that was due long after the test's end was not run");
      return run.host;
    }
    return next;
  }

  private static boolean keepsTheJvmForATask(ManagedThread thread) {
    return !thread.isBackground && Timers.hasTaskToRunOnce(thread);
  }

  /** Counts a tick of the timer. */
  private boolean hasTickedForLong(ManagedThread timer) {
    timer.hasTicked = true;
    if (ticks == 0 || hasMadeProgress()) {
      ticks = 0;
      firstEvent = run.log.size();
      firstTime = run.clock.now.value;
    }
    lookedAt = run.log.size();
    return ++ticks > MOST_TICKS
        || (ticks > FEWEST_TICKS && run.log.size() - firstEvent > MOST_EVENTS_OF_TICKS);
  }

  /**
   * Since the last tick: whether another thread has moved, or what one is parked on has changed.
   */
  @SuppressWarnings("ReferenceEquality") // It is about that very object.
  private boolean hasMadeProgress() {
    List<Object> blockers = new ArrayList<>();
    for (ManagedThread thread : super.stuck()) {
      Blockage blockage = thread.blockage();
      if (blockage != null && blockage.kind() == Blockage.Kind.PARK && blockage.blocker() != null) {
        blockers.add(blockage.blocker());
      }
    }
    for (int index = lookedAt; index < run.log.size(); index++) {
      Event event = run.log.get(index);
      ManagedThread thread = run.thread(event.thread);
      if (!thread.hasTicked && !Timers.isTimer(thread)) {
        return true;
      }
      for (int i = 0; i < blockers.size() && event.kind.isAccess() && event.kind.writes; i++) {
        if (event.location != null && event.location.owner == blockers.get(i)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A sleep will end, a timer that is joined may, and a delayed task may do anything. */
  private boolean mayYetBeWoken() {
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      ManagedThread thread = run.thread(index);
      ManagedThread awaited = run.lifecycle.awaitedBy(thread);
      if (Timers.hasTaskToRunOnce(thread)
          || (mustFinish(thread) && !thread.hasTicked && thread.isIn(Blockage.Kind.SLEEP))
          || (thread.isIn(Blockage.Kind.JOIN) && awaited != null && awaited.hasTicked)) {
        return true;
      }
    }
    return false;
  }

  /** The threads, daemons too, that wait for each other in a ring with no timeout. */
  private List<ManagedThread> deadlocked() {
    List<ManagedThread> deadlocked = new ArrayList<>();
    ThreadSet live = run.scheduler.live;
    for (int index = live.next(0); index >= 0; index = live.next(index + 1)) {
      ManagedThread first = run.thread(index);
      ManagedThread next = awaitedForEver(first);
      for (int hops = 0; next != null && next != first && hops < run.width(); hops++) {
        next = awaitedForEver(next);
      }
      if (next == first) {
        deadlocked.add(first);
      }
    }
    return deadlocked;
  }

  private @Nullable ManagedThread awaitedForEver(ManagedThread thread) {
    return thread.wait == null || thread.wait.isTimed() ? null : run.lifecycle.awaitedBy(thread);
  }
}
