package org.heddle.testbed.explorer.body;

import org.jspecify.annotations.Nullable;

/** An ordinary test, with all that comes before and after it on its thread. */
public interface TestBody {
  /** The class that it is a method of. */
  Class<?> type();

  /** The method's name. */
  String name();

  /**
   * Runs it, in the explorer's sight. It may throw what it likes, checked or not, or wrapped as
   * reflection wraps it.
   *
   * @return its result as text, or null if it has none
   */
  @Nullable String run() throws Exception;

  /** Undoes what a run has done outside the heap, however it ended. */
  default void cleanUp() {}
}
