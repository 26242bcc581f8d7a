package org.heddle.testbed.explorer.runtime;

import java.util.List;
import java.util.Objects;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Expectation;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;
import sun.nio.ch.lincheck.Injections;

/** Plays a scenario's ops in one run. Instrumentation is on only while an op's own code runs. */
final class Harness<T> {
  private static volatile @Nullable Harness<?> current;

  final Run run;
  final History history = new History();
  private final Scenario<T> scenario;
  private @Nullable T state;

  /** Lincheck's test class. It has no fields, so that Lincheck finds nothing here to instrument. */
  public static final class Entry {
    public void play(int thread) {
      Injections.enterIgnoredSection();
      Harness<?> harness = Objects.requireNonNull(current);
      try {
        harness.play(thread);
      } catch (RuntimeException e) {
        throw harness.run.breakDown(e); // Lincheck would take it for the result of an operation.
      } finally {
        Injections.leaveIgnoredSection();
      }
    }
  }

  Harness(Scenario<T> scenario, Run run) {
    this.scenario = scenario;
    this.run = run;
  }

  /** The run that is under way, if one is. */
  static @Nullable Run currentRun() {
    Harness<?> harness = current;
    return harness == null ? null : harness.run;
  }

  /** Makes this the current run, and leaves the state for thread 1 to prepare. */
  void prepareInRun() {
    current = this;
    run.prepareInRun();
  }

  /** Makes this the current run, and prepares its state on the calling thread. */
  T prepare() {
    current = this;
    try {
      T fresh = scenario.state().get();
      for (Op<? super T> op : scenario.before()) {
        Object unused = op.body().apply(fresh);
      }
      state = fresh;
      return fresh;
    } catch (Exception | AssertionError | NotApplicableError e) {
      throw cannotSetUp(e);
    }
  }

  private void makeStateInRun(ManagedThread me) {
    Callee.prepare(scenario.state());
    scenario.before().forEach(op -> Callee.prepare(op.body()));
    try {
      T made;
      Injections.leaveIgnoredSection();
      try {
        made = scenario.state().get();
      } finally {
        Injections.enterIgnoredSection();
      }
      Callee.prepare(made);
      for (Op<? super T> op : scenario.before()) {
        Object unused = applyInstrumented(op.body(), made);
        run.returned();
      }
      state = made;
    } catch (Throwable thrown) {
      throw run.breakDown(cannotSetUp(thrown));
    }
    run.prepared(me);
  }

  private CannotExploreException cannotSetUp(Throwable cause) {
    return new CannotExploreException("\"" + scenario.title() + "\" cannot be set up", cause);
  }

  static void clear() {
    current = null;
  }

  private void play(int id) {
    ManagedThread me = run.me();
    if (run.phase() == Run.Phase.PREPARE) {
      makeStateInRun(me);
    }
    playAll(me, id + 1, scenario.actors().get(id).ops());
    if (id == 0) {
      run.awaitOthers(me);
      playAll(me, History.AFTER, scenario.after());
      for (Expectation<T> expectation : scenario.expectations()) {
        judge(me, expectation);
      }
    }
  }

  private void playAll(ManagedThread me, int thread, List<Op<? super T>> ops) {
    int index = 0;
    for (Op<? super T> op : ops) {
      if (op.isRaceMark()) {
        run.awaitRace(me);
        continue;
      }
      me.op = op.name();
      me.opStart = -1;
      me.pausePoint = op.pausePoint();
      me.spin.reset();
      run.trace.calls(me);
      Object result = apply(me, op.body(), op.caught());
      if (me.pausePoint != null) {
        throw run.breakDown(
            new CannotExploreException(
                op.name() + " never calls " + me.pausePoint + " as the stage is set"));
      }
      int start = me.opStart < 0 ? run.tick() : me.opStart;
      // An op that ends sooner only binds the order more, so this is a conflict in one direction.
      run.markConflicts(me, Location.HISTORY, true);
      history.add(new History.Event(thread, index++, op.name(), result, start, run.tick()));
      run.trace.returns(me, result);
      run.returned();
    }
    me.op = "";
    me.opStart = 0;
  }

  private void judge(ManagedThread me, Expectation<T> expectation) {
    me.op = "the final check";
    Scenario.Condition<T> condition = expectation.condition();
    Object holds;
    if (condition instanceof Scenario.HistoryCondition<T> ofHistory) {
      holds = ofHistory.holds(history);
    } else {
      Callee.prepare(condition);
      holds = apply(me, shared -> condition.holds(shared, history), null);
    }
    if (!Boolean.TRUE.equals(holds)) {
      throw run.fail(expectation.failure(), expectation.complaint(), List.of());
    }
  }

  private @Nullable Object apply(
      ManagedThread me, Op.Body<? super T> body, @Nullable Class<? extends Throwable> caught) {
    T shared = Objects.requireNonNull(state);
    Callee.prepare(body);
    Object result;
    try {
      result = applyInstrumented(body, shared);
    } catch (Throwable thrown) {
      if (run.isStopped() || caught == null || !caught.isInstance(thrown)) {
        throw run.fail(me.op + " on " + me.name(), thrown);
      }
      result = new Thrown(thrown.getClass());
    }
    ManagedThread unused = run.me(); // The op may have swallowed the error that stops the run.
    return result;
  }

  private static <T> @Nullable Object applyInstrumented(Op.Body<? super T> body, T shared)
      throws Exception {
    Injections.leaveIgnoredSection();
    try {
      return body.apply(shared);
    } finally {
      Injections.enterIgnoredSection();
    }
  }
}
