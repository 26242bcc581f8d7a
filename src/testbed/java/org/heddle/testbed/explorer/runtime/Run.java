package org.heddle.testbed.explorer.runtime;

import static org.heddle.testbed.check.Verdict.count;

import java.util.Arrays;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.EventLog;
import org.heddle.testbed.explorer.event.Mode;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a program: its threads, whose turn it is, its log, and how it ended. Only the
 * thread that has the turn calls in here. What it leaves behind is valid until the next run is
 * made.
 */
public final class Run {
  /** Each may need a real thread, and a share of the {@link IdentityHashes}. */
  static final int MOST_THREADS = 1024;

  /** Unwinds the threads of a run that has been stopped. */
  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no cause.
  private static final Error STOP = new Error("the run has been stopped", null, false, false) {};

  private static final Heap HEAP = new Heap();
  private static final EventLog LOG = new EventLog();
  private static final Object GLOBALS = new Object();

  enum Phase {
    SET_UP,
    /** Each thread in turn does what comes before its race. */
    STAGE,
    RACE,
    CHECK
  }

  final Heap heap = HEAP;
  final EventLog log = LOG;
  final Program program;
  final Coverage coverage;
  final VirtualClock clock;
  final Scheduler scheduler;
  final Timeouts timeouts;
  final Termination termination;
  final Limits limits = new Limits(this);
  final Accesses accesses = new Accesses(this);
  final Monitors monitors = new Monitors(this);
  final Parking parking = new Parking(this);
  final Lifecycle lifecycle = new Lifecycle(this);
  final FastForward fastForward = new FastForward(this);
  final Calls calls = new Calls(this);
  final Reorderings reorderings;

  /** Sets up, and at the end makes the final checks in the guise of thread 1. */
  final ManagedThread host;

  final int actors;

  /** Whether the program has {@link TestRules}. */
  final boolean isTest;

  Phase phase = Phase.SET_UP;
  ManagedThread running;

  /**
   * Whether accesses are logged. Outside the stage and the race, only a suspect loop needs that.
   */
  boolean logsAccesses;

  /** How often the log has missed something: logging has stopped, or unseen code has run. */
  int gaps;

  /** How many objects the set-up has made. */
  int objectsOfSetUp = Integer.MAX_VALUE;

  /** Whether a specification is running, and not the code under test. */
  boolean isJudging;

  /** How often a {@link WouldBlockError} has been thrown. */
  int refusedWaits;

  private final @Nullable TestRules rules;
  private final boolean keepsStacks;
  private ManagedThread[] threads;
  private int threadCount;
  private int nextToStage;
  private int turns;
  private @Nullable Event unsettled;
  private @Nullable StopReason ending;
  private boolean isStopped;

  /**
   * Prepares a run, for {@link Carriers} to make.
   *
   * @param keepsStacks whether each thread that waits keeps its stack, for a report
   */
  public Run(Program program, Strategy strategy, Coverage coverage, boolean keepsStacks) {
    heap.clear();
    log.clear();
    this.program = program;
    this.coverage = coverage;
    this.keepsStacks = keepsStacks;
    reorderings = new Reorderings(this, program.newMemory());
    rules = program.testRules();
    isTest = rules != null;
    timeouts = rules == null ? new Timeouts(this) : new TestTimeouts(this, rules);
    termination = isTest ? new TestTermination(this) : new Termination(this);
    clock = new VirtualClock(this);
    scheduler = new Scheduler(this, strategy);
    actors = program.actors();
    threads = new ManagedThread[actors + 1];
    for (int actor = 0; actor < actors; actor++) {
      threads[actor] =
          new ManagedThread(actor, actor + 1, Lifecycle.reused(actor + 1), program.roleOf(actor));
    }
    host = new ManagedThread(actors, 0, Lifecycle.reused(0), Role.ORDINARY);
    threads[actors] = host;
    threadCount = actors + 1;
    for (int index = 0; index < threadCount; index++) {
      scheduler.live.add(index);
    }
    running = host;
    lifecycle.addResidents();
  }

