package org.heddle.executor;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.heddle.executor.PoolScenarios.REFUSE;
import static org.heddle.executor.PoolScenarios.THREADS;
import static org.heddle.executor.PoolScenarios.lifeOnOneThread;
import static org.heddle.testbed.contract.ExecutorContract.awaited;
import static org.heddle.testbed.contract.ExecutorOps.NOTHING;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.PASS_ALONE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN_NOW;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.awaitStart;
import static org.heddle.testbed.contract.ExecutorOps.cancel;
import static org.heddle.testbed.contract.ExecutorOps.get;
import static org.heddle.testbed.explorer.runtime.Threads.NEVER;
import static org.heddle.testbed.explorer.runtime.Threads.SOON;
import static org.heddle.testbed.scenario.Op.race;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledFuture;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.ExecutorOps;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.scenario.Op;
import org.heddle.testbed.scenario.Scenario;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link ScheduledThreadPoolExecutor} guarantees. */
public final class ScheduledThreadPoolExecutorClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ScheduledThreadPoolExecutor.class);
  private static final String MODEL = "ScheduledPool";

  private static final Op<ExecutorFixture<ScheduledThreadPoolExecutor>> PRESTART =
      Op.of("prestartAllCoreThreads()", fixture -> fixture.executor.prestartAllCoreThreads());

  @Override
  public void declare(Declarations declarations) {
    declarations
        .about(ScheduledThreadPoolExecutor.class)
        .onOneThread(lifeOnOneThread(threads -> new ScheduledThreadPoolExecutor(1, threads)))
        .claim(
            "never-early",
            "No task, and no run of a periodic task, starts before it is due, whatever wakes the worker.",
            neverEarly())
        .claim(
            "due-task-starts",
            "While a worker is idle a due task starts: it waits neither for a later task nor for a running one.",
            dueTaskStarts())
        .claim(
            "periodic-never-overlaps",
            "A periodic task that is overdue runs again, but not until its last run has ended.",
            neverOverlaps())
        .claim(
            "every-future-ends",
            "Against both shutdowns, each task is rejected or handed back, or its future completes or is cancelled, and the pool terminates.",
            Check.all(
                everyFutureEnds(),
                scheduler(1).oneFateOnRealThreads(),
                new ModelCheck(MODEL, "Shutdown"),
                SPEC.modelChecking(),
                SPEC.stress()));
  }

  private static Check neverEarly() {
    Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> woken =
        punctual("a worker is woken by the shutdown").thread(timed(SOON), SHUTDOWN);
    Op<ExecutorFixture<ScheduledThreadPoolExecutor>> twice =
        Op.run(
            "run A twice at a fixed rate",
            fixture -> {
              long start = System.nanoTime();
              Job.Work work = (shared, job) -> requireTime(start + (job.runs() - 1) * SOON);
              fixture.job('A').offer(secondRunThrows(work), job -> atFixedRate(fixture, job, SOON));
            });
    return Interleavings.of(
            woken,
            punctual("the first task is removed while the worker sleeps on it")
                .before(removeOnCancel())
                .thread(
                    schedule('B', SOON, NOTHING),
                    timed(2 * SOON),
                    race(),
                    cancel('B', false),
                    SHUTDOWN),
            scheduler(1)
                .scenario("the second run of a periodic task")
                .thread(twice, awaitPlannedEnd(), SHUTDOWN))
        .preemptions(1)
        .deepAlso(awaited(woken));
  }

  private static Check dueTaskStarts() {
    Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> earlier =
        scheduler(1)
            .ending("an earlier task comes as the worker goes to sleep on a later one")
            .thread(
                schedule('A', NEVER, NOTHING),
                schedule('B', SOON, NOTHING),
                awaitStart('B'),
                SHUTDOWN_NOW);
    return Interleavings.of(
            earlier,
            scheduler(2)
                .ending("the watcher leaves with a task that waits for the next")
                .thread(
                    PRESTART,
                    schedule('A', SOON, (fixture, job) -> fixture.job('B').awaitRuns(1)),
                    schedule('B', SOON, NOTHING),
                    SHUTDOWN,
                    race()),
            scheduler(2)
                .ending("the same, with no shutdown to wake the other worker")
                .thread(
                    PRESTART,
                    Op.run("sleep until both workers wait", fixture -> NANOSECONDS.sleep(SOON)),
                    schedule('A', SOON, (fixture, job) -> fixture.job('B').awaitRuns(1)),
                    schedule('B', SOON, NOTHING),
                    awaitStart('B'),
                    race(),
                    SHUTDOWN))
        .preemptions(1)
        .deepAlso(earlier.thread(schedule('C', 0, NOTHING)).thread(awaitStart('B')));
  }

  private static Check neverOverlaps() {
    Op<ExecutorFixture<ScheduledThreadPoolExecutor>> overdue =
        Op.of(
            "run A twice, each time for a whole period",
            fixture ->
                fixture
                    .job('A')
                    .offer(secondRunThrows(PASS_ALONE), job -> atFixedRate(fixture, job, SOON)));
    Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> twoWorkers =
        scheduler(2)
            .scenario("a second worker is idle while the task is overdue")
            .before(keepPeriodic())
            .thread(PRESTART, race(), overdue, SHUTDOWN)
            .expect("no two runs overlap", (fixture, history) -> !fixture.sawOverlap())
            .expect("it runs twice", (fixture, history) -> fixture.job('A').runs() == 2);
    return Interleavings.of(twoWorkers).preemptions(1).deepAlso(awaited(twoWorkers));
  }

  private static List<Check> everyFutureEnds() {
    Op<ExecutorFixture<ScheduledThreadPoolExecutor>> dropDelayed =
        Op.run(
            "drop delayed tasks at shutdown",
            fixture -> fixture.executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false));
    Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> first =
        scheduler(1)
            .ending("schedule and get against shutdown, with no worker yet")
            .thread(schedule('A', 0, NOTHING), get('A'))
            .thread(SHUTDOWN);
    Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> goingBack =
        periodicEnds("shutdown as a periodic task goes back")
            .thread(rarely(), race(), OPEN_GATE, SHUTDOWN);
    return List.of(
        Interleavings.of(
                first,
                scheduler(1)
                    .ending("schedule against a shutdown that drops delayed tasks")
                    .before(dropDelayed)
                    .thread(schedule('A', NEVER, NOTHING))
                    .thread(SHUTDOWN),
                scheduler(1)
                    .ending("the policies change during a cancel and a shutdown")
                    .thread(schedule('A', NEVER, NOTHING), race(), cancel('A', false), SHUTDOWN)
                    .thread(dropDelayed, keepPeriodic(), removeOnCancel()),
                scheduler(1)
                    .ending("schedule against shutdownNow")
                    .thread(schedule('A', SOON, NOTHING))
                    .thread(SHUTDOWN_NOW))
            .preemptions(1)
            .deepAlso(first.thread(schedule('C', SOON, NOTHING))),
        Interleavings.of(
                scheduler(1)
                    .ending(
                        "execute against a shutdown that has ended the pool and is yet to sweep")
                    .thread(ExecutorOps.execute('A').pausedAt("BlockingQueue.offer"))
                    .thread(SHUTDOWN.pausedAt("ScheduledThreadPoolExecutor.sweep")),
                goingBack,
                periodicEnds("shutdownNow as a periodic task goes back")
                    .thread(rarely(), race(), OPEN_GATE, SHUTDOWN_NOW),
                periodicEnds("a cancel as a periodic task that outlives the shutdown goes back")
                    .before(keepPeriodic(), removeOnCancel())
                    .thread(rarely(), SHUTDOWN, race(), OPEN_GATE, cancel('A', false)))
            .deepAlso(awaited(goingBack)));
  }

  private static ExecutorContract<ScheduledThreadPoolExecutor> scheduler(int core) {
    return new ExecutorContract<>(() -> new ScheduledThreadPoolExecutor(core, THREADS, REFUSE));
  }

  /** A scenario in which A's future holds the complaint if it was early. */
  private static Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> punctual(String title) {
    return scheduler(1).ending(title).after(get('A'));
  }

  private static Scenario<ExecutorFixture<ScheduledThreadPoolExecutor>> periodicEnds(String title) {
    return scheduler(1)
        .scenario(title)
        .expect(
            "the future is either cancelled or handed back",
            (fixture, history) ->
                fixture.job('A').future().isCancelled() != (fixture.handedBack() == 1))
        .expect(
            "the pool terminates with nothing queued",
            (fixture, history) ->
                fixture.executor.isTerminated() && fixture.executor.getQueue().isEmpty());
  }

  private static Op<ExecutorFixture<ScheduledThreadPoolExecutor>> schedule(
      char name, long delay, Job.Work work) {
    String when = delay == 0 ? "now" : delay == NEVER ? "in years" : "soon";
    return Op.of(
        "schedule(" + name + ", " + when + ")",
        fixture ->
            fixture
                .job(name)
                .offer(work, job -> fixture.executor.schedule(job, delay, NANOSECONDS)));
  }

  /** Schedules A, which throws if it starts early. The clock is at zero when a scenario begins. */
  private static Op<ExecutorFixture<ScheduledThreadPoolExecutor>> timed(long delay) {
    return schedule('A', delay, (fixture, job) -> requireTime(delay));
  }

  /** Schedules A to run now, as far as the gate, and next in years. */
  private static Op<ExecutorFixture<ScheduledThreadPoolExecutor>> rarely() {
    return Op.of(
        "scheduleWithFixedDelay(A)",
        fixture ->
            fixture
                .job('A')
                .offer(
                    WAIT_AT_GATE,
                    job -> fixture.executor.scheduleWithFixedDelay(job, 0, NEVER, NANOSECONDS)));
  }

  private static ScheduledFuture<?> atFixedRate(
      ExecutorFixture<ScheduledThreadPoolExecutor> fixture, Job job, long period) {
    return fixture.executor.scheduleAtFixedRate(job, 0, period, NANOSECONDS);
  }

  private static Job.Work secondRunThrows(Job.Work work) {
    return (fixture, job) -> {
      work.perform(fixture, job);
      if (job.runs() >= 2) {
        throw new PoolScenarios.Planned();
      }
    };
  }

  /** Waits until A has thrown, and passes the exception on unless it was the planned one. */
  private static Op<ExecutorFixture<ScheduledThreadPoolExecutor>> awaitPlannedEnd() {
    return Op.run(
        "A.get()",
        fixture -> {
          try {
            Object unused = fixture.job('A').future().get();
          } catch (ExecutionException e) {
            if (!(e.getCause() instanceof PoolScenarios.Planned)) {
              throw e;
            }
          }
        });
  }

  private static void requireTime(long due) {
    if (System.nanoTime() < due) {
      throw new IllegalStateException("the task starts early");
    }
  }

  private static Op<ExecutorFixture<ScheduledThreadPoolExecutor>> keepPeriodic() {
    return Op.run(
        "keep periodic tasks after shutdown",
        fixture -> fixture.executor.setContinueExistingPeriodicTasksAfterShutdownPolicy(true));
  }

  private static Op<ExecutorFixture<ScheduledThreadPoolExecutor>> removeOnCancel() {
    return Op.run("remove on cancel", fixture -> fixture.executor.setRemoveOnCancelPolicy(true));
  }
}
