package org.heddle.testbed.contract;

import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION;
import static org.heddle.testbed.contract.ExecutorOps.HEED_INTERRUPT;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN_NOW;
import static org.heddle.testbed.contract.ExecutorOps.SLEEP;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.awaitStart;
import static org.heddle.testbed.contract.ExecutorOps.cancel;
import static org.heddle.testbed.contract.ExecutorOps.execute;
import static org.heddle.testbed.contract.ExecutorOps.get;
import static org.heddle.testbed.contract.ExecutorOps.submit;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.heddle.stress.ExecutorStress;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.stress.StressCheck;

/**
 * The contract {@code executor}: what an {@link ExecutorService} can be checked for.
 *
 * <p>A run that starts threads is slow, and each submitter multiplies the runs. So small scenarios
 * are searched up to two preemptions and large ones up to one, and some methods give a check of
 * each sort.
 *
 * @param factory makes an executor that has not started a thread yet, takes three tasks at once,
 *     and rejects by throwing
 * @param isExact whether it runs tasks only on threads of its own, and cancels none that it hands
 *     back. The interface promises neither.
 */
public record ExecutorContract<E extends ExecutorService>(
    Supplier<? extends E> factory, boolean isExact) {
  /** For one of Heddle's own. */
  public ExecutorContract(Supplier<? extends E> factory) {
    this(factory, true);
  }

  /** Tasks against both shutdowns and a cancel, with no worker yet and with an idle one. */
  public List<Check> oneFate() {
    Scenario<ExecutorFixture<E>> first =
        ending("the first task against shutdownNow").thread(submit('A')).thread(SHUTDOWN_NOW);
    Scenario<ExecutorFixture<E>> coming =
        ending("shutdownNow against a worker that is coming for the next task")
            .thread(submit('A', WAIT_AT_GATE), submit('B'), race(), OPEN_GATE, SHUTDOWN_NOW);
    return List.of(
        Interleavings.of(
                ending("the first task against shutdown").thread(execute('A')).thread(SHUTDOWN),
                first,
                ending("a task for an idle worker against shutdown")
                    .thread(execute('A'), race(), execute('B'))
                    .thread(SHUTDOWN),
                ending("a task for an idle worker against shutdownNow")
                    .thread(submit('A'), race(), submit('B'))
                    .thread(SHUTDOWN_NOW))
            .preemptions(1)
            .deepAlso(first.thread(submit('B'))),
        Interleavings.of(
                coming,
                ending("a cancel against the worker")
                    .thread(submit('A'), race(), submit('B'), cancel('B', false), SHUTDOWN))
            .deepAlso(awaited(coming)));
  }

  /** On real threads, a task that races with a shutdown is rejected or runs, and is seen whole. */
  public Check oneFateOnRealThreads() {
    return StressCheck.of(ExecutorStress.SubmitAgainstShutdown.class, factory);
  }

  /** Accepted tasks start with no further call to help them along. */
  public Check startsWhatItAccepts() {
    Scenario<ExecutorFixture<E>> two =
        ending("two first tasks")
            .thread(execute('A'), awaitStart('A'), awaitStart('B'), SHUTDOWN)
            .thread(execute('B'));
    return Interleavings.of(
            ending("a task as the worker goes idle")
                .thread(execute('A'), execute('B'), awaitStart('B'), SHUTDOWN),
            two)
        .preemptions(1)
        .deepAlso(two.thread(execute('C')));
  }

  /** A thread that awaits termination wakes, and not before the last task has ended. */
  public Check terminates() {
    Op<ExecutorFixture<?>> look =
        Op.of(
            "is it over?",
            fixture -> fixture.executor.isTerminated() && !fixture.job('A').isRunning());
    Scenario<ExecutorFixture<E>> waiting =
        ending("a shutdown as the last task ends")
            .thread(execute('A', WAIT_AT_GATE), race(), OPEN_GATE, SHUTDOWN)
            .thread(AWAIT_TERMINATION, race(), look)
            .expect(
                "awaitTermination returns true, when all is over",
                (Scenario.HistoryCondition<ExecutorFixture<E>>)
                    history -> history.gave(2, 0, true) && history.gave(2, 1, true));
    return Interleavings.of(waiting).preemptions(1).deepAlso(waiting.thread(AWAIT_TERMINATION));
  }

  /** The interrupt that wakes an idle worker does not reach a task that it has just taken. */
  public Check shutdownInterruptsNoTask() {
    Scenario<ExecutorFixture<E>> taken =
        sparingB("shutdown as an idle worker takes a task")
            .thread(execute('A'), race(), execute('B', HEED_INTERRUPT), SHUTDOWN);
    return Interleavings.of(
            sparingB("shutdown as a new worker starts")
                .thread(execute('B', HEED_INTERRUPT), SHUTDOWN),
            taken)
        .deepAlso(awaited(taken));
  }

  /** Each task sleeps until it is interrupted, so one that is missed shows as a hang. */
  public List<Check> shutdownNowInterruptsEveryTask() {
    Scenario<ExecutorFixture<E>> first =
        ending("shutdownNow against a worker's start")
            .thread(submit('A', SLEEP))
            .thread(SHUTDOWN_NOW);
    Scenario<ExecutorFixture<E>> taken =
        ending("shutdownNow as an idle worker takes a task")
            .thread(submit('A'), race(), submit('B', SLEEP), SHUTDOWN_NOW);
    return List.of(
        Interleavings.of(first).preemptions(1).deepAlso(first.thread(submit('B', SLEEP))),
        Interleavings.of(
                taken,
                ending("shutdownNow after shutdown, with two tasks asleep or queued")
                    .thread(submit('A', SLEEP), submit('B', SLEEP), race(), SHUTDOWN, SHUTDOWN_NOW))
            .deepAlso(awaited(taken)));
  }

  /** A task is cancelled just as it ends, with another behind it. */
  public Check cancelSparesNextTask() {
    Scenario<ExecutorFixture<E>> late =
        sparingB("cancel(true) as the task ends")
            .thread(
                submit('A', WAIT_AT_GATE),
                submit('B', HEED_INTERRUPT),
                SHUTDOWN,
                race(),
                OPEN_GATE,
                cancel('A', true));
    return Interleavings.of(late).deepAlso(awaited(late));
  }

  /** The worker gets the task whole, and {@code get} returns only when the task has ended. */
  public Check publishes() {
    Op<ExecutorFixture<?>> look =
        Op.of(
            "has A ended?",
            fixture -> fixture.job('A').runs() == 1 && !fixture.job('A').isRunning());
    Scenario.HistoryCondition<ExecutorFixture<E>> ended =
        history -> history.results(look.name()).contains(true);
    Scenario<ExecutorFixture<E>> fresh =
        ending("submit to a new worker, then get")
            .thread(submit('A'), get('A'), look, SHUTDOWN)
            .expect("the task has ended when get returns", ended);
    return Interleavings.of(
            fresh,
            ending("submit to an idle worker, then get")
                .thread(submit('B'), race(), submit('A'), get('A'), look, SHUTDOWN)
                .expect("the task has ended when get returns", ended))
        .deepAlso(awaited(fresh));
  }

  /** On real threads, plain writes reach the task, and the task's reach the caller of get. */
  public Check publishesOnRealThreads() {
    return StressCheck.of(ExecutorStress.Publication.class, factory);
  }

  /** An empty scenario on a new executor. Timed waits end at any step, but the clock is steady. */
  public Scenario<ExecutorFixture<E>> scenario(String title) {
    return Scenario.<ExecutorFixture<E>>of(
            title, () -> new ExecutorFixture<E>(factory.get(), isExact))
        .withSteadyClock();
  }

  /** An empty scenario in which every job must meet one fate. */
  public Scenario<ExecutorFixture<E>> accounted(String title) {
    return scenario(title)
        .expect(
            "each task runs once, is rejected, is cancelled or is handed back",
            (fixture, history) -> fixture.eachJobMetOneFate());
  }

  /** As {@link #accounted}, for a scenario that shuts the executor down. */
  public Scenario<ExecutorFixture<E>> ending(String title) {
    return accounted(title)
        .expect("the executor terminates", (fixture, history) -> fixture.executor.isTerminated());
  }

  /** A scenario that shuts the executor down, with two more threads that await its termination. */
  public static <E extends ExecutorService> Scenario<ExecutorFixture<E>> awaited(
      Scenario<ExecutorFixture<E>> scenario) {
    return scenario.thread(AWAIT_TERMINATION, race()).thread(AWAIT_TERMINATION, race());
  }

  private Scenario<ExecutorFixture<E>> sparingB(String title) {
    return ending(title)
        .expect("B is not interrupted", (fixture, history) -> !fixture.job('B').wasInterrupted());
  }
}
