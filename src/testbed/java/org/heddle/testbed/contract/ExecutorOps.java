package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import org.heddle.testbed.explorer.runtime.Threads;
import org.heddle.testbed.scenario.Op;

/** The calls that scenarios make on an executor, and the work that its jobs do. */
public final class ExecutorOps {
  public static final Job.Work NOTHING = (fixture, job) -> {};

  /** Waits for {@link #OPEN_GATE}, or for an interrupt. */
  public static final Job.Work WAIT_AT_GATE =
      (fixture, job) -> {
        if (fixture.isExact || !job.runsInCaller()) {
          fixture.awaitGate();
        }
      };

  /** Waits for an interrupt, and for nothing else. */
  public static final Job.Work SLEEP = (fixture, job) -> NANOSECONDS.sleep(Threads.NEVER);

  /** Looks once at its interrupt flag. */
  public static final Job.Work HEED_INTERRUPT =
      (fixture, job) -> {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
      };

  public static final Job.Work PASS_ALONE = (fixture, job) -> fixture.passAlone();

  public static final Op<ExecutorFixture<?>> OPEN_GATE =
      Op.run("open the gate", fixture -> fixture.openGate());

  public static final Op<ExecutorFixture<?>> SHUTDOWN =
      Op.run("shutdown()", fixture -> fixture.executor.shutdown());

  /** Gives the number of tasks that were handed back. */
  public static final Op<ExecutorFixture<?>> SHUTDOWN_NOW =
      Op.of(
          "shutdownNow()",
          fixture -> {
            int count = fixture.executor.shutdownNow().size();
            fixture.noteHandedBack(count);
            return count;
          });

  /** A missed wake-up shows as a hang. */
  public static final Op<ExecutorFixture<?>> AWAIT_TERMINATION =
      Op.of(
          "awaitTermination()",
          fixture -> fixture.executor.awaitTermination(Threads.NEVER, NANOSECONDS));

  /** Times out at any step, or not at all. */
  public static final Op<ExecutorFixture<?>> AWAIT_TERMINATION_BRIEFLY =
      Op.of(
          "awaitTermination(soon)",
          fixture ->
              Deadlines.kept(
                  Threads.SOON,
                  () -> fixture.executor.awaitTermination(Threads.SOON, NANOSECONDS)));

  private ExecutorOps() {}

  /** Does one thing after another. */
  public static Job.Work steps(Job.Work... steps) {
    return (fixture, job) -> {
      for (Job.Work step : steps) {
        step.perform(fixture, job);
      }
    };
  }

  public static Op<ExecutorFixture<?>> execute(char job) {
    return execute(job, NOTHING);
  }

  /** Gives whether the job was accepted. */
  public static Op<ExecutorFixture<?>> execute(char job, Job.Work work) {
    return Op.of(
        "execute(" + job + ")",
        fixture ->
            fixture
                .job(job)
                .offer(
                    work,
                    task -> {
                      fixture.executor.execute(task);
                      return null;
                    }));
  }

  public static Op<ExecutorFixture<?>> submit(char job) {
    return submit(job, NOTHING);
  }

  /** Gives whether the job was accepted. */
  public static Op<ExecutorFixture<?>> submit(char job, Job.Work work) {
    return Op.of(
        "submit(" + job + ")",
        fixture -> fixture.job(job).offer(work, task -> fixture.executor.submit(task)));
  }

  public static Op<ExecutorFixture<?>> cancel(char job, boolean interrupt) {
    return Op.of(
        job + ".cancel(" + interrupt + ")", fixture -> fixture.job(job).future().cancel(interrupt));
  }

  /** Waits for the job's future, unless the job was rejected. */
  public static Op<ExecutorFixture<?>> get(char job) {
    return Op.run(
        job + ".get()",
        fixture -> {
          if (!fixture.job(job).wasRejected()) {
            Object unused = fixture.job(job).future().get();
          }
        });
  }

  /** Waits until the job starts. If it never does, that is a hang. */
  public static Op<ExecutorFixture<?>> awaitStart(char job) {
    return Op.run("wait for " + job + " to start", fixture -> fixture.job(job).awaitRuns(1));
  }
}
