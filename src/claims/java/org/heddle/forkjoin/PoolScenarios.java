package org.heddle.forkjoin;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.heddle.forkjoin.PoolSetup.finishing;
import static org.heddle.forkjoin.PoolSetup.fork;
import static org.heddle.forkjoin.PoolSetup.haveEnded;
import static org.heddle.forkjoin.PoolSetup.managed;
import static org.heddle.forkjoin.PoolSetup.outlasting;
import static org.heddle.forkjoin.PoolSetup.pool;
import static org.heddle.forkjoin.PoolSetup.requireEnded;
import static org.heddle.forkjoin.PoolSetup.untilStarted;
import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION;
import static org.heddle.testbed.contract.ExecutorOps.NOTHING;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN_NOW;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.awaitStart;
import static org.heddle.testbed.contract.ExecutorOps.execute;
import static org.heddle.testbed.contract.ExecutorOps.steps;
import static org.heddle.testbed.contract.ExecutorOps.submit;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.check.OneThreadCheck;
import org.heddle.testbed.contract.Deadlines;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios on a pool's signalling, counts, quiescence and shutdown. */
final class PoolScenarios {
  private static final Op<ExecutorFixture<ForkJoinPool>> AWAIT_QUIESCENCE =
      Op.of(
          "awaitQuiescence()",
          fixture -> fixture.executor.awaitQuiescence(Threads.NEVER, NANOSECONDS));

  private static final Op<ExecutorFixture<ForkJoinPool>> WIDEN =
      Op.of("setParallelism(2)", fixture -> fixture.executor.setParallelism(2));

  private PoolScenarios() {}

  /** A pool has no use without a worker, so this has one, which does everything and never parks. */
  static OneThreadCheck onOneWorker() {
    return new PlainCheck(
            "fork, join and shut down on one worker",
            1,
            rounds -> {
              List<Thread> threads = new ArrayList<>();
              ForkJoinPool.ForkJoinWorkerThreadFactory factory =
                  owner -> {
                    ForkJoinWorkerThread thread = new ForkJoinWorkerThread(owner);
                    threads.add(thread);
                    return thread;
                  };
              ForkJoinPool pool = new ForkJoinPool(1, factory, null, false);
              ForkJoinTask<Integer> parent =
                  pool.submit(
                      () -> {
                        List<ForkJoinTask<Integer>> parts = new ArrayList<>();
                        for (int part : List.of(1, 2, 4)) {
                          parts.add(ForkJoinTask.adapt(() -> part).fork());
                        }
                        pool.shutdown();
                        return parts.get(1).join() + parts.get(0).join() + parts.get(2).join();
                      });
              threads.get(0).join(SECONDS.toMillis(20));
              assertTrue(pool.isTerminated(), "the pool terminates");
              assertEquals(7, parent.join());
            })
        .onOneThread();
  }

  static Check forksMeetOneFate() {
    ExecutorContract<ForkJoinPool> one = pool(1, 0);
    Job.Work forksTwo = steps(WAIT_AT_GATE, fork('B', NOTHING), fork('C', NOTHING));
    Scenario<ExecutorFixture<ForkJoinPool>> swept =
        one.ending("forks against shutdownNow")
            .thread(submit('A', forksTwo), race(), OPEN_GATE, SHUTDOWN_NOW);
    return Interleavings.of(
            swept,
            one.ending("a task that outlasts what it forked, against shutdownNow")
                .thread(
                    submit('A', steps(WAIT_AT_GATE, fork('B', NOTHING), outlasting('B'))),
                    race(),
                    OPEN_GATE,
                    SHUTDOWN_NOW),
            finishing(pool(2, 0), "ABC", "the owner and a thief share out two forks")
                .thread(
                    submit('A', steps(fork('B', WAIT_AT_GATE), fork('C', NOTHING), WAIT_AT_GATE)),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE))
        .deepAlso(swept.thread(SHUTDOWN_NOW).thread(AWAIT_TERMINATION));
  }

  static Check missesNoSignal() {
    Scenario<ExecutorFixture<ForkJoinPool>> retiring =
        finishing(pool(1, 0, Threads.SOON, false), "AB", "a task as the last worker retires")
            .thread(submit('A'), race(), submit('B'), awaitStart('B'), SHUTDOWN)
            .reaching("Counts.afterRetirement");
    return Interleavings.of(
            pool(1, 0)
                .ending("a submission as the only worker goes idle")
                .thread(execute('A'), execute('B'), awaitStart('B'), SHUTDOWN),
            retiring,
            finishing(pool(2, 0), "ABC", "a fork as the only thief goes idle")
                .thread(
                    submit('A', steps(WAIT_AT_GATE, fork('C', NOTHING), untilStarted('C'))),
                    submit('B', WAIT_AT_GATE),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE))
        .deepAlso(retiring.thread(submit('C')).thread(AWAIT_TERMINATION));
  }

