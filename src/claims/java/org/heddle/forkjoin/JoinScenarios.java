package org.heddle.forkjoin;

import static org.heddle.forkjoin.PoolSetup.finishing;
import static org.heddle.forkjoin.PoolSetup.fork;
import static org.heddle.forkjoin.PoolSetup.join;
import static org.heddle.forkjoin.PoolSetup.managed;
import static org.heddle.forkjoin.PoolSetup.pool;
import static org.heddle.forkjoin.PoolSetup.requireEnded;
import static org.heddle.forkjoin.PoolSetup.task;
import static org.heddle.forkjoin.PoolSetup.untilStarted;
import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION;
import static org.heddle.testbed.contract.ExecutorOps.NOTHING;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.awaitStart;
import static org.heddle.testbed.contract.ExecutorOps.get;
import static org.heddle.testbed.contract.ExecutorOps.steps;
import static org.heddle.testbed.contract.ExecutorOps.submit;
import static org.heddle.testbed.scenario.Op.race;

import org.heddle.sync.CountDownLatch;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Scenario;

/** Scenarios in which workers fork, join and block. */
final class JoinScenarios {
  private JoinScenarios() {}

  static Check forkPrecedesRun() {
    Job.Work handOver =
        (fixture, job) -> {
          int[] box = new int[1];
          // Made before the write, which the task's final fields would otherwise publish.
          ForkJoinTask<?> child = ForkJoinTask.adapt(() -> box[0] *= 2);
          box[0] = 1;
          child.fork().join();
          if (box[0] != 2) {
            throw new AssertionError(
                "the task missed the write before fork, or join missed the task's");
          }
        };
    return Interleavings.of(
            finishing(pool(2, 0), "AB", "a fork for a thief that needs no waking")
                .thread(
                    submit('A', steps(WAIT_AT_GATE, handOver)),
                    submit('B', WAIT_AT_GATE),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE)
                .reaching("Worker.runStolen"),
            finishing(pool(2, 0), "AB", "a fork that an idle worker may steal")
                .thread(
                    submit('A', steps(WAIT_AT_GATE, handOver)),
                    submit('B'),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE)
                .reaching("Worker.runStolen", "ForkJoinTask.addWaiter"))
        .deepAlso(
            finishing(pool(2, 0), "AB", "two such tasks")
                .thread(submit('A', handOver))
                .thread(submit('B', handOver))
                .thread(SHUTDOWN));
  }

  /** One worker, so a join that waits for anything but its own deque needs the spare. */
  static Check finishOnOneWorker() {
    Job.Work nested =
        steps(fork('B', steps(fork('C', NOTHING), join('C'))), join('B'), requireEnded('B', 'C'));
    Job.Work oldestFirst = steps(fork('B', NOTHING), fork('C', NOTHING), join('B'), join('C'));
    Scenario<ExecutorFixture<ForkJoinPool>> submitted =
        finishing(pool(1, 1), "ABC", "a join of a submission that is behind another")
            .thread(
                submit('A', steps(WAIT_AT_GATE, join('C'))),
                submit('B'),
                submit('C'),
                SHUTDOWN,
                race(),
                OPEN_GATE)
            .reaching("Compensation.whileBlocked");
    return Interleavings.of(
            finishing(pool(1, 0), "ABC", "nested joins, with no spare")
                .thread(submit('A', nested), SHUTDOWN),
            finishing(pool(1, 0, Threads.NEVER, true), "ABC", "joins in async mode")
                .thread(submit('A', oldestFirst), SHUTDOWN),
            finishing(pool(1, 0), "AB", "a join of a submission, with no spare")
                .thread(
                    submit('A', steps(WAIT_AT_GATE, join('B'))),
                    submit('B'),
                    race(),
                    OPEN_GATE,
                    SHUTDOWN),
            submitted)
        .deepAlso(submitted.thread(get('A')).thread(get('C')));
  }

  static Check finishOnTwoWorkers() {
    Job.Work thiefForks = steps(WAIT_AT_GATE, fork('C', NOTHING), join('C'));
    Job.Work joinsThief =
        steps(fork('B', thiefForks), WAIT_AT_GATE, join('B'), requireEnded('B', 'C'));
    Scenario<ExecutorFixture<ForkJoinPool>> leapfrog =
        finishing(pool(2, 0), "ABC", "a joiner steals from its thief")
            .thread(submit('A', joinsThief), SHUTDOWN, race(), OPEN_GATE)
            .reaching("Worker.runStolen", "Compensation.whileBlocked");
    return Interleavings.of(leapfrog).deepAlso(leapfrog.thread(get('A')).thread(AWAIT_TERMINATION));
  }

  /** Four tasks on two workers are too many steps for two preemptions. */
  static Check helpOnlyTheThief() {
    // C has nothing to do with A. It leaves in its deque a task that joins A, until A has ended.
    Job.Work unrelated =
        (fixture, job) -> {
          ForkJoinTask<?> a = task(fixture, 'A');
          CountDownLatch afterA = new CountDownLatch(1);
          var unused =
              ForkJoinTask.adapt(
                      () -> {
                        a.quietlyJoin();
                        afterA.countDown();
                      })
                  .fork();
          afterA.await();
        };
    Scenario<ExecutorFixture<ForkJoinPool>> movedOn =
        finishing(pool(2, 0), "ABC", "the thief finishes, and goes on to other work")
            .thread(
                submit('A', steps(fork('B', WAIT_AT_GATE), WAIT_AT_GATE, join('B'))),
                awaitStart('B'),
                submit('C', unrelated),
                SHUTDOWN,
                race(),
                OPEN_GATE)
            .reaching("Worker.stealPartOf");
    return Interleavings.of(movedOn)
        .deepAlso(movedOn.thread(AWAIT_TERMINATION).thread(AWAIT_TERMINATION))
        .preemptions(1);
  }

  static Check managedBlockDoesNotStarve() {
    Job.Work needsB = managed(untilStarted('B'));
    Scenario<ExecutorFixture<ForkJoinPool>> late =
        finishing(pool(1, 1), "AB", "a submission as the only worker blocks")
            .thread(
                submit('A', steps(WAIT_AT_GATE, needsB)), race(), OPEN_GATE, submit('B'), SHUTDOWN);
    return Interleavings.of(
            finishing(pool(1, 1), "AB", "the only worker blocks on what it forked")
                .thread(
                    submit('A', steps(WAIT_AT_GATE, fork('B', NOTHING), needsB)),
                    SHUTDOWN,
                    race(),
                    OPEN_GATE),
            late)
        .deepAlso(late.thread(get('A')).thread(AWAIT_TERMINATION));
  }

  /** Three workers are too many steps for two preemptions. */
  static Check sparesBlockToo() {
    Scenario<ExecutorFixture<ForkJoinPool>> chain =
        finishing(pool(1, 2), "ABC", "the spare blocks too")
            .thread(
                submit('A', steps(WAIT_AT_GATE, managed(untilStarted('C')))),
                submit('B', managed(untilStarted('C'))),
                submit('C'),
                SHUTDOWN,
                race(),
                OPEN_GATE);
    return Interleavings.of(chain).deepAlso(chain.thread(get('A')).thread(get('B'))).preemptions(1);
  }
}
