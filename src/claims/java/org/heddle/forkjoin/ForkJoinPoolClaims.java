package org.heddle.forkjoin;

import org.heddle.executor.TerminationScenarios;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link ForkJoinPool} guarantees. */
public final class ForkJoinPoolClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ForkJoinPool.class);

  @Override
  public void declare(Declarations declarations) {
    ExecutorContract<ForkJoinPool> contract = PoolSetup.pool(1, 0);
    declarations
        .about(ForkJoinPool.class)
        .onOneThread(PoolScenarios.onOneWorker())
        .claim(
            "one-fate",
            "Every forked or submitted task runs once, is cancelled or is rejected, against both shutdowns.",
            Check.all(
                contract.oneFate(),
                PoolScenarios.forksMeetOneFate(),
                SubmissionScenarios.stolenOnceInStreaks(),
                contract.oneFateOnRealThreads(),
                SPEC.modelChecking(),
                SPEC.stress()))
        .claim(
            "one-common-pool",
            "Threads that first use the common pool together, by a fork or by name, all get the same one.",
            CommonPoolScenarios.isMadeOnce())
        .claim(
            "no-missed-signal",
            "A task that is pushed as the last free worker goes idle or retires still runs, with no later call to help it.",
            PoolScenarios.missesNoSignalInLargerPools(),
            PoolScenarios.missesNoSignal(),
            contract.startsWhatItAccepts(),
            new ModelCheck("IdleSignal", "Progress"))
        .claim(
            "counts-stay-right",
            "As workers retire and start, the pool's counts stay between zero and its limit, leave no task without a worker, and return to zero.",
            PoolScenarios.countsStayRight())
        .claim(
            "setParallelism-atomic",
            "Of threads that change the parallelism together, each is told the value that it replaced.",
            PoolScenarios.parallelismChangesAtomically())
        .claim(
            "steals-stay-counted",
            "getStealCount neither forgets nor doubles the steals of a worker that is leaving.",
            PoolScenarios.stealsStayCounted())
        .claim(
            "submission-taken-back-once",
            "When outside threads take their tasks back from a shared submission queue, each task goes to exactly one taker.",
            SubmissionScenarios.takenBackOnce())
        .claim(
            "joins-finish",
            "Nested joins finish at parallelism 1 and 2, and a joiner runs no task that could be waiting for the joiner.",
            JoinScenarios.finishOnOneWorker(),
            JoinScenarios.helpOnlyTheThief(),
            JoinScenarios.finishOnTwoWorkers())
        .claim(
            "managed-block-does-not-starve",
            "While the workers are in managed blocks, spares run the queued tasks, up to the pool's maximum size.",
            JoinScenarios.managedBlockDoesNotStarve(),
            JoinScenarios.sparesBlockToo())
        .claim(
            "quiescence",
            "Quiescence is not reported while a task is queued, running or blocked, and those who await it wake when it comes.",
            PoolScenarios.quiescenceWakesWaiters(),
            PoolScenarios.quiescenceIsTrue(),
            new ModelCheck("PoolQuiescence", "Safety"))
        .claim(
            "shutdown-finishes-work",
            "After shutdown, accepted tasks and all that they fork still run, and then the pool terminates and awaitTermination wakes.",
            TerminationScenarios.waitersWake(contract),
            PoolScenarios.shutdownFinishesWork(),
            contract.terminates(),
            new ModelCheck("PoolQuiescence", "Progress"))
        .claim(
            "shutdownNow-interrupts-every-task",
            "Every task that is running at shutdownNow, or starts after it, is interrupted, and no worker stays in a join.",
            Check.all(
                contract.shutdownNowInterruptsEveryTask(), PoolScenarios.shutdownNowEndsJoins()));
  }
}
