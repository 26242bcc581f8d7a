package org.heddle.testbed.explorer.runtime;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.runtime.Scheduler.Cause;
import org.heddle.testbed.explorer.runtime.Scheduler.Move;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/**
 * One interleaving of a scenario: its threads, whose turn it is, and how it ended. Only the thread
 * that has the turn calls in here, so nothing but {@link #stopped} is shared.
 */
final class Run {
  /**
   * With more steps and loop rounds than this since an op returned, a run is taken never to end.
   */
  static final int MAX_STEPS = 20_000;

  /** Making a state, and looking at all of it after the race, may take longer. */
  private static final int MAX_STEPS_AT_REST = 10 * MAX_STEPS;

  /** After this many loop rounds in a row a thread gives way, in case it waits for another. */
  private static final int LOOPS_PER_TURN = 500;

  enum Phase {
    /** Thread 1 makes the state, where {@link Effort} asks for that. */
    PREPARE,
    STAGE,
    RACE,
    AFTER
  }

  record Violation(Failure failure, String what, List<String> notes) {}

  final Pile<ManagedThread> threads = new Pile<>();
  final VirtualClock clock = new VirtualClock();
  final Monitors monitors = new Monitors(this);
  final Parking parking = new Parking(this);
  final DataRaces dataRaces = new DataRaces(this);
  final Trace trace;
  final Scenario<?> scenario;

  private final SearchTree tree;
  private final Scheduler scheduler;
  private final Turns turns;
  private Phase phase = Phase.STAGE;
  private int nextToStage;
  private @Nullable ManagedThread running;
  private Cause lastCause = Cause.READY;
  private int steps;
  private int stepsAtLastReturn;
  private int racedSteps;
  private @Nullable List<BitSet> placesByOp;
  private int loopsThisTurn;
  private int time;

  private volatile boolean stopped;
  private @Nullable Violation violation;
  private @Nullable Throwable breakdown;

  Run(Scenario<?> scenario, SearchTree tree, int preemptions, Turns turns, boolean traced) {
    this.scenario = scenario;
    this.tree = tree;
    this.turns = turns;
    this.trace = new Trace(this, traced);
    this.scheduler = new Scheduler(threads, tree, clock, preemptions);
  }

  /** Has thread 1 go first, to make the state. */
  void prepareInRun() {
    phase = Phase.PREPARE;
  }

  /** Ends the making of the state. */
  void prepared(ManagedThread me) {
    phase = Phase.STAGE;
    nextToStage = 1;
    if (!scenario.actors().get(0).setsTheStage()) {
      awaitRace(me);
    }
  }

  /** Records, for each op in turn, the places in the code that it visits. For one thread only. */
  List<BitSet> recordPlaces() {
    placesByOp = new ArrayList<>(List.of(new BitSet()));
    return placesByOp;
  }

  void visit(ManagedThread me, int site) {
    me.site = site;
    LinesReached.visit(site);
    if (placesByOp != null && phase == Phase.RACE) {
      placesByOp.get(placesByOp.size() - 1).set(site);
    }
  }

  /** Notes that an op has returned, which is progress. */
  void returned() {
    stepsAtLastReturn = steps;
    if (placesByOp != null) {
      placesByOp.add(new BitSet());
    }
  }

  void addThread(Thread thread) {
    int id = threads.size();
    List<? extends Scenario.Actor<?>> actors = scenario.actors();
    Role role = id < actors.size() ? actors.get(id).role() : Role.ORDINARY;
    ManagedThread added = new ManagedThread(id, thread, role);
    threads.add(added);
    if (running != null) { // It has started the new thread.
      Location start = new Location(added, "start");
      dataRaces.release(running, start);
      dataRaces.acquire(added, start);
    }
  }

  @Nullable ManagedThread find(@Nullable Thread thread) {
    for (ManagedThread managed : threads) {
      if (managed.thread == thread) {
        return managed;
      }
    }
    return null;
  }

  /** The calling thread. If the run has been stopped, it unwinds instead. */
  ManagedThread me() {
    if (stopped || running == null) {
      throw turns.abort();
    }
    return running;
  }

  int racer() {
    return running == null || phase == Phase.PREPARE || phase == Phase.AFTER ? 0 : running.id + 1;
  }

  Phase phase() {
    return phase;
  }

  boolean isStopped() {
    return stopped;
  }

