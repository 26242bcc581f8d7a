package org.heddle.executor;

import static org.heddle.executor.PoolScenarios.THREADS;
import static org.heddle.executor.PoolScenarios.THROW;
import static org.heddle.executor.PoolScenarios.pool;
import static org.heddle.testbed.contract.ExecutorContract.awaited;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN_NOW;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.execute;
import static org.heddle.testbed.contract.ExecutorOps.steps;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import org.heddle.executor.PoolScenarios.Pool;
import org.heddle.queue.SynchronousQueue;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The checks of {@link ThreadPoolExecutor} that need more than the interface. */
final class ThreadPoolScenarios {
  private static final Op<ExecutorFixture<Pool>> PRESTART =
      Op.of("prestartAllCoreThreads()", fixture -> fixture.executor.prestartAllCoreThreads());
  private static final Op<ExecutorFixture<Pool>> SIZE =
      Op.of("getPoolSize()", fixture -> fixture.executor.getPoolSize());
  private static final Op<ExecutorFixture<Pool>> STAGE =
      Op.of("read the run state", fixture -> fixture.executor.workers.state().runState());
  private static final Op<ExecutorFixture<Pool>> FAIL_ONCE =
      Op.run(
          "use a factory that fails once",
          fixture -> fixture.executor.setThreadFactory(new FailsOnce()));

  /** Its first call fails as a submitter would see a rejection, so the job counts as rejected. */
  private static final class FailsOnce implements ThreadFactory {
    private boolean failed;

    @Override
    public synchronized Thread newThread(Runnable worker) {
      if (!failed) {
        failed = true;
        throw new RejectedExecutionException("no thread");
      }
      return THREADS.newThread(worker);
    }
  }

  private ThreadPoolScenarios() {}

  static Check oneFateAsWorkersLeave() {
    Op<ExecutorFixture<Pool>> alwaysFail =
        Op.run(
            "use a factory that always fails",
            fixture ->
                fixture.executor.setThreadFactory(
                    worker -> {
                      throw new RejectedExecutionException("no thread");
                    }));
    Scenario<ExecutorFixture<Pool>> coreless =
        pool(0, 1, NEVER)
            .ending("a task for a pool with no core against shutdown")
            .thread(execute('A'))
            .thread(SHUTDOWN);
    return Interleavings.of(
            coreless,
            pool(0, 1, SOON)
                .accounted("a task as the last worker times out")
                .thread(execute('A'), race(), execute('B')),
            pool(1, 1, 0)
                .accounted("a task as the core size drops to zero")
                .thread(PRESTART, race(), execute('A'))
                .thread(setCore(0)),
            pool(1, 1, 0)
                .ending("remove against the worker")
                .thread(PRESTART, race(), execute('A'), remove('A'), SHUTDOWN),
            pool(1, 1, 0)
                .ending("the factory and the handler are replaced during two submissions")
                .thread(execute('A'), SHUTDOWN, execute('B'))
                .thread(
                    Op.<ExecutorFixture<PoolScenarios.Pool>>run(
                        "set both anew",
                        fixture -> {
                          fixture.executor.setThreadFactory(fixture.executor.getThreadFactory());
                          fixture.executor.setRejectedExecutionHandler(
                              fixture.executor.getRejectedExecutionHandler());
                        })),
            pool(0, 1, SOON)
                .accounted("no thread can be had for a queued task")
                .before(alwaysFail)
                .thread(execute('A'))
                .thread(SIZE)
                .expect(
                    "no worker is on the books",
                    (fixture, history) -> fixture.executor.getPoolSize() == 0))
        .preemptions(1)
        .deepAlso(coreless.thread(execute('B')));
  }

