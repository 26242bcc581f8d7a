package org.heddle.testbed.explorer.runtime;

/** The means by which only one thread runs at a time. */
interface Turns {
  /** Lets another thread run, and returns when the caller has been given the turn again. */
  void handOver(int from, int to);

  /** Makes every thread of the run unwind. The caller does too: the error is never returned. */
  Error abort();
}
