package org.heddle.testbed.explorer.runtime;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.heddle.testbed.check.Evidence;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.event.Event.Kind;
import org.heddle.testbed.explorer.event.Location;
import org.heddle.testbed.explorer.hook.Hooks;
import org.heddle.testbed.scenario.Op;
import org.jspecify.annotations.Nullable;

/** How a {@link Program} calls the code under test, and tells the run what came of it. */
public final class Calls {
  private final Run run;
  private int time;

  Calls(Run run) {
    this.run = run;
  }

  /** Runs code with the hooks on. */
  public <T> @Nullable Object inSight(Op.Body<? super T> body, T state) throws Exception {
    Object result;
    Hooks.on = true;
    try {
      result = body.apply(state);
    } finally {
      Hooks.on = false;
    }
    ManagedThread unused = run.me(); // The code may have swallowed the error that stops the run.
    return result;
  }

  /**
   * Begins a call of the calling thread.
   *
   * @param pausePoint the method before which it stops, to wait for the race
   * @param places is given the numbers of the sites that the call visits
   */
  public void begin(String name, @Nullable String pausePoint, @Nullable BitSet places) {
    ManagedThread me = run.me();
    me.call = name;
    me.callStart = -1;
    me.pausePoint = pausePoint;
    run.accesses.places = places;
    run.logAccesses(me != run.host);
    if (me != run.host) {
      run.record(me, Kind.CALL, null).subject = name;
    }
  }

  /**
   * Ends the call, and returns when it took its first step. It ends with its last, so that it binds
   * the order of calls as tightly as it can.
   */
  public int end(@Nullable Object result) {
    ManagedThread me = run.me();
    if (me.pausePoint != null) {
      throw run.cannotExplore(me.call + " never calls " + me.pausePoint + " as the stage is set");
    }
    if (me.callStart < 0) {
      boolean sawAccess = run.coverage.sawAccess;
      run.step(me);
      run.coverage.sawAccess = sawAccess;
    }
    if (me != run.host) {
      run.record(me, Kind.RETURN, null).subject = result;
      run.record(me, Kind.AFFECT, run.heap.state(me.thread, Location.CALL_ORDER));
    }
    me.call = "";
    return me.callStart;
  }

  /** The latest event. After {@link #begin} it is the call, and after {@link #end} the return. */
  public @Nullable Event lastEvent() {
    return run.running == run.host ? null : run.log.get(run.log.size() - 1);
  }

  /** Whether an event happens before a call. Only a run that may have stale reads can tell. */
  public boolean isBeforeCall(Event earlier, Event call) {
    return Objects.requireNonNull(run.reorderings.memory).isBeforeCall(run, earlier, call);
  }

  /** The next moment on the clock that orders the starts and ends of calls. */
  public int tick() {
    return time++;
  }

  /** Ends the calling actor's part in setting the stage. */
  public void awaitRace() {
    run.awaitRace(run.me());
  }

  /** The caller's call, and its thread. */
  public String describe() {
    return run.running.call + " on " + run.running.name();
  }

  public boolean isStopped() {
    return run.isStopped();
  }

  /** Ends the run with a violation. The caller throws the result. */
  public Error fail(Failure failure, String what) {
    return run.stop(new StopReason.Violation(failure, what, List.of()));
  }

  /** Ends the run because of something that a thread threw. */
  public Error fail(String who, Throwable thrown) {
    if (run.isStopped()) {
      return fail(Failure.EXCEPTION, who);
    }
    if (thrown instanceof LinkageError
        || thrown instanceof NotApplicableError
        || thrown instanceof OutOfMemoryError) {
      return breakDown(new CannotExploreException("the run broke down", thrown));
    }
    if (run.isTest) {
      return run.stop(new StopReason.Uncaught(run.running, thrown));
    }
    return thrown instanceof AssertionError
        ? fail(Failure.ASSERTION, who + ": " + thrown.getMessage())
        : run.stop(
            new StopReason.Violation(
                Failure.EXCEPTION, who + " throws " + thrown, Evidence.stackOf(thrown)));
  }

  /** Ends the run, and the search, with no verdict. */
  public Error breakDown(CannotExploreException cause) {
    return run.stop(new StopReason.Breakdown(cause));
  }

  /** The start of a call does not commute with the return of another thread's. */
  void noteStart(ManagedThread me) {
    me.callStart = tick();
    for (int actor = 0; actor < run.actors && run.phase == Run.Phase.RACE; actor++) {
      if (actor != me.index) {
        long unused =
            run.observe(me, run.heap.state(run.thread(actor).thread, Location.CALL_ORDER));
      }
    }
  }
}