  static List<Check> queueIsAttended() {

    Op<ExecutorFixture<Pool>> coreTimesOut =
        Op.run(
            "allowCoreThreadTimeOut(true)",
            fixture -> fixture.executor.allowCoreThreadTimeOut(true));
    // No scenario here shuts the pool down, since a shutdown would start the missing worker.
    Scenario<ExecutorFixture<Pool>> timeOut =
        pool(1, 1, SOON)
            .accounted("a task as the only core worker times out")
            .before(coreTimesOut)
            .thread(PRESTART, race(), execute('A'))
            .reaching("WorkerSet.retire");
    Scenario<ExecutorFixture<Pool>> death =
        pool(0, 1, SOON)
            .accounted("a task as the last worker dies")
            .thread(execute('A', THROW), execute('B'))
            .reaching("WorkerSet.replace");
    return List.of(
        Interleavings.of(timeOut)
            .preemptions(1)
            .deepAlso(timeOut.thread(execute('B')).thread(SIZE)),
        Interleavings.of(
                death,
                pool(1, 1, SOON)
                    .accounted("a task is queued for a worker that fails to start")
                    .before(coreTimesOut, FAIL_ONCE)
                    .thread(execute('A').pausedAt("ThreadFactory.newThread"))
                    .thread(execute('B')))
            .deepAlso(death.thread(STAGE).thread(STAGE)));
  }

  static List<Check> sizeWithinBounds() {
    ExecutorContract<Pool> handOff =
        new ExecutorContract<>(() -> new Pool(0, 1, SOON, new SynchronousQueue<>()));
    Scenario<ExecutorFixture<Pool>> growing =
        handOff
            .accounted("two submitters want the last place")
            .thread(execute('A'))
            .thread(execute('B'))
            .expect(
                "there is never more than one worker",
                (fixture, history) -> fixture.executor.getLargestPoolSize() == 1);
    Scenario<ExecutorFixture<Pool>> shrinking =
        pool(1, 1, SOON)
            .accounted("the core size drops as a worker goes idle")
            .thread(execute('A'), setCore(0))
            .expect("no worker remains", (fixture, history) -> fixture.executor.getPoolSize() == 0);
    return List.of(
        Interleavings.of(
                growing,
                pool(2, 2, SOON)
                    .ending("two workers time out together, above a core size of one")
                    .thread(PRESTART, setCore(1), race(), awaitSize(1), SIZE, SHUTDOWN)
                    .expect("one worker remains", gave(3, 1)),
                pool(2, 2, NEVER)
                    .ending("the maximum drops below the number of workers")
                    .thread(
                        PRESTART, setCore(1), race(), setMaximum(1), awaitSize(1), SIZE, SHUTDOWN)
                    .expect("one worker remains", gave(4, 1)))
            .preemptions(1)
            .deepAlso(growing.thread(execute('C'))),
        Interleavings.of(shrinking).deepAlso(shrinking.thread(SIZE).thread(STAGE)));
  }

  static Check tasksStayCounted() {
    Op<ExecutorFixture<Pool>> completed =
        Op.of("getCompletedTaskCount()", fixture -> fixture.executor.getCompletedTaskCount());
    Scenario<ExecutorFixture<Pool>> scenario =
        pool(1, 1, 0)
            .ending("the statistics are read as a worker dies")
            .thread(
                execute('A'), execute('B', steps(WAIT_AT_GATE, THROW)), race(), OPEN_GATE, SHUTDOWN)
            .thread(completed)
            .expect(
                "its tasks are neither forgotten nor counted twice",
                (fixture, history) -> history.gave(2, 0, 1L) || history.gave(2, 0, 2L));
    return Interleavings.of(scenario).preemptions(1).deepAlso(scenario.thread(completed));
  }

