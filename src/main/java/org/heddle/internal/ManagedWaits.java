package org.heddle.internal;

import java.util.function.Consumer;

/**
 * Lets a package below {@code forkjoin} wait as {@code ForkJoinPool.managedBlock} does, without
 * depending on the pool. That package installs its side before it has a worker.
 */
public final class ManagedWaits {
  private static volatile Consumer<Runnable> manager = Runnable::run;

  private ManagedWaits() {}

  /** Sets what runs each wait. It must run the wait once, on the calling thread, or throw. */
  public static void install(Consumer<Runnable> poolSide) {
    manager = poolSide;
  }

  /**
   * Runs a wait. If the caller is a fork/join worker, a spare may take its place meanwhile.
   *
   * @throws java.util.concurrent.RejectedExecutionException if a spare is needed and the pool's
   *     limits allow none. The wait has then not begun
   */
  public static void run(Runnable waiting) {
    manager.accept(waiting);
  }
}
