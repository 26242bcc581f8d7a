package org.heddle.future;

/** Something that waits on a {@link Hook} for a promise to settle. */
interface Dependent {
  /**
   * Reacts to the outcome, and throws nothing. It is called at most once for each hook.
   *
   * @param dispatcher takes the hooks of any promise that this call settles in turn
   */
  void fire(Object outcome, Dispatcher dispatcher);

  /** What this adds to {@link CompletableFuture#getNumberOfDependents}. */
  default int count() {
    return 1;
  }
}
