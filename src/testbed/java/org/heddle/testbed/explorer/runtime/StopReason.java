package org.heddle.testbed.explorer.runtime;

import java.util.List;
import org.heddle.testbed.check.Failure;
import org.jspecify.annotations.Nullable;

/** Why a run was stopped. */
public sealed interface StopReason {
  /** The code under test has done wrong. */
  record Violation(Failure failure, String what, List<String> notes) implements StopReason {}

  /**
   * The threads will never finish.
   *
   * @param culprit the one that loops, or that waits although it must not; null in a hang
   * @param remark what went on beside it, or nothing
   */
  record NoProgress(
      Failure failure, @Nullable ManagedThread culprit, List<ManagedThread> threads, String remark)
      implements StopReason {}

  /** A thread of a test has ended with an exception. */
  record Uncaught(ManagedThread thread, Throwable thrown) implements StopReason {}

  /** There is no verdict. */
  record Breakdown(CannotExploreException cause) implements StopReason {}
}