  /** Called before each step of a thread: here it may be preempted. */
  void step(ManagedThread me) {
    countStep(me);
    if (phase == Phase.RACE) {
      racedSteps++;
      Move move = me.fresh ? null : guarded(() -> scheduler.preempt(me));
      if (move != null) {
        switchTo(me, move);
      }
    }
    me.fresh = false;
    if (me.opStart < 0) {
      me.opStart = tick();
      me.burst.add(Location.HISTORY, false);
    }
  }

  /** Records an access that is part of the current step. A write must really change something. */
  void access(ManagedThread me, Location location, boolean writes) {
    touch(me, location, writes);
    me.spin.onAccess(me.site, location, writes);
    if (writes) {
      for (ManagedThread other : threads) {
        if (other != me) {
          other.spin.onWriteByOther(location);
        }
      }
    }
  }

  /** Records that the current step may not commute with others that touch the location. */
  void touch(ManagedThread me, Location location, boolean writes) {
    me.burst.add(location, writes);
    markConflicts(me, location, writes);
  }

  void markConflicts(ManagedThread me, Location location, boolean writes) {
    if (phase == Phase.RACE) {
      for (ManagedThread other : threads) {
        if (other != me) {
          other.burst.markConflicts(location, writes);
        }
      }
    }
  }

  /** Called at each round of a loop. A thread that only waits there is put to sleep. */
  void loop(ManagedThread me) {
    countStep(me);
    SpinWatch.State state = me.spin.onLoop();
    loopsThisTurn++;
    if (phase == Phase.PREPARE && state == SpinWatch.State.WORKING) {
      return;
    }
    if (me.role == Role.NON_BLOCKING && phase == Phase.RACE) {
      return; // It must get out alone.
    }
    if (state == SpinWatch.State.WAITING) {
      boolean timed = me.spin.spinsOn(Location.CLOCK);
      OptionalLong deadline = timed ? clock.deadlineAfter(VirtualClock.JUMP) : OptionalLong.empty();
      await(me, new Wait(Wait.Kind.SPIN, null, me.spin::hasNews, deadline));
    } else if (state == SpinWatch.State.POLLING || loopsThisTurn > LOOPS_PER_TURN) {
      loopsThisTurn = 0;
      if (phase == Phase.STAGE) {
        awaitRace(me);
      } else if (phase == Phase.PREPARE) {
        switchTo(me, pickNext(me.site));
      } else {
        scheduler.longestWaiting(me).ifPresent(move -> switchTo(me, move));
      }
    }
  }

  /** Blocks the caller until the scheduler picks it again. */
  void await(ManagedThread me, Wait wait) {
    me.wait = wait;
    if (scheduler.canRun(me)) {
      me.wait = null;
      lastCause = Cause.READY;
    } else {
      if (wait.kind() != Wait.Kind.GATE) {
        trace.waits(me, wait);
        if (me.role == Role.NON_BLOCKING && phase == Phase.RACE) {
          throw fail(Failure.OBSTRUCTION, mustNotWait(me), new HangReport(this).lines());
        }
      }
      switchTo(me, pickNext(me.site));
    }
    if (!lastCause.story.isEmpty()) {
      trace.note(me, lastCause.story);
    }
    if (wait.deadline().isPresent()) {
      access(me, Location.CLOCK, lastCause == Cause.TIMEOUT);
      me.spin.reset();
    }
    if (wait.kind().endsOnInterrupt()) {
      touch(me, me.interruptLocation, lastCause == Cause.INTERRUPT);
    }
  }

  /** Ends the caller's part in setting the stage. */
  void awaitRace(ManagedThread me) {
    me.pausePoint = null;
    if (phase == Phase.STAGE) {
      await(me, new Wait(Wait.Kind.GATE, null, () -> phase != Phase.STAGE));
      me.fresh = true;
    }
  }

  /** Blocks the caller until every other thread has finished, and so ends the race. */
  void awaitOthers(ManagedThread me) {
    await(me, new Wait(Wait.Kind.GATE, null, () -> !threads.anyMatch(t -> t != me && !t.finished)));
    phase = Phase.AFTER;
  }

  /** Picks the thread that starts the run. */
  int start() {
    return begin(pickNext(ManagedThread.NO_SITE));
  }

  /** Picks the thread that follows one that has finished, or returns -1 if none is left. */
  int finish(ManagedThread me) {
    me.finished = true;
    dataRaces.release(me, me.endLocation);
    access(me, me.endLocation, true);
    return threads.anyMatch(t -> !t.finished) ? begin(pickNext(me.site)) : -1;
  }

