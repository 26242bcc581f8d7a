package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;

/** The calls that scenarios make on an executor, and the work that its jobs do. */
public final class ExecutorOps {
  public static final Job.Work NOTHING = (rig, job) -> {};

  /** Waits for {@link #OPEN_GATE}, or for an interrupt. */
  public static final Job.Work WAIT_AT_GATE =
      (rig, job) -> {
        if (rig.isExact || !job.runsInCaller()) {
          rig.awaitGate();
        }
      };

  /** Waits for an interrupt, and for nothing else. */
  public static final Job.Work SLEEP = (rig, job) -> NANOSECONDS.sleep(Threads.NEVER);

  /** Looks once at its interrupt flag. */
  public static final Job.Work HEED_INTERRUPT =
      (rig, job) -> {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
      };

  public static final Job.Work PASS_ALONE = (rig, job) -> rig.passAlone();

  public static final Op<ExecutorRig<?>> OPEN_GATE = Op.run("open the gate", rig -> rig.openGate());

  public static final Op<ExecutorRig<?>> SHUTDOWN =
      Op.run("shutdown()", rig -> rig.executor.shutdown());

  /** Gives the number of tasks that were handed back. */
  public static final Op<ExecutorRig<?>> SHUTDOWN_NOW =
      Op.of(
          "shutdownNow()",
          rig -> {
            int count = rig.executor.shutdownNow().size();
            rig.noteHandedBack(count);
            return count;
          });

  /** A missed wake-up shows as a hang. */
  public static final Op<ExecutorRig<?>> AWAIT_TERMINATION =
      Op.of("awaitTermination()", rig -> rig.executor.awaitTermination(Threads.NEVER, NANOSECONDS));

  /** Times out at any step, or not at all. */
  public static final Op<ExecutorRig<?>> AWAIT_TERMINATION_BRIEFLY =
      Op.of(
          "awaitTermination(soon)",
          rig ->
              Deadlines.kept(
                  Threads.SOON, () -> rig.executor.awaitTermination(Threads.SOON, NANOSECONDS)));

  private ExecutorOps() {}

  /** Does one thing after another. */
  public static Job.Work steps(Job.Work... steps) {
    return (rig, job) -> {
      for (Job.Work step : steps) {
        step.perform(rig, job);
      }
    };
  }

  public static Op<ExecutorRig<?>> execute(char job) {
    return execute(job, NOTHING);
  }

  /** Gives whether the job was accepted. */
  public static Op<ExecutorRig<?>> execute(char job, Job.Work work) {
    return Op.of(
        "execute(" + job + ")",
        rig ->
            rig.job(job)
                .offer(
                    work,
                    task -> {
                      rig.executor.execute(task);
                      return null;
                    }));
  }

  public static Op<ExecutorRig<?>> submit(char job) {
    return submit(job, NOTHING);
  }

  /** Gives whether the job was accepted. */
  public static Op<ExecutorRig<?>> submit(char job, Job.Work work) {
    return Op.of(
        "submit(" + job + ")", rig -> rig.job(job).offer(work, task -> rig.executor.submit(task)));
  }

  public static Op<ExecutorRig<?>> cancel(char job, boolean interrupt) {
    return Op.of(
        job + ".cancel(" + interrupt + ")", rig -> rig.job(job).future().cancel(interrupt));
  }

  /** Waits for the job's future, unless the job was rejected. */
  public static Op<ExecutorRig<?>> get(char job) {
    return Op.run(
        job + ".get()",
        rig -> {
          if (!rig.job(job).wasRejected()) {
            Object unused = rig.job(job).future().get();
          }
        });
  }

  /** Waits until the job starts. If it never does, that is a hang. */
  public static Op<ExecutorRig<?>> awaitStart(char job) {
    return Op.run("wait for " + job + " to start", rig -> rig.job(job).awaitRuns(1));
  }
}
