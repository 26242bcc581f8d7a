package org.heddle.testbed.explorer.runtime;

import org.heddle.testbed.explorer.event.Blockage;
import org.heddle.testbed.explorer.event.Site;
import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/**
 * One thread of a run. The code under test is given its {@code Thread} object as the current one,
 * but the JVM never starts that: a {@link Carrier} runs it.
 */
public final class ManagedThread {
  /**
   * The actors come first, then the thread that sets up and checks, then those that are started.
   */
  final int index;

  final Role role;

  /** It is kept up only in the run of a test. */
  final CallStack callStack = new CallStack();

  /** As in its name, T1. It is 0 during the set-up. */
  int number;

  Thread thread;
  @Nullable Carrier carrier;

  /** Null while the thread can run. */
  @Nullable Wait wait;

  Site site = Site.NOWHERE;

  /** See {@link TrustedCode}. */
  boolean isTrusted;

  /**
   * Whether it is in a call of one of the JDK's reentrant locks, and whether that has taken its
   * step.
   */
  boolean isInLockCall;

  boolean hasSteppedInLock;

  /** Whether it has been given a step in which it has done nothing yet. */
  boolean hasStep;

  /** The number of its latest turn; the lowest has waited longest. */
  int lastTurn;

  /** Whether it may be left waiting, whatever the program says. */
  boolean isBackground;

  /** Whether an interrupt has ever been sent to it, whatever became of the flag. */
  boolean interruptSent;

  /** The wait set of the monitor on which it waits to be notified. */
  @Nullable Cell waitSet;

  /** How often the clock had moved when it last read it, and when it last timed out. */
  int lastReading;

  int lastTimeout;

  /** The end of its last wait, if that was long and has not timed out; otherwise 0. */
  long longDeadline;

  /** Whether it has been woken as a timer, with nothing else to run. */
  boolean hasTicked;

  /** How many random bytes it has asked the system for. */
  int randomBytes;

  /** The call that it is in, or empty. */
  String call = "";

  /** When that call took its first step, or -1 if it has taken none. */
  int callStart;

  /** The method at which it stops setting the stage. */
  @Nullable String pausePoint;

  /** What its next park throws. */
  @Nullable Error parkFault;

  /** Where it last had to wait, in a run that keeps stacks. */
  @Nullable Throwable stack;

  /** How many class initializers it is in. */
  int initializers;

  /** A hash of its stack and locals, kept only in a long run. See {@link LassoDetector}. */
  long position;

  /** The method handle with which it is about to access an object's field. */
  @Nullable Object fieldHandle;

  /** The thread that it waits for, once the run has come to a standstill. */
  @Nullable ManagedThread awaited;

  ManagedThread(int index, int number, Thread thread, Role role) {
    this.index = index;

    this.number = number;
    this.thread = thread;
    this.role = role;
  }

  public String name() {
    return number == 0 ? "the set-up" : "T" + number;
  }

  public Thread thread() {
    return thread;
  }

  public CallStack callStack() {
    return callStack;
  }

  public String call() {
    return call;
  }

  public Site site() {
    return site;
  }

  public @Nullable Blockage blockage() {
    return wait == null ? null : wait.blockage;
  }

  public @Nullable ManagedThread awaited() {
    return awaited;
  }

  public @Nullable Throwable stack() {
    return stack;
  }

  boolean awaitsItsInterrupt() {
    return role == Role.INTERRUPTIBLE && !interruptSent;
  }

  boolean isIn(Blockage.Kind kind) {
    return wait != null && wait.blockage.kind() == kind;
  }
}
