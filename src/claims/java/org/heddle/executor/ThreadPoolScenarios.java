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
import org.heddle.testbed.contract.ExecutorRig;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.History;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** The checks of {@link ThreadPoolExecutor} that need more than the interface. */
final class ThreadPoolScenarios {
  private static final Op<ExecutorRig<Pool>> PRESTART =
      Op.of("prestartAllCoreThreads()", rig -> rig.executor.prestartAllCoreThreads());
  private static final Op<ExecutorRig<Pool>> SIZE =
      Op.of("getPoolSize()", rig -> rig.executor.getPoolSize());
  private static final Op<ExecutorRig<Pool>> STAGE =
      Op.of("read the run state", rig -> rig.executor.workers.state().runState());
  private static final Op<ExecutorRig<Pool>> FAIL_ONCE =
      Op.run(
          "use a factory that fails once", rig -> rig.executor.setThreadFactory(new FailsOnce()));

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
    Op<ExecutorRig<Pool>> alwaysFail =
        Op.run(
            "use a factory that always fails",
            rig ->
                rig.executor.setThreadFactory(
                    worker -> {
                      throw new RejectedExecutionException("no thread");
                    }));
    Scenario<ExecutorRig<Pool>> coreless =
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
                    Op.<ExecutorRig<PoolScenarios.Pool>>run(
                        "set both anew",
                        rig -> {
                          rig.executor.setThreadFactory(rig.executor.getThreadFactory());
                          rig.executor.setRejectedExecutionHandler(
                              rig.executor.getRejectedExecutionHandler());
                        })),
            pool(0, 1, SOON)
                .accounted("no thread can be had for a queued task")
                .before(alwaysFail)
                .thread(execute('A'))
                .thread(SIZE)
                .expect(
                    "no worker is on the books", (rig, history) -> rig.executor.getPoolSize() == 0))
        .preemptions(1)
        .deepAlso(coreless.thread(execute('B')));
  }

  static List<Check> queueIsAttended() {

    Op<ExecutorRig<Pool>> coreTimesOut =
        Op.run("allowCoreThreadTimeOut(true)", rig -> rig.executor.allowCoreThreadTimeOut(true));
    // No scenario here shuts the pool down, since a shutdown would start the missing worker.
    Scenario<ExecutorRig<Pool>> timeOut =
        pool(1, 1, SOON)
            .accounted("a task as the only core worker times out")
            .before(coreTimesOut)
            .thread(PRESTART, race(), execute('A'))
            .reaching("WorkerSet.retire");
    Scenario<ExecutorRig<Pool>> death =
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
    Scenario<ExecutorRig<Pool>> growing =
        handOff
            .accounted("two submitters want the last place")
            .thread(execute('A'))
            .thread(execute('B'))
            .expect(
                "there is never more than one worker",
                (rig, history) -> rig.executor.getLargestPoolSize() == 1);
    Scenario<ExecutorRig<Pool>> shrinking =
        pool(1, 1, SOON)
            .accounted("the core size drops as a worker goes idle")
            .thread(execute('A'), setCore(0))
            .expect("no worker remains", (rig, history) -> rig.executor.getPoolSize() == 0);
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
    Op<ExecutorRig<Pool>> completed =
        Op.of("getCompletedTaskCount()", rig -> rig.executor.getCompletedTaskCount());
    Scenario<ExecutorRig<Pool>> scenario =
        pool(1, 1, 0)
            .ending("the statistics are read as a worker dies")
            .thread(
                execute('A'), execute('B', steps(WAIT_AT_GATE, THROW)), race(), OPEN_GATE, SHUTDOWN)
            .thread(completed)
            .expect(
                "its tasks are neither forgotten nor counted twice",
                (rig, history) -> history.gave(2, 0, 1L) || history.gave(2, 0, 2L));
    return Interleavings.of(scenario).preemptions(1).deepAlso(scenario.thread(completed));
  }

  static List<Check> terminatesOnce() {
    Op<ExecutorRig<Pool>> endsEmpty =
        Op.of(
            "if terminated, is the queue empty?",
            rig -> !rig.executor.isTerminated() || rig.executor.getQueue().isEmpty());
    Scenario<ExecutorRig<Pool>> death =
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
                        (rig, history) -> history.gave(2, 0, true)))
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

  private static void waitAtGateDespiteInterrupt(ExecutorRig<?> rig, Job job)
      throws InterruptedException {
    try {
      WAIT_AT_GATE.perform(rig, job);
    } catch (InterruptedException stopped) {
      WAIT_AT_GATE.perform(rig, job);
    }
  }

  private static Scenario<ExecutorRig<Pool>> advancing(ExecutorContract<Pool> pool, String title) {
    return pool.ending(title)
        .after(STAGE)
        .expect(
            "the run state only advances",
            (Scenario.HistoryCondition<ExecutorRig<Pool>>) ThreadPoolScenarios::onlyAdvances)
        .expect("terminated() runs once", (rig, history) -> rig.executor.terminations() == 1);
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

  private static Scenario.HistoryCondition<ExecutorRig<Pool>> gave(int index, Object result) {
    return history -> history.gave(1, index, result);
  }

  /** Spins on the state, which the checker turns into a wait. If it never shrinks, that fails. */
  private static Op<ExecutorRig<Pool>> awaitSize(int most) {
    return Op.run(
        "wait until there is at most " + most + " worker",
        rig -> {
          while (rig.executor.workers.state().workers() > most) {
            Thread.onSpinWait();
          }
        });
  }

  private static Op<ExecutorRig<Pool>> setCore(int size) {
    return Op.run("setCorePoolSize(" + size + ")", rig -> rig.executor.setCorePoolSize(size));
  }

  private static Op<ExecutorRig<Pool>> setMaximum(int size) {
    return Op.run("setMaximumPoolSize(" + size + ")", rig -> rig.executor.setMaximumPoolSize(size));
  }

  private static Op<ExecutorRig<Pool>> remove(char job) {
    return Op.run(
        "remove(" + job + ")",
        rig -> rig.noteHandedBack(rig.executor.remove(rig.job(job)) ? 1 : 0));
  }
}