  static List<Check> terminatesOnce() {
    Op<ExecutorFixture<Pool>> endsEmpty =
        Op.of(
            "if terminated, is the queue empty?",
            fixture -> !fixture.executor.isTerminated() || fixture.executor.getQueue().isEmpty());
    Scenario<ExecutorFixture<Pool>> death =
        advancing(pool(1, 1, 0), "the last worker dies as the pool shuts down")
            .thread(execute('A', THROW), SHUTDOWN, STAGE);
    return List.of(
        TerminationScenarios.waitersWake(pool(1, 1, 0)),
        Interleavings.of(
                advancing(pool(1, 1, 0), "two shutdowns while a task holds the pool open")
                    .thread(
                        execute('A', ThreadPoolScenarios::waitAtGateDespiteInterrupt),
                        race(),
                        SHUTDOWN,
                        STAGE,
                        OPEN_GATE)
                    .thread(SHUTDOWN_NOW, STAGE),
                advancing(pool(1, 1, 0), "two shutdowns of an empty pool")
                    .thread(SHUTDOWN, STAGE)
                    .thread(SHUTDOWN_NOW, STAGE)
                    .thread(STAGE, STAGE),
                advancing(pool(1, 1, 0), "a worker fails to start as the pool shuts down")
                    .before(FAIL_ONCE)
                    .thread(execute('A'))
                    .thread(SHUTDOWN, STAGE),
                advancing(pool(1, 1, 0), "two shutdowns as the last worker leaves")
                    .thread(PRESTART, race(), SHUTDOWN, STAGE, SHUTDOWN_NOW, STAGE),
                advancing(pool(2, 2, 0), "two workers go for the last task after the shutdown")
                    .thread(
                        execute('A', WAIT_AT_GATE),
                        execute('B', WAIT_AT_GATE),
                        execute('C'),
                        SHUTDOWN,
                        race(),
                        OPEN_GATE),
                advancing(pool(1, 1, 0), "the worker leaves as shutdownNow empties the queue")
                    .thread(execute('A', WAIT_AT_GATE), execute('B'), race(), SHUTDOWN_NOW)
                    .thread(endsEmpty)
                    .expect(
                        "a terminated pool has no queued task",
                        (fixture, history) -> history.gave(2, 0, true)))
            .preemptions(1),
        Interleavings.of(
                death,
                advancing(pool(1, 1, 0), "the last task is removed as the worker goes for it")
                    .thread(
                        execute('A', WAIT_AT_GATE),
                        execute('B'),
                        SHUTDOWN,
                        race(),
                        OPEN_GATE,
                        remove('B')))
            .deepAlso(awaited(death)));
  }

  private static void waitAtGateDespiteInterrupt(ExecutorFixture<?> fixture, Job job)
      throws InterruptedException {
    try {
      WAIT_AT_GATE.perform(fixture, job);
    } catch (InterruptedException stopped) {
      WAIT_AT_GATE.perform(fixture, job);
    }
  }

  private static Scenario<ExecutorFixture<Pool>> advancing(
      ExecutorContract<Pool> pool, String title) {
    return pool.ending(title)
        .after(STAGE)
        .expect(
            "the run state only advances",
            (Scenario.HistoryCondition<ExecutorFixture<Pool>>) ThreadPoolScenarios::onlyAdvances)
        .expect(
            "terminated() runs once", (fixture, history) -> fixture.executor.terminations() == 1);
  }

  /** Each reading is one step, so the history has them in the order in which they were made. */
  private static boolean onlyAdvances(History history) {
    RunState reached = RunState.RUNNING;
    for (Object reading : history.results(STAGE.name())) {
      if (!(reading instanceof RunState stage) || !stage.hasReached(reached)) {
        return false;
      }
      reached = stage;
    }
    return true;
  }

  private static Scenario.HistoryCondition<ExecutorFixture<Pool>> gave(int index, Object result) {
    return history -> history.gave(1, index, result);
  }

  /** Spins on the state, which the checker turns into a wait. If it never shrinks, that fails. */
  private static Op<ExecutorFixture<Pool>> awaitSize(int most) {
    return Op.run(
        "wait until there is at most " + most + " worker",
        fixture -> {
          while (fixture.executor.workers.state().workers() > most) {
            Thread.onSpinWait();
          }
        });
  }

  private static Op<ExecutorFixture<Pool>> setCore(int size) {
    return Op.run(
        "setCorePoolSize(" + size + ")", fixture -> fixture.executor.setCorePoolSize(size));
  }

  private static Op<ExecutorFixture<Pool>> setMaximum(int size) {
    return Op.run(
        "setMaximumPoolSize(" + size + ")", fixture -> fixture.executor.setMaximumPoolSize(size));
  }

  private static Op<ExecutorFixture<Pool>> remove(char job) {
    return Op.run(
        "remove(" + job + ")",
        fixture -> fixture.noteHandedBack(fixture.executor.remove(fixture.job(job)) ? 1 : 0));
  }
}