  /** Picks one of several things that can happen within the current step. */
  int choose(ManagedThread me, int options) {
    if (phase != Phase.RACE || options == 1) {
      return 0;
    }
    me.burst.noteChoiceInsideStep();
    return guarded(() -> tree.choose(options, me.site));
  }

  /** The next moment on the clock that orders the starts and ends of ops. */
  int tick() {
    return time++;
  }

  /** Ends the run with a violation. */
  Error fail(Failure failure, String what, List<String> notes) {
    if (!stopped) {
      violation = new Violation(failure, what, notes);
      stopped = true;
    }
    return turns.abort();
  }

  /** Ends the run because of something that a thread threw. */
  Error fail(String who, Throwable thrown) {
    if (thrown instanceof LinkageError
        || thrown instanceof NotApplicableError
        || thrown instanceof OutOfMemoryError) {
      return breakDown(thrown);
    }
    return thrown instanceof AssertionError
        ? fail(Failure.ASSERTION, who + ": " + thrown.getMessage(), List.of())
        : fail(Failure.EXCEPTION, who + " throws " + thrown, Evidence.stackOf(thrown));
  }

  /** Ends the run, and the search, with no verdict. */
  Error breakDown(Throwable cause) {
    if (!stopped) {
      breakdown = cause;
      stopped = true;
    }
    return turns.abort();
  }

  /** How the run ended. */
  Optional<Violation> outcome() {
    if (breakdown instanceof CannotExploreException known) {
      throw known;
    }
    if (breakdown != null) {
      throw new CannotExploreException("the run broke down", breakdown);
    }
    return Optional.ofNullable(violation != null ? violation : dataRaces.first());
  }

  int turnsTaken() {
    return scheduler.bursts();
  }

  int allSteps() {
    return steps;
  }

  int racedSteps() {
    return racedSteps;
  }

  private Move pickNext(int site) {
    if (phase == Phase.PREPARE) {
      return scheduler.nextToPrepare(scenario.actors().size()).orElseThrow(this::hang);
    }
    for (int id = scenario.actors().size(); phase == Phase.STAGE && id < threads.size(); id++) {
      ManagedThread started = threads.get(id);
      if (!started.finished && scheduler.canRun(started)) {
        return new Move(started, Cause.READY);
      }
    }
    while (phase == Phase.STAGE && nextToStage < scenario.actors().size()) {
      int id = nextToStage++;
      if (scenario.actors().get(id).setsTheStage()) {
        return new Move(threads.get(id), Cause.READY);
      }
    }
    if (phase == Phase.STAGE) {
      phase = Phase.RACE;
    }
    Optional<Move> move =
        phase == Phase.RACE ? guarded(() -> scheduler.next(site)) : scheduler.longestWaiting(null);
    return move.orElseThrow(this::hang);
  }

  private Error hang() {
    HangReport report = new HangReport(this);
    return fail(Failure.HANG, report.summary(), report.lines());
  }

  private void switchTo(ManagedThread me, Move move) {
    int next = begin(move);
    if (next != me.id) {
      turns.handOver(me.id, next);
    }
  }

  private int begin(Move move) {
    scheduler.make(move);
    running = move.thread();
    lastCause = move.cause();
    loopsThisTurn = 0;
    if (move.cause() == Cause.LAST_RESORT) {
      trace.muteRepeats();
    }
    return move.thread().id;
  }

  private void countStep(ManagedThread me) {
    int limit = phase == Phase.PREPARE || phase == Phase.AFTER ? MAX_STEPS_AT_REST : MAX_STEPS;
    if (++steps - stepsAtLastReturn <= limit) {
      return;
    }
    if (phase == Phase.PREPARE) {
      throw breakDown(
          new CannotExploreException("making the state takes over " + limit + " steps"));
    }
    List<String> notes = new HangReport(this).lines();
    throw me.role == Role.NON_BLOCKING && phase == Phase.RACE
        ? fail(Failure.OBSTRUCTION, mustNotWait(me), notes)
        : fail(
            Failure.LIVELOCK,
            (me.op.isEmpty() ? me.name() : me.op)
                + " loops: the threads are still running after "
                + limit
                + " steps",
            notes);
  }

  private static String mustNotWait(ManagedThread me) {
    return me.name() + " cannot finish " + me.op + " while the other threads stand still";
  }

  /** Keeps the search's own exceptions from reaching the code under test, which may catch them. */
  private <V extends @Nullable Object> V guarded(Supplier<V> decision) {
    try {
      return decision.get();
    } catch (CannotExploreException e) {
      throw breakDown(e);
    }
  }
}