  public EventLog log() {
    return log;
  }

  /** Null if the program ran to its end. */
  public @Nullable StopReason ending() {
    return ending;
  }

  /** One more than the highest index of a thread. */
  public int width() {
    return threadCount;
  }

  public ManagedThread thread(int index) {
    return threads[index];
  }

  /** How many locations it has touched. */
  public int locations() {
    return heap.size();
  }

  /** How often another thread got the turn. */
  public int turns() {
    return turns;
  }

  /** Whether some access has been out of order. */
  public boolean isWeak() {
    return reorderings.count > 0;
  }

  public Coverage coverage() {
    return coverage;
  }

  /** How many hooks have been passed that left no event. */
  public long unloggedHooks() {
    return limits.hooks;
  }

  /** The thread of this run that the object stands for. */
  @SuppressWarnings("ReferenceEquality") // A thread is itself and no other.
  public @Nullable ManagedThread find(@Nullable Object thread) {
    if (phase == Phase.CHECK && host.thread == thread) {
      return host;
    }
    for (int index = 0; index < threadCount; index++) {
      if (threads[index].thread == thread) {
        return threads[index];
      }
    }
    return null;
  }

  /** Whether the thread is the one that sets up and checks. */
  public boolean isHost(int index) {
    return index == actors;
  }

  boolean isActor(ManagedThread thread) {
    return thread.index < actors;
  }

  ManagedThread add(Thread thread) {
    if (threadCount == MOST_THREADS) {
      throw cannotExplore("a run has more than " + count(MOST_THREADS - 1, "thread"));
    }
    logAccesses(logsAccesses || isStagedOrRacing());
    ManagedThread added = new ManagedThread(threadCount, threadCount, thread, Role.ORDINARY);
    threads = Arrays.copyOf(threads, threadCount + 1);
    threads[threadCount++] = added;
    scheduler.live.add(added.index);
    return added;
  }

  /** The caller. If the run has been stopped, it unwinds instead. */
  ManagedThread me() {
    if (isStopped && running.initializers == 0) {
      throw STOP;
    }
    return running;
  }

  boolean isStagedOrRacing() {
    return phase == Phase.STAGE || phase == Phase.RACE;
  }

  /** Whether there is one actor, and no thread has been started. */
  boolean hasOneThread() {
    return actors == 1 && threadCount == 2;
  }

  boolean isStopped() {
    return isStopped;
  }

  /** Whether the thread is in code that a test trusts to cope with what happens spuriously. */
  boolean trusts(ManagedThread me) {
    return isTest && (me.callStack.isInTool() || me.site.isInJdk());
  }

  Cell global(long what) {
    return heap.state(GLOBALS, what);
  }

  /** Called before each step of a thread: here it may lose its turn. */
  void step(ManagedThread me) {
    if (me.initializers > 0) {
      return;
    }
    fastForward.stop(me);
    if (reorderings.hasLent()) {
      settle();
    }
    if (phase == Phase.RACE) {
      boolean isWithinStep =
          isTest ? hasOneThread() || me.callStack.continuesStep() : me.hasSteppedInLock;
      coverage.hasFoldedLock |= isWithinStep && !isTest;
      me.hasSteppedInLock = me.isInLockCall;
      if (!me.hasStep && !isWithinStep) {
        settle();
        switchTo(me, scheduler.pick(me, true, limits.mustGiveWay(me)));
      }
      coverage.sawAccess = true;
    }
    me.hasStep = false;
    if (me.callStart < 0) {
      calls.noteStart(me);
    }
  }

