package org.heddle.testbed.explorer.runtime;

import java.util.Objects;
import java.util.function.Predicate;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.runtime.Strategy.ChoiceKind;
import org.heddle.testbed.explorer.runtime.Strategy.Options;
import org.jspecify.annotations.Nullable;

/**
 * Works out which threads could move, and has the strategy pick one. Besides a thread that can run,
 * that may be one which the outside world wakes: by a timeout, an interrupt, or for no reason.
 */
final class Scheduler {
  /** The threads that have not ended. */
  final ThreadSet live = new ThreadSet();

  /** Those of them that have a {@link Wait}. */
  final ThreadSet blocked = new ThreadSet();

  private final Run run;
  private final Strategy strategy;
  private final Options options = new Options();
  private final Cell wokeSpuriously;

  /** Whether the last pick had no alternative, and the thread's wait must end as best it can. */
  private boolean isForced;

  /** Whether the last pick was the fair one. */
  private boolean wasPreferred;

  Scheduler(Run run, Strategy strategy) {
    this.run = run;
    this.strategy = strategy;
    wokeSpuriously = run.global(Cell.WOKE_SPURIOUSLY);
  }

  /**
   * Begins the next step of the race. There is none if the threads wait for something that need
   * never happen: an interrupt or a spurious wake-up does not excuse a hang.
   *
   * @param running whether the last thread could go on
   * @param givesWay whether it must let another go first, if another can
   */
  @Nullable ManagedThread pick(ManagedThread last, boolean running, boolean givesWay) {
    options.ready.setToDifference(live, blocked);
    options.wakeable.clear();
    options.spurious.clear();
    run.timeouts.prepare();
    for (int index = blocked.next(0); index >= 0; index = blocked.next(index + 1)) {
      classify(run.thread(index));
    }
    boolean yields = givesWay && givesWay(last);
    options.running = running && !yields ? last.index : -1;
    isForced = false;
    ManagedThread preferred;
    if (run.termination.cutsShort()) {
      preferred = force(run.host);
    } else if (yields && run.isTest) {
      // Or two daemons that never wait could take turns for ever.
      preferred = force(Objects.requireNonNull(preferred()));
    } else {
      preferred = options.running >= 0 ? last : preferred();
    }
    if (preferred == null) {
      return null;
    }
    options.last = last.index;
    options.hasGivenWay |= yields;
    options.preferred = preferred.index;
    options.fingerprint = 31 * last.site.line() + run.heap.objectsOf(last.index);
    ManagedThread next = run.thread(strategy.pick(options));
    wasPreferred = next == preferred;

    run.log.beginStep();
    if (isForced || yields || next == run.host) {
      run.record(next, Kind.BARRIER, null);
    }
    return next;
  }

  /** Outside the race: of the threads that are no actors, the one that has waited longest. */
  @Nullable ManagedThread pickFairly() {
    ManagedThread next = longestWaiting(live, thread -> !run.isActor(thread) && canRun(thread));
    isForced = true;
    wasPreferred = true;
    return next != null ? next : lastResort(thread -> !run.isActor(thread));
  }

  /** The first of the threads that the program has started that can run. */
  @Nullable ManagedThread firstStartedToRun() {
    for (int index = live.next(run.actors + 1); index >= 0; index = live.next(index + 1)) {
      if (canRun(run.thread(index))) {
        return run.thread(index);
      }
    }
    return null;
  }

  boolean canRun(ManagedThread thread) {
    return thread.wait == null || hasEnded(thread.wait);
  }

  boolean hasEnded(Wait wait) {
    return wait.isOver.getAsBoolean()
        || run.clock.now.value >= wait.deadline
        || (wait.interrupt != null && wait.interrupt.value != 0);
  }