  /** Two workers with four tasks, or with two callers, are too many steps for two preemptions. */
  static Check missesNoSignalInLargerPools() {
    // Joining the middle one of three hides the newest for a moment. Only the other worker can run
    // it.
    Job.Work hidesC =
        (fixture, job) -> {
          var unused = ForkJoinTask.adapt(() -> {}).fork();
          ForkJoinTask<?> middle = ForkJoinTask.adapt(() -> {}).fork();
          steps(fork('C', NOTHING), WAIT_AT_GATE).perform(fixture, job);
          middle.join();
          fixture.job('C').awaitRuns(1);
        };
    Scenario<ExecutorFixture<ForkJoinPool>> rising =
        finishing(pool(1, 0), "AB", "the parallelism rises as a task arrives")
            .thread(submit('A', untilStarted('B')), race(), submit('B'), SHUTDOWN)
            .thread(WIDEN);
    return Interleavings.of(
            rising,
            finishing(pool(2, 0), "ABC", "a join hides a task as the only thief goes idle")
                .thread(
                    submit('B', WAIT_AT_GATE),
                    awaitStart('B'),
                    submit('A', hidesC),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE)
                .reaching("WorkStealingDeque.cutOut"))
        .deepAlso(rising.thread(submit('C')))
        .preemptions(1);
  }

  static Check countsStayRight() {
    Op<ExecutorFixture<ForkJoinPool>> look =
        Op.of(
            "are the counts in range?",
            fixture -> {
              Counts counts = fixture.executor.control.counts();
              return counts.running() >= 0
                  && counts.idle() >= 0
                  && counts.total() <= fixture.executor.getParallelism();
            });
    Scenario.HistoryCondition<ExecutorFixture<ForkJoinPool>> inRange =
        history -> !history.results(look.name()).contains(false);
    Scenario<ExecutorFixture<ForkJoinPool>> churn =
        pool(1, 0, Threads.SOON, false)
            .accounted("workers retire and start, with no shutdown")
            .expect("the counts are always in range", inRange)
            .expect(
                "every worker is counted out",
                (fixture, history) ->
                    fixture.executor.control.counts().equals(Counts.NONE)
                        && fixture.executor.registry.workers().length == 0)
            .reaching("Counts.afterRetirement", "Registry.startWorker");
    return Interleavings.of(
            churn.thread(submit('A'), race(), submit('B'), look),
            churn.thread(submit('A'), look).thread(submit('B'), look))
        .deepAlso(churn.thread(submit('A'), look).thread(submit('B'), look).thread(submit('C')));
  }

  static Check parallelismChangesAtomically() {
    Scenario<ExecutorFixture<ForkJoinPool>> scenario =
        pool(1, 0)
            .accounted("two threads raise the parallelism")
            .thread(WIDEN)
            .thread(WIDEN)
            .expect(
                "only one finds the old value",
                (fixture, history) -> history.gave(1, 0, 1) != history.gave(2, 0, 1));
    return Interleavings.of(scenario)
        .deepAlso(
            scenario.thread(
                Op.of("getParallelism()", fixture -> fixture.executor.getParallelism())));
  }

  static Check stealsStayCounted() {
    Op<ExecutorFixture<ForkJoinPool>> count =
        Op.of("getStealCount()", fixture -> fixture.executor.getStealCount());
    Scenario<ExecutorFixture<ForkJoinPool>> scenario =
        pool(1, 0, Threads.SOON, false)
            .accounted("the steals are counted as the worker retires")
            .thread(submit('A'), awaitStart('A'), race(), count)
            .reaching("Registry.remove")
            .expect("its steal counts once", (fixture, history) -> history.gave(1, 2, 1L));
    Scenario<ExecutorFixture<ForkJoinPool>> early =
        pool(1, 0)
            .ending("the steals are counted as one is made")
            .thread(submit('A'), count, SHUTDOWN)
            .expect(
                "it counts at most once",
                (fixture, history) -> history.gave(1, 1, 0L) || history.gave(1, 1, 1L));
    return Interleavings.of(scenario, early).deepAlso(scenario.thread(count).thread(count));
  }