  /** Appends to the log. If the event writes memory, the thread must do so before it next calls. */
  Event record(ManagedThread me, Kind kind, @Nullable Cell cell) {
    fastForward.stop(me);
    settle();
    Hooks.events++;
    Event event = log.add(kind, me.index, me.site);
    event.mode = Mode.OPAQUE;
    event.isInTool = me.callStack.isInTool();
    event.isTrusted = me.isTrusted;
    if (cell != null) {
      event.location = cell;
      event.before = event.after = cell.bits();
      event.referenceBefore = event.referenceAfter = cell.reference();
      if (phase == Phase.RACE) {
        cell.touch(me.index);
      }
      unsettled = kind.writes ? event : null;
    }
    if (rules != null && rules.observer() != null) {
      rules.observer().accept(me, event);
    }
    limits.afterEvent(me, event);
    return event;
  }

  void logAccesses(boolean wanted) {
    settle();
    gaps += logsAccesses && !wanted ? 1 : 0;
    logsAccesses = wanted;
  }

  /** Gives the last write its value, and the heap its real one. */
  void settle() {
    Event write = unsettled;
    if (write != null && write.location instanceof Cell cell) {
      write.after = cell.bits();
      write.referenceAfter = cell.reference();
      unsettled = null;
    }
    reorderings.restore();
  }

  /** Reads state that the runtime keeps. */
  long observe(ManagedThread me, Cell cell) {
    if (logsAccesses) {
      record(me, Kind.OBSERVE, cell);
    }
    return cell.value;
  }

  /** Writes state that the runtime keeps. */
  Event set(ManagedThread me, Kind kind, Cell cell, long value) {
    Event event = logsAccesses ? record(me, kind, cell) : limits.discarded;
    cell.value = value;
    settle();
    return event;
  }

  int choose(int alternatives, Strategy.ChoiceKind last) {
    return phase == Phase.RACE && alternatives > 1 && running.initializers == 0
        ? scheduler.choose(alternatives, last)
        : 0;
  }

  /** Blocks the caller until it is picked again, unless the wait is over already. */
  void await(ManagedThread me, Wait wait) {
    if (scheduler.hasEnded(wait)) {
      return;
    }
    if (me.initializers > 0) {
      lifecycle.waitInInitializer(wait);
      return;
    }
    Blockage.Kind kind = wait.blockage.kind();
    boolean needsAnother = !wait.isTimed() && kind != Blockage.Kind.COUNTED_SPIN;
    if (isJudging && needsAnother) {
      throw refuseWait();
    }
    me.wait = wait;
    me.callStack.noteWait();
    scheduler.blocked.add(me.index);
    if (kind != Blockage.Kind.GATE) {
      record(me, Kind.BLOCK, null).subject = wait.blockage;
      keepStack(me);
      if (me.role == Role.NON_BLOCKING && phase == Phase.RACE) {
        throw standStill(Failure.OBSTRUCTION, me);
      }
    }
    ManagedThread next = pickNext(me);
    if (next == null) {
      next = giveUp();
    }
    switchTo(me, next);
    me.wait = null;
    scheduler.blocked.remove(me.index);
    me.hasStep = kind == Blockage.Kind.GATE || kind.spins();
    if (phase == Phase.SET_UP && needsAnother && !scheduler.hasEnded(wait)) {
      throw refuseWait();
    }
    scheduler.wake(me, wait);
  }

  /** Ends the caller's part in setting the stage. */
  void awaitRace(ManagedThread me) {
    me.pausePoint = null;
    if (phase == Phase.STAGE) {
      await(me, new Wait(Blockage.Kind.GATE, null, VirtualClock.NEVER, () -> phase != Phase.STAGE));
    }
  }

  /**
   * Runs a thread on the calling carrier, from its start to its end or until the run is stopped.
   */
  void play(ManagedThread me) {
    try {
      me.hasStep = true;
      lifecycle.begin(me);
      if (isActor(me)) {
        if (rules != null && hasOneThread()) {
          logAccesses(rules.logsFromStart());
        }
        program.act(calls, me.index);
      } else if (me != host) {
        lifecycle.runStarted(me);
      } else if (phase == Phase.SET_UP) {
        program.setUp(calls);
      } else {
        enter(Phase.CHECK);
        program.check(calls);
      }
      lifecycle.end(me());
    } catch (CannotExploreException e) {
      Error unused = stop(new StopReason.Breakdown(e));
    } catch (Throwable e) {
      Error unused =
          stop(new StopReason.Breakdown(new CannotExploreException("the run broke down", e)));
    }
    me.carrier = null;
    scheduler.live.remove(me.index);
  }

