package org.heddle.testbed.check;

import java.util.Locale;

/** The kinds of violation. A race counts as caught only by the kind that its header names. */
public enum Failure {
  /** No order of the calls, one at a time, gives the results seen. */
  NOT_LINEARIZABLE,
  /** Something that the check expects is false. */
  ASSERTION,
  /** An exception that the check does not expect. */
  EXCEPTION,
  /** Threads wait, and nothing is left that must wake them. */
  HANG,
  /** Threads run without end. */
  LIVELOCK,
  /** A thread that must never wait for another one does. */
  OBSTRUCTION,
  /** Two accesses by the library conflict, at least one is plain, and nothing orders them. */
  DATA_RACE,
  /** jcstress saw an outcome that the test forbids. */
  FORBIDDEN_OUTCOME,
  /** TLC refuted a property of the model. */
  MODEL,
  /** The code does what its model cannot, or never does what its model can. */
  MISMATCH,
  /** The class is wrong on one thread. This is no concurrency fault, so it never catches a race. */
  SEQUENTIAL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
