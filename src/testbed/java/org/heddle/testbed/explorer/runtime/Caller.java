package org.heddle.testbed.explorer.runtime;

import sun.nio.ch.lincheck.Injections;

/**
 * The thread that makes a redirected call. It is either a thread of the current run, or the one
 * that prepares states and runs specifications, which is alone and so must never wait for another.
 */
final class Caller {
  private static final VirtualClock CLOCK_BETWEEN_RUNS = new VirtualClock();

  private Caller() {}

  /** What a call does on a thread of a run. */
  @FunctionalInterface
  interface InRun<V, X extends Exception> {
    V call(Run run, ManagedThread me) throws X;
  }

  /** What a call does on any other thread. */
  @FunctionalInterface
  interface Alone<V, X extends Exception> {
    V call() throws X;
  }

  /** Makes the call, with instrumentation off. */
  static <V, X extends Exception> V get(InRun<V, X> inRun, Alone<V, X> alone) throws X {
    boolean isSeen = Injections.inAnalyzedCode();
    Injections.enterIgnoredSection();
    try {
      Run run = Harness.currentRun();
      return run != null && isSeen ? inRun.call(run, run.me()) : alone.call();
    } finally {
      Injections.leaveIgnoredSection();
    }
  }

  /** Like {@link InRun}, without a result. */
  @FunctionalInterface
  interface ActInRun<X extends Exception> {
    void call(Run run, ManagedThread me) throws X;
  }

  /** Like {@link Alone}, without a result. */
  @FunctionalInterface
  interface ActAlone<X extends Exception> {
    void call() throws X;
  }

  static <X extends Exception> void act(ActInRun<X> inRun, ActAlone<X> alone) throws X {
    Boolean unused =
        Caller.<Boolean, X>get(
            (run, me) -> {
              inRun.call(run, me);
              return true;
            },
            () -> {
              alone.call();
              return true;
            });
  }

  static VirtualClock clock() {
    Run run = Harness.currentRun();
    return run == null ? CLOCK_BETWEEN_RUNS : run.clock;
  }

  /** A wait on a thread that is alone: only its timeout can end it. */
  static void waitAlone(long nanos) {
    if (Thread.currentThread().isInterrupted()) {
      return;
    }
    if (nanos > VirtualClock.LONGEST_TIMEOUT) {
      throw new WouldBlockError();
    }
    clock().advanceBy(Math.max(0, nanos));
  }

  static void sleepAlone(long nanos) throws InterruptedException {
    waitAlone(nanos);
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }
}