  /** Has a blocked thread that was picked find out, or choose, why it wakes. */
  void wake(ManagedThread me, Wait wait) {
    if (wait.isTimed()) {
      long unused = run.observe(me, run.clock.now);
    }
    if (wait.interrupt != null) {
      long unused = run.observe(me, wait.interrupt);
    }
    if (hasEnded(wait) || (isForced && !wait.isTimed())) {
      return;
    }
    int timeout = isForced || run.timeouts.mayFire(wait) ? 1 : 0;
    int interrupt = !isForced && mayBeInterrupted(me, wait) ? 1 : 0;
    int choice = 0;
    if (!isForced && timeout + interrupt > 0) {
      boolean spurious = wait.mayEndSpuriously && run.observe(me, wokeSpuriously) == 0;
      choice =
          run.choose(
              timeout + interrupt + (spurious ? 1 : 0),
              spurious ? ChoiceKind.SPURIOUS_WAKE_UP : ChoiceKind.ORDINARY);
    }
    if (choice < timeout) {
      run.timeouts.fire(me, wait, !wasPreferred);
    } else if (choice < timeout + interrupt) {
      run.parking.receiveInterrupt(me, me);
    } else {
      run.set(me, Kind.WAKE_SPURIOUSLY, wokeSpuriously, 1);
    }
  }

  int choose(int alternatives, ChoiceKind last) {
    return strategy.choose(alternatives, last);
  }

  /** The thread whose time is up first, or else one whose spin may yet run out. */
  @Nullable ManagedThread lastResort(Predicate<ManagedThread> among) {
    ManagedThread first = null;
    long earliest = VirtualClock.NEVER;
    for (int index = blocked.next(0); index >= 0; index = blocked.next(index + 1)) {
      ManagedThread thread = run.thread(index);
      if (thread.wait != null && thread.wait.deadline < earliest && among.test(thread)) {
        first = thread;
        earliest = thread.wait.deadline;
      }
    }
    return first != null
        ? first
        : longestWaiting(
            blocked, thread -> thread.isIn(Blockage.Kind.COUNTED_SPIN) && among.test(thread));
  }

  private void classify(ManagedThread thread) {
    Wait wait = thread.wait;
    if (wait == null || hasEnded(wait)) {
      options.ready.add(thread.index);
    } else if (run.timeouts.mayFire(wait) || mayBeInterrupted(thread, wait)) {
      options.wakeable.add(thread.index);
    } else if (wait.mayEndSpuriously && wokeSpuriously.value == 0) {
      options.spurious.add(thread.index);
    }
  }

  /** Takes the thread out of the options, unless it is the only one that can run. */
  private boolean givesWay(ManagedThread last) {
    options.ready.remove(last.index);
    if (options.ready.isEmpty()) {
      options.ready.add(last.index);
      return false;
    }
    run.limits.noteGaveWay(last);
    return true;
  }

  private @Nullable ManagedThread preferred() {
    if (!options.ready.isEmpty()) {
      return longestWaiting(options.ready, thread -> true);
    }
    ManagedThread next = run.termination.whenIdle();
    if (next == run.host) {
      options.ready.add(run.host.index); // The final checks may begin.
    } else if (next != null && (next.wait == null || !run.timeouts.mayFire(next.wait))) {
      return force(next);
    }
    return next;
  }

  private ManagedThread force(ManagedThread next) {
    isForced = true;
    options.running = -1;
    options.ready.clear();
    options.ready.add(next.index);
    options.wakeable.clear();
    options.spurious.clear();
    return next;
  }

  private static boolean mayBeInterrupted(ManagedThread thread, Wait wait) {
    return wait.interrupt != null && thread.awaitsItsInterrupt();
  }

  private @Nullable ManagedThread longestWaiting(ThreadSet set, Predicate<ManagedThread> among) {
    ManagedThread longest = null;
    for (int index = set.next(0); index >= 0; index = set.next(index + 1)) {
      ManagedThread thread = run.thread(index);
      if ((longest == null || thread.lastTurn < longest.lastTurn) && among.test(thread)) {
        longest = thread;
      }
    }
    return longest;
  }
}
