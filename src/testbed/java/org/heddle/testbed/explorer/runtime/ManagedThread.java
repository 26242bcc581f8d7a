package org.heddle.testbed.explorer.runtime;

import java.util.SplittableRandom;
import org.heddle.testbed.scenario.Scenario.Role;
import org.jspecify.annotations.Nullable;

/** What the scheduler knows of one thread in one run. */
final class ManagedThread {
  static final int NO_SITE = -1;

  /** Counted from 0. Threads that the scenario's code starts follow the scenario's own. */
  final int id;

  final Thread thread;
  final Role role;
  final Burst burst = new Burst();
  final SpinWatch spin = new SpinWatch();
  final Location permitLocation = new Location(this, "permit");
  final Location interruptLocation = new Location(this, "interrupt");
  final Location endLocation = new Location(this, "end");

  /** Null while the thread can run. */
  @Nullable Wait wait;

  /** Lincheck's number for the place in the code that the thread has reached. */
  int site = NO_SITE;

  boolean finished;
  boolean permit;
  boolean interrupted;

  /** Whether an interrupt has ever been sent to this thread, whatever became of the flag. */
  boolean interruptSent;

  /** The number of the thread's latest burst; the lowest has waited longest for a turn. */
  int lastTurn;

  /** Whether the thread has taken no step since it was started. */
  boolean fresh = true;

  /** The op that the thread is in, or empty. */
  String op = "";

  /** When that op took its first step, or -1 if it has taken none. */
  int opStart;

  /** The method at which this thread stops setting the stage. */
  @Nullable String pausePoint;

  /** What the thread's next park throws. */
  @Nullable Error parkFault;

  private @Nullable SplittableRandom random;

  ManagedThread(int id, Thread thread, Role role) {
    this.id = id;
    this.thread = thread;
    this.role = role;
  }

  String name() {
    return "T" + (id + 1);
  }

  /** Gives the same numbers in every run. */
  SplittableRandom random() {
    if (random == null) {
      random = new SplittableRandom(id);
    }
    return random;
  }

  boolean awaitsItsInterrupt() {
    return role == Role.INTERRUPTIBLE && !interruptSent;
  }

  void receiveInterrupt() {
    interrupted = true;
    interruptSent = true;
  }

  boolean isIn(Wait.Kind kind) {
    return wait != null && wait.kind() == kind;
  }
}
