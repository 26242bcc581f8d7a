package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION;
import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION_BRIEFLY;
import static org.heddle.testbed.contract.ExecutorOps.NOTHING;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.execute;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.scenario.Op.race;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.scenario.Thrown;

/**
 * The part of the contract {@code executor} that suits any executor, even one that runs tasks in
 * the caller.
 */
public record SubmissionContract(ExecutorContract<ExecutorService> executor) {
  private static final Callable<Integer> SEVEN = () -> 7;
  private static final Callable<Integer> FAILING = OperationTable::fail;

  /** These need only {@link Executor#execute}. */
  public List<Scenario<?>> runsEachOnce() {
    Job.Work passOn =
        (fixture, job) ->
            fixture
                .job('B')
                .offer(
                    NOTHING,
                    task -> {
                      fixture.executor.execute(task);
                      return null;
                    });
    return List.of(
        executor
            .accounted("one task after another")
            .thread(execute('A'), execute('B'), started('A'), started('B')),
        executor
            .accounted("two threads hand in a task")
            .thread(execute('A'), started('A'))
            .thread(execute('B'), started('B')),
        executor
            .accounted("a task comes as the last one ends")
            .thread(execute('A'), started('A'), execute('B'), started('B')),
        executor
            .accounted("a task hands in another")
            .thread(execute('A', passOn))
            .thread(execute('C'), started('C')),
        executor
            .accounted("three threads hand in a task")
            .thread(execute('A'), started('A'))
            .thread(execute('B'), started('B'))
            .thread(execute('C'), started('C')));
  }

  /** Each way to submit gives what its tasks give. */
  public List<Scenario<?>> givesResults() {
    return List.of(
        giving("submit(a task that gives 7).get()", 7, service -> service.submit(SEVEN).get()),
        giving(
            "submit(a task, 7).get()",
            7,
            service -> service.submit(() -> {}, 7).get(NEVER, NANOSECONDS)),
        giving(
            "submit(a task that throws).get()",
            new Thrown(ExecutionException.class),
            service -> service.submit(FAILING).get()),
        giving(
            "invokeAll(two tasks)",
            List.of(7, 7),
            service -> valuesOf(service.invokeAll(List.of(SEVEN, SEVEN)))),
        giving(
            "invokeAll(two tasks, years)",
            List.of(7, 7),
            service -> valuesOf(service.invokeAll(List.of(SEVEN, SEVEN), NEVER, NANOSECONDS))),
        giving(
            "invokeAny(a task that throws, and one that gives 7)",
            7,
            service -> service.invokeAny(List.of(FAILING, SEVEN))),
        giving(
            "invokeAny(a task that gives 7, years)",
            7,
            service -> service.invokeAny(List.of(SEVEN), NEVER, NANOSECONDS)),
        giving(
            "isShutdown(), before and after shutdown()",
            List.of(false, true),
            service -> {
              boolean before = service.isShutdown();
              service.shutdown();
              return List.of(before, service.isShutdown());
            }));
  }

  /** Those who await termination wake, and not before the last task has ended. */
  public List<Scenario<?>> terminates() {
    Op<ExecutorFixture<?>> look =
        Op.run(
            "is it over?",
            fixture -> LockOps.require(!fixture.job('A').isRunning(), "a task is still running"));
    return List.of(
        executor
            .ending("a task against a shutdown that is awaited")
            .thread(execute('A'))
            .thread(SHUTDOWN, AWAIT_TERMINATION, look),
        executor
            .ending("a timed wait for termination")
            .thread(AWAIT_TERMINATION_BRIEFLY, race())
            .thread(execute('A'), SHUTDOWN),
        ExecutorContract.awaited(
                executor
                    .ending("three threads await termination")
                    .thread(AWAIT_TERMINATION, race()))
            .thread(execute('A'), SHUTDOWN));
  }

  /** Waits for a job of the same thread's, unless it was rejected. */
  private static Op<ExecutorFixture<?>> started(char job) {
    return Op.run(
        "wait for " + job + " to start",
        fixture -> fixture.job(job).awaitRuns(fixture.job(job).wasRejected() ? 0 : 1));
  }

  private Scenario<?> giving(String name, Object expected, Op.Body<ExecutorService> call) {
    Op<ExecutorFixture<?>> op =
        Op.of(
            name,
            fixture -> {
              try {
                return call.apply(fixture.executor);
              } catch (RejectedExecutionException full) {
                return expected; // Any executor may have no room.
              }
            });
    return executor
        .scenario(name)
        .thread(op.catching(ExecutionException.class))
        .expect(
            "it gives " + expected,
            (Scenario.HistoryCondition<ExecutorFixture<ExecutorService>>)
                history -> history.gave(1, 0, expected));
  }

  private static List<Object> valuesOf(List<Future<Integer>> futures)
      throws ExecutionException, InterruptedException {
    List<Object> values = new ArrayList<>();
    for (Future<Integer> future : futures) {
      values.add(future.isDone() ? future.get() : "not done");
    }
    return values;
  }
}
