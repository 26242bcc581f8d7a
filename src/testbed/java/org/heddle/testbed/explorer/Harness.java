package org.heddle.testbed.explorer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.heddle.testbed.check.Failure;
import org.heddle.testbed.explorer.event.Event;
import org.heddle.testbed.explorer.memory.JavaMemory;
import org.heddle.testbed.explorer.runtime.Calls;
import org.heddle.testbed.explorer.runtime.CannotExploreException;
import org.heddle.testbed.explorer.runtime.Program;
import org.heddle.testbed.explorer.runtime.WeakMemory;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Scenario.Expectation;
import org.heddle.testbed.scenario.Thrown;
import org.jspecify.annotations.Nullable;

/** Plays a scenario's ops, in one run after another. */
final class Harness<T> implements Program {
  final Scenario<T> scenario;
  History history = new History();

  /** If set, it is given the places that each op of the actors visits. */
  @Nullable List<BitSet> places;

  private final boolean letsThreadsIdle;
  private final boolean[] setsTheStage;
  private final int staleReads;
  private @Nullable T state;
  private @Nullable Calls current;

  /**
   * The first and last event of each op of the actors that has returned, in the history's order.
   */
  private final List<Span> spans = new ArrayList<>();

  private record Span(Event call, Event end) {}

  Harness(Scenario<T> scenario, boolean letsThreadsIdle, int staleReads) {
    this.staleReads = staleReads;
    this.scenario = scenario;
    this.letsThreadsIdle = letsThreadsIdle;
    setsTheStage = new boolean[scenario.actors().size()];
    for (int actor = 0; actor < setsTheStage.length; actor++) {
      setsTheStage[actor] = scenario.actors().get(actor).setsTheStage();
    }
  }

  /** What the present run has set up. */
  T state() {
    return Objects.requireNonNull(state);
  }

  /** Ends the present run with a violation, from between two of its steps. */
  void stop(Failure failure, String what) {
    Error unused = Objects.requireNonNull(current).fail(failure, what);
  }

  @Override
  public int actors() {
    return setsTheStage.length;
  }

  @Override
  public Scenario.Role roleOf(int actor) {
    return scenario.actors().get(actor).role();
  }

  @Override
  public boolean setsTheStage(int actor) {
    return setsTheStage[actor];
  }

  @Override
  public boolean clockJumps() {
    return scenario.clockJumps();
  }

  @Override
  public boolean letsThreadsIdle() {
    return letsThreadsIdle;
  }

  @Override
  public @Nullable WeakMemory newMemory() {
    return JavaMemory.within(staleReads);
  }

  @Override
  public void setUp(Calls calls) {
    current = calls;
    history = new History();
    spans.clear();
    // The sequentially consistent runs have been judged by real time already.
    if (staleReads > 0) {
      history.orderBy(
          (first, second) -> calls.isBeforeCall(spans.get(first).end(), spans.get(second).call()));
    }
    try {
      @SuppressWarnings("unchecked") // The scenario's supplier has made it.
      T made = (T) Objects.requireNonNull(calls.inSight(Supplier::get, scenario.state()));
      state = made;
      for (Op<? super T> op : scenario.before()) {
        calls.begin(op.name(), null, null);
        history.addPreparation(calls.inSight(op.body(), made));
      }
    } catch (Throwable thrown) {
      throw calls.breakDown(
          new CannotExploreException("\"" + scenario.title() + "\" cannot be set up", thrown));
    }
  }

  @Override
  public void act(Calls calls, int actor) {
    playAll(calls, actor + 1, scenario.actors().get(actor).ops());
  }

  @Override
  public void check(Calls calls) {
    playAll(calls, History.AFTER, scenario.after());
    for (Expectation<T> expectation : scenario.expectations()) {
      calls.begin("the final check", null, null);
      Scenario.Condition<T> condition = expectation.condition();
      History sofar = history;
      Object holds =
          condition instanceof Scenario.HistoryCondition<T> ofHistory
              ? (Object) ofHistory.holds(history)
              : apply(calls, shared -> condition.holds(shared, sofar), null);
      if (!Boolean.TRUE.equals(holds)) {
        throw calls.fail(expectation.failure(), expectation.complaint() + condition.detail());
      }
    }
  }

  private void playAll(Calls calls, int thread, List<Op<? super T>> ops) {
    int index = 0;
    for (Op<? super T> op : ops) {
      if (op.isRaceMark()) {
        calls.awaitRace();
        continue;
      }
      BitSet visited = null;
      if (places != null && thread != History.AFTER) {
        visited = new BitSet();
        places.add(visited);
      }
      calls.begin(op.name(), op.pausePoint(), visited);
      Event call = staleReads > 0 ? calls.lastEvent() : null;
      Object result = apply(calls, op.body(), op.caught());
      int start = calls.end(result);
      if (call != null) {
        spans.add(new Span(call, Objects.requireNonNull(calls.lastEvent())));
      }
      history.add(thread, index++, op.name(), result, start, calls.tick());
    }
  }

  private @Nullable Object apply(
      Calls calls, Op.Body<? super T> body, @Nullable Class<? extends Throwable> caught) {
    try {
      return calls.inSight(body, state());
    } catch (Throwable thrown) {
      if (calls.isStopped() || caught == null || !caught.isInstance(thrown)) {
        throw calls.fail(calls.describe(), thrown);
      }
      return new Thrown(thrown.getClass());
    }
  }
}
