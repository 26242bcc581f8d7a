package org.heddle.executor;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.heddle.executor.PoolScenarios.lifeOnOneThread;
import static org.heddle.executor.PoolScenarios.pool;

import org.heddle.queue.LinkedBlockingQueue;
import org.heddle.testbed.catalogue.Claims;
import org.heddle.testbed.catalogue.Declarations;
import org.heddle.testbed.check.Check;
import org.heddle.testbed.contract.ExecutorContract;
import org.heddle.testbed.lincheck.LincheckSpec;
import org.heddle.testbed.tlc.ModelCheck;

/** What {@link ThreadPoolExecutor} guarantees. */
public final class ThreadPoolExecutorClaims implements Claims {
  private static final LincheckSpec SPEC = LincheckSpec.of(ThreadPoolExecutor.class);
  private static final String MODEL = "ThreadPool";

  @Override
  public void declare(Declarations declarations) {
    ExecutorContract<?> contract = pool(1, 1, 0);
    declarations
        .about(ThreadPoolExecutor.class)
        .onOneThread(
            lifeOnOneThread(
                threads ->
                    new ThreadPoolExecutor(1, 1, 0, SECONDS, new LinkedBlockingQueue<>(), threads)))
        .claim(
            "one-fate",
            "Each task runs once, is rejected, is cancelled, is removed or is handed back by shutdownNow, against both shutdowns, resizing and the last worker's time-out.",
            Check.all(
                contract.oneFate(),
                ThreadPoolScenarios.oneFateAsWorkersLeave(),
                contract.oneFateOnRealThreads(),
                new ModelCheck(MODEL, "Safety"),
                SPEC.modelChecking(),
                SPEC.stress()))
        .claim(
            "queued-task-has-a-worker",
            "An accepted task starts without help from a later call, even as the last worker times out or dies, or another submitter fails to get a thread.",
            Check.all(ThreadPoolScenarios.queueIsAttended(), contract.startsWhatItAccepts()))
        .claim(
            "size-within-bounds",
            "The pool never grows past its maximum, time-outs never take it below its core size, and lowering either size lets idle workers go.",
            Check.all(ThreadPoolScenarios.sizeWithinBounds()))
        .claim(
            "tasks-stay-counted",
            "getCompletedTaskCount neither forgets nor doubles the tasks of a worker that is leaving.",
            ThreadPoolScenarios.tasksStayCounted())
        .claim(
            "terminates-once",
            "The run state only advances. After a shutdown every worker leaves, terminated() runs once and with the queue empty, and awaitTermination wakes.",
            Check.all(
                ThreadPoolScenarios.terminatesOnce(),
                contract.terminates(),
                new ModelCheck(MODEL, "Progress")))
        .claim(
            "shutdown-interrupts-no-task",
            "The interrupt with which shutdown wakes idle workers reaches no task.",
            contract.shutdownInterruptsNoTask())
        .claim(
            "shutdownNow-interrupts-every-task",
            "Every task that is running at shutdownNow, or starts after it, is interrupted.",
            Check.all(contract.shutdownNowInterruptsEveryTask()))
        .claim(
            "cancel-spares-next-task",
            "The interrupt of a cancel(true) never reaches the next task on the same worker.",
            contract.cancelSparesNextTask())
        .claim(
            "safe-publication",
            "Submission happens before the task's run, and the run before get returns.",
            PublicationScenarios.submissionPrecedesRun(),
            contract.publishes(),
            contract.publishesOnRealThreads());
  }
}