  static Check quiescenceIsTrue() {
    Op<ExecutorFixture<ForkJoinPool>> truthful =
        Op.of(
            "if quiescent, is all done?",
            fixture -> !fixture.executor.isQuiescent() || haveEnded(fixture, 'A', 'B'));
    Op<ExecutorFixture<ForkJoinPool>> done =
        Op.of(truthful.name(), fixture -> haveEnded(fixture, 'A', 'B'));
    Scenario.HistoryCondition<ExecutorFixture<ForkJoinPool>> honest =
        history -> !history.results(truthful.name()).contains(false);
    Function<String, Scenario<ExecutorFixture<ForkJoinPool>>> one =
        title ->
            finishing(pool(1, 0), "AB", title)
                .expect("quiescence is not reported while work remains", honest);
    Job.Work helpsQuiesce = (fixture, job) -> ForkJoinTask.helpQuiesce();
    Scenario<ExecutorFixture<ForkJoinPool>> awaited =
        one.apply("awaitQuiescence against a fork")
            .thread(submit('A', fork('B', NOTHING)), AWAIT_QUIESCENCE, done, SHUTDOWN);
    return Interleavings.of(
            one.apply("a task as the worker goes idle")
                .thread(submit('A'), submit('B'), truthful, SHUTDOWN),
            one.apply("a worker is in a managed block")
                .thread(
                    submit('B'), submit('A', managed(WAIT_AT_GATE)), truthful, OPEN_GATE, SHUTDOWN),
            one.apply("a worker is in helpQuiesce")
                .thread(
                    submit('A', steps(fork('B', NOTHING), helpsQuiesce, requireEnded('B'))),
                    truthful,
                    SHUTDOWN),
            awaited,
            finishing(pool(2, 0), "ABC", "helpQuiesce while a thief forks")
                .thread(
                    submit(
                        'A',
                        steps(
                            fork('B', steps(WAIT_AT_GATE, fork('C', NOTHING))),
                            WAIT_AT_GATE,
                            helpsQuiesce,
                            requireEnded('B', 'C'))),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE))
        .deepAlso(awaited.thread(AWAIT_QUIESCENCE).thread(submit('C')));
  }

  /** The thread that shuts the pool down waits first, since a shutdown would wake the others. */
  static Check quiescenceWakesWaiters() {
    Op<ExecutorFixture<ForkJoinPool>> briefly =
        Op.of(
            "awaitQuiescence(soon)",
            fixture ->
                Deadlines.kept(
                    Threads.SOON,
                    () -> fixture.executor.awaitQuiescence(Threads.SOON, NANOSECONDS)));
    Function<String, Scenario<ExecutorFixture<ForkJoinPool>>> busy =
        title ->
            finishing(pool(1, 0), "A", title)
                .thread(submit('A', WAIT_AT_GATE), race(), OPEN_GATE, AWAIT_QUIESCENCE, SHUTDOWN);
    return Interleavings.of(
            busy.apply("a timed wait for quiescence").thread(briefly, race()),
            busy.apply("three threads await quiescence")
                .thread(AWAIT_QUIESCENCE, race())
                .thread(AWAIT_QUIESCENCE, race()))
        .preemptions(1);
  }

  static Check shutdownFinishesWork() {
    Scenario<ExecutorFixture<ForkJoinPool>> first =
        finishing(PoolSetup.stripedPool(), "A", "shutdown between a submission and its signal")
            .thread(submit('A'))
            .thread(SHUTDOWN);
    return Interleavings.of(
            first,
            finishing(pool(1, 0), "ABC", "tasks go on forking after shutdown")
                .thread(submit('A', fork('B', fork('C', NOTHING))), SHUTDOWN, AWAIT_TERMINATION),
            pool(1, 0)
                .ending("two threads await the termination")
                .thread(AWAIT_TERMINATION, race())
                .thread(AWAIT_TERMINATION, race())
                .thread(SHUTDOWN),
            finishing(pool(2, 0), "AB", "the last two workers go idle together")
                .thread(
                    submit('A', WAIT_AT_GATE),
                    submit('B', WAIT_AT_GATE),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE))
        .deepAlso(first.thread(submit('B')));
  }

  static Check shutdownNowEndsJoins() {
    Job.Work joinsForEver = (fixture, job) -> ForkJoinTask.adapt(() -> {}).quietlyJoin();
    Scenario<ExecutorFixture<ForkJoinPool>> stuck =
        pool(1, 0)
            .ending("shutdownNow against a join of a task that nobody runs")
            .thread(submit('A', joinsForEver), SHUTDOWN_NOW);
    return Interleavings.of(
            stuck,
            pool(2, 0)
                .ending("shutdownNow against a helpQuiesce that another task outlasts")
                .thread(
                    submit('B', steps(WAIT_AT_GATE, outlasting('A'))),
                    awaitStart('B'),
                    submit('A', (fixture, job) -> ForkJoinTask.helpQuiesce()),
                    OPEN_GATE,
                    race(),
                    SHUTDOWN_NOW))
        .deepAlso(stuck.thread(SHUTDOWN_NOW).thread(AWAIT_TERMINATION));
  }
}
