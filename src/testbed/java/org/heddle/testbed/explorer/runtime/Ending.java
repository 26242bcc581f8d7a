package org.heddle.testbed.explorer.runtime;

import java.util.List;
import org.heddle.testbed.check.Failure;
import org.jspecify.annotations.Nullable;

/** Why a run was stopped. */
public sealed interface Ending {
  /** The code under test has done wrong. */
  record Violation(Failure failure, String what, List<String> notes) implements Ending {}

  /**
   * The threads will never finish.
   *
   * @param culprit the one that loops, or that waits although it must not; null in a hang
   * @param remark what went on beside it, or nothing
   */
  record Standstill(
      Failure failure, @Nullable ManagedThread culprit, List<ManagedThread> threads, String remark)
      implements Ending {}

  /** A thread of a test has ended with an exception. */
  record Uncaught(ManagedThread thread, Throwable thrown) implements Ending {}

  /** There is no verdict. */
  record Breakdown(CannotExploreException cause) implements Ending {}
}
