package org.heddle.testbed.contract;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** A task in a scenario, which keeps a record of what became of it. */
public final class Job implements Runnable {
  /** What a job does when it runs. */
  @FunctionalInterface
  public interface Work {
    void perform(ExecutorFixture<?> fixture, Job job) throws InterruptedException;
  }

  /** A way to hand a job to an executor. Returns the job's future, if it makes one. */
  @FunctionalInterface
  public interface Submission {
    @Nullable Future<?> submit(Job job);
  }

  private final ExecutorFixture<?> fixture;
  private @Nullable Work work;
  private @Nullable Future<?> future;
  private @Nullable Thread submitter;
  private boolean rejected;
  private boolean interrupted;
  private int runs;
  private int ends;

  Job(ExecutorFixture<?> fixture) {
    this.fixture = fixture;
  }

  /** Submits the job, and returns whether it was accepted. */
  public boolean offer(Work what, Submission submission) {
    work = what;
    submitter = Thread.currentThread();
    try {
      future = submission.submit(this);
      return true;
    } catch (RejectedExecutionException refusal) {
      rejected = true;
      return false;
    }
  }

  @Override
  public void run() {
    synchronized (this) {
      runs++;
      notifyAll();
    }
    try {
      requireNonNull(work).perform(fixture, this);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      ends++;
    }
  }

  /** Waits until the job has been started so many times. */
  public synchronized void awaitRuns(int count) throws InterruptedException {
    while (runs < count) {
      wait();
    }
  }

  /** How often it has been started. */
  public synchronized int runs() {
    return runs;
  }

  /** Whether it has been started and has not ended. */
  public boolean isRunning() {
    return ends < runs();
  }

  /** Whether its work was ended by an interrupt. */
  public boolean wasInterrupted() {
    return interrupted;
  }

  public boolean wasRejected() {
    return rejected;
  }

  /** The future of a job that was accepted and has one. */
  public Future<?> future() {
    return requireNonNull(future);
  }

  /** Whether the calling thread is the one that has submitted it. */
  boolean runsInCaller() {
    return Thread.currentThread().equals(submitter);
  }

  boolean wasOffered() {
    return work != null;
  }

  /** Runs and rejections, and a cancel that kept it from running. */
  int fates() {
    return runs() + (rejected ? 1 : 0) + (wasCancelledUnrun() ? 1 : 0);
  }

  boolean wasCancelledUnrun() {
    return runs() == 0 && future != null && future.isCancelled();
  }

  @Override
  public String toString() {
    return "a job";
  }
}