  /** The thread that follows one that has ended, or null if the run is over. */
  @Nullable ManagedThread next(ManagedThread ended) {
    if (ended == host && phase == Phase.SET_UP && actors > 0) {
      enter(Phase.STAGE);
    } else if (ended == host) {
      isStopped = true;
    }
    ManagedThread next = isStopped ? null : pickNext(ended);
    if (next == null && !isStopped) {
      next = giveUp();
    }
    for (int index = 0; next == null && index < threadCount; index++) {
      next = threads[index].carrier == null ? null : threads[index]; // It must unwind.
    }
    if (next == null) {
      settle();
      Hooks.racing = false;
      fastForward.endRun();
      heap.undoWrites();
    } else {
      giveTurn(next);
    }
    return next;
  }

  /** Ends the run, unless it has ended already. The caller throws the result. */
  Error stop(StopReason why) {
    if (!isStopped) {
      settle();
      ending = why;
      isStopped = true;
      Hooks.racing = false;
    }
    return STOP;
  }

  Error cannotExplore(String why) {
    return stop(new StopReason.Breakdown(new CannotExploreException(why)));
  }

  Error standStill(Failure failure, @Nullable ManagedThread culprit) {
    for (int index = 0; index < threadCount; index++) {
      threads[index].awaited = lifecycle.awaitedBy(threads[index]);
    }
    return stop(
        new StopReason.NoProgress(failure, culprit, termination.stuck(), termination.remark()));
  }

  void keepStack(ManagedThread me) {
    me.stack = keepsStacks ? new Throwable() : null;
  }

  private Error refuseWait() {
    refusedWaits++;
    return new WouldBlockError();
  }

  /** Nothing can move. A set-up is told so, by an error; any other run is stopped. */
  private @Nullable ManagedThread giveUp() {
    if (phase == Phase.SET_UP) {
      return host;
    }
    ManagedThread spinner =
        termination.stuck().stream()
            .filter(thread -> thread.isIn(Blockage.Kind.SPIN) && termination.mustFinish(thread))
            .findFirst()
            .orElse(null);
    Error unused = standStill(spinner == null ? Failure.HANG : Failure.LIVELOCK, spinner);
    return null;
  }

  private @Nullable ManagedThread pickNext(ManagedThread last) {

    if (phase == Phase.STAGE) {
      ManagedThread started = scheduler.firstStartedToRun();
      if (started != null) {
        return started;
      }
      while (nextToStage < actors) {
        if (program.setsTheStage(nextToStage++)) {
          return threads[nextToStage - 1];
        }
      }
      enter(Phase.RACE);
    }
    if (phase != Phase.RACE) {
      return scheduler.pickFairly();
    }
    return limits.repeatsForEver(last) ? null : scheduler.pick(last, false, false);
  }

  private void enter(Phase next) {
    phase = next;
    Hooks.lastHint = -1;
    logAccesses(next != Phase.CHECK);
    Hooks.racing = next == Phase.RACE;
    if (next == Phase.STAGE) {
      objectsOfSetUp = heap.objects();
    } else if (next == Phase.CHECK) {
      host.number = 1;
      host.thread = threads[0].thread;
      log.endRace();
      scheduler.live.add(host.index);
    }
  }

  private void switchTo(ManagedThread me, @Nullable ManagedThread next) {
    if (next != null && next != me) {
      giveTurn(next);
      Carriers.handOver(me, next);
    }
    if (isStopped) {
      throw STOP;
    }
  }

  private void giveTurn(ManagedThread next) {
    running = next;
    next.lastTurn = ++turns;
    limits.beginTurn();
  }
}
