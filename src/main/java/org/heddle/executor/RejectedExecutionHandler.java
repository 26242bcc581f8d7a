package org.heddle.executor;

/** Decides what becomes of a task that a pool refuses, because it is full or shut down. */
public interface RejectedExecutionHandler {
  /** Called by the submitting thread with no lock held. What it throws, {@code execute} throws. */
  void rejectedExecution(Runnable task, ThreadPoolExecutor pool);
}
