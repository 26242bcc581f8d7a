package org.heddle.testbed.contract;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.ExecutorService;
import org.heddle.testbed.explorer.runtime.Threads;

/** The state of a scenario: an executor, the jobs A, B and C, and what they share. */
public final class ExecutorFixture<E extends ExecutorService> {
  public final E executor;

  /** See {@link ExecutorContract}. */
  final boolean isExact;

  private final Job a = new Job(this);
  private final Job b = new Job(this);
  private final Job c = new Job(this);
  private final Object gate = new Object();
  private boolean gateIsOpen;
  private int handedBack;
  private boolean occupied;
  private boolean overlapped;

  ExecutorFixture(E executor, boolean isExact) {
    this.isExact = isExact;
    this.executor = executor;
  }

  /** The job named 'A', 'B' or 'C'. */
  public Job job(char name) {
    return switch (name) {
      case 'A' -> a;
      case 'B' -> b;
      case 'C' -> c;
      default -> throw new IllegalArgumentException("there is no job " + name);
    };
  }

  /** Notes that the executor has given up so many jobs. It may have wrapped them. */
  public synchronized void noteHandedBack(int count) {
    handedBack += count;
  }

  public synchronized int handedBack() {
    return handedBack;
  }

  /** Whether each job that was offered ran once, was rejected, was cancelled or was handed back. */
  public boolean eachJobMetOneFate() {
    int withoutFate = 0;
    int cancelled = 0;
    for (Job job : new Job[] {a, b, c}) {
      int fates = job.wasOffered() ? job.fates() : 1;
      if (fates > 1) {
        return false;
      }
      withoutFate += 1 - fates;
      cancelled += !isExact && job.wasCancelledUnrun() ? 1 : 0;
    }
    return withoutFate <= handedBack() && handedBack() <= withoutFate + cancelled;
  }

  /** Whether two jobs were ever in {@link #passAlone} together. */
  public boolean sawOverlap() {
    return overlapped;
  }

  /** Works for {@link Threads#SOON}, and notices if another thread does so meanwhile. */
  public void passAlone() throws InterruptedException {
    if (occupied) {
      overlapped = true;
    }
    occupied = true;
    NANOSECONDS.sleep(Threads.SOON);
    occupied = false;
  }

  void openGate() {
    synchronized (gate) {
      gateIsOpen = true;
      gate.notifyAll();
    }
  }

  void awaitGate() throws InterruptedException {
    synchronized (gate) {
      while (!gateIsOpen) {
        gate.wait();
      }
    }
  }
}
