package org.heddle;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.heddle.executor.PoolScenarios.THREADS;
import static org.heddle.executor.PoolScenarios.THROW;
import static org.heddle.executor.PoolScenarios.lifeOnOneThread;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.PASS_ALONE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.execute;
import static org.heddle.testbed.scenario.Op.race;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.heddle.sync.CountDownLatch;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.plain.PlainCheck;
import org.heddle.testbed.scenario.Scenario;

/** What the executors made by {@link Executors} guarantee, beyond what their pools do. */
public final class ExecutorsClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(Executors.class);

  @Override
  public void declare(Declarations declarations) {
    ExecutorContract<ExecutorService> single =
        new ExecutorContract<>(() -> Executors.newSingleThreadExecutor(THREADS));
    ExecutorContract<ExecutorService> cached =
        new ExecutorContract<>(() -> Executors.newCachedThreadPool(THREADS));
    declarations
        .about(Executors.class)
        .onOneThread(lifeOnOneThread(Executors::newSingleThreadExecutor))
        .claim(
            "single-thread-one-at-a-time",
            "A single-thread executor runs its tasks one at a time, even when one kills the worker, and runs them even if no variable holds it.",
            oneAtATime(single),
            new PlainCheck(
                "submit to an executor that is not kept, during a collection",
                1,
                ExecutorsClaims::submitAndForget),
            new PlainCheck(
                "a task is queued in an executor that is collected",
                1,
                ExecutorsClaims::queueAndForget),
            SPEC.modelChecking(),
            SPEC.stress())
        .claim(
            "cached-never-queues",
            "In a cached pool no task waits for another, even as an idle worker times out.",
            neverQueues(cached),
            cached.oneFateOnRealThreads());
  }

  private static Check oneAtATime(ExecutorContract<ExecutorService> single) {
    Job.Work dieAtGate =
        (fixture, job) -> {
          WAIT_AT_GATE.perform(fixture, job);
          THROW.perform(fixture, job);
        };
    Scenario<ExecutorFixture<ExecutorService>> dying =
        single
            .ending("tasks arrive as the worker dies")
            .thread(execute('A', dieAtGate), race(), OPEN_GATE)
            .thread(execute('B', PASS_ALONE), execute('C', PASS_ALONE), SHUTDOWN)
            .expect("no two tasks overlap", (fixture, history) -> !fixture.sawOverlap())
            .reaching("WorkerSet.replace");
    Scenario<ExecutorFixture<ExecutorService>> first =
        single
            .ending("two first tasks")
            .thread(execute('A', PASS_ALONE))
            .thread(execute('B', PASS_ALONE), SHUTDOWN)
            .expect("no two tasks overlap", (fixture, history) -> !fixture.sawOverlap());
    return Interleavings.of(first, dying).preemptions(1).deepAlso(dying.thread(SHUTDOWN));
  }

  /** No scenario shuts the pool down: every worker times out in the end. */
  private static Check neverQueues(ExecutorContract<ExecutorService> cached) {
    Job.Work needsC = (fixture, job) -> fixture.job('C').awaitRuns(1);
    return Interleavings.of(
            cached
                .accounted("two tasks come for one idle worker, and the first needs the second")
                .thread(execute('A'), race(), execute('B', needsC), execute('C')))
        .preemptions(1)
        .deepAlso(
            cached
                .accounted("three submitters")
                .thread(execute('A'))
                .thread(execute('B', needsC))
                .thread(execute('C')));
  }

  private static void queueAndForget(int rounds) throws Exception {
    for (int round = 0; round < rounds; round++) {
      CountDownLatch collected = new CountDownLatch(1);
      Future<Boolean> queued = queueBehind(collected);
      System.gc();
      collected.countDown();
      assertTrue(queued.get(20, SECONDS), "the task is interrupted");
    }
  }

  /** Queues a task behind one that waits for the latch, and keeps no hold on their executor. */
  private static Future<Boolean> queueBehind(CountDownLatch latch) {
    ExecutorService executor = Executors.newSingleThreadExecutor(ExecutorsClaims::daemon);
    Future<Boolean> unused = executor.submit(() -> latch.await(20, SECONDS));
    return executor.submit(() -> !Thread.interrupted());
  }

  private static Thread daemon(Runnable worker) {
    Thread thread = new Thread(worker);
    thread.setDaemon(true);
    return thread;
  }

  /** The thread factory collects, in the middle of submit. Nothing can end its daemon thread. */
  private static void submitAndForget(int rounds) throws Exception {
    ThreadFactory collecting =
        worker -> {
          System.gc();
          return daemon(worker);
        };
    for (int round = 0; round < rounds; round++) {
      Future<Boolean> undisturbed =
          Executors.newSingleThreadExecutor(collecting)
              .submit(
                  () -> {
                    System.gc();
                    return !Thread.interrupted();
                  });
      assertTrue(undisturbed.get(20, SECONDS), "the task is interrupted");
    }
  }
}
