package org.heddle.executor;

import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION;
import static org.heddle.testbed.contract.ExecutorOps.AWAIT_TERMINATION_BRIEFLY;
import static org.heddle.testbed.contract.ExecutorOps.SHUTDOWN;
import static org.heddle.testbed.contract.ExecutorOps.execute;
import static org.heddle.testbed.scenario.Op.race;

import java.util.concurrent.ExecutorService;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.contract.ExecutorFixture;
import org.heddle.testbed.explorer.Interleavings;
import org.heddle.testbed.scenario.Scenario;

/** The threads that await the termination of a pool of any kind. */
public final class TerminationScenarios {
  private TerminationScenarios() {}

  /** Each of three waiters wakes, and one with a time limit does not give up before it. */
  public static <E extends ExecutorService> Check waitersWake(ExecutorContract<E> pool) {
    Scenario<ExecutorFixture<E>> three =
        ExecutorContract.awaited(
                pool.ending("three threads await termination").thread(AWAIT_TERMINATION, race()))
            .expect(
                "each is told that the pool has terminated",
                (fixture, history) -> !history.results(AWAIT_TERMINATION.name()).contains(false));
    return Interleavings.of(
            three.thread(SHUTDOWN),
            pool.ending("a timed wait for termination")
                .thread(AWAIT_TERMINATION_BRIEFLY, race())
                .thread(execute('A'), SHUTDOWN))
        .preemptions(1)
        .deepAlso(three.thread(execute('A'), SHUTDOWN));
  }
}
