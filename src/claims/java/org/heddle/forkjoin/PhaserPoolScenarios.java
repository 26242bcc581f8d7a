package org.heddle.forkjoin;

import static org.heddle.forkjoin.PoolSetup.finishing;
import static org.heddle.forkjoin.PoolSetup.fork;
import static org.heddle.forkjoin.PoolSetup.pool;
import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION;
import static org.heddle.testbed.contract.ExecutorOps.OPEN_GATE;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.WAIT_AT_GATE;
import static org.heddle.testbed.contract.ExecutorOps.steps;
import static org.heddle.testbed.contract.ExecutorOps.submit;
import static org.heddle.testbed.scenario.Op.race;

import java.util.function.Supplier;
import org.heddle.sync.Phaser;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.contract.Job;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Scenario;

/** Parties of a phaser that are tasks of a pool with too few workers for them. */
public final class PhaserPoolScenarios {
  private PhaserPoolScenarios() {}

  /** The supplier makes a phaser of two parties. */
  public static Check waitsCompensate(Supplier<Phaser> pair) {
    Job.Work meetAForkedParty =
        (fixture, job) -> {
          Phaser phaser = pair.get();
          fork('B', (sameRig, forked) -> phaser.arriveAndAwaitAdvance()).perform(fixture, job);
          phaser.arriveAndAwaitAdvance();
        };
    Scenario<ExecutorFixture<ForkJoinPool>> meeting =
        finishing(pool(1, 1), "AB", "the only worker waits for a party that it forked")
            .thread(
                submit('A', steps(WAIT_AT_GATE, meetAForkedParty)), SHUTDOWN, race(), OPEN_GATE);
    return Interleavings.of(meeting)
        .deepAlso(meeting.thread(AWAIT_TERMINATION, race()).thread(AWAIT_TERMINATION, race()));
  }
}
